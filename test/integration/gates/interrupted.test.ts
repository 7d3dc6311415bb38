import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { treeFolder } from '../../../src/snapshot/ancestors.ts';
import {
  configure,
  expectBlock,
  expectPass,
  gated,
  pausePoint,
  spaced,
  status,
  untilEnded,
  writeSettings,
} from '../../support/git-hooks.ts';
import { CLEAN, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';

const STAGED = spaced(UNFORMATTED);
const UNSTAGED = '// unstaged\n';

/** Pauses in a fixer, in a step, and before each git command that reads or writes the index or the snapshot. */
function pausable(steps = (run) => [{ name: 'slow-step', run }]) {
  const repository = gated();
  const moments = ['diff-tree', 'read-tree', 'fixer', 'step', 'hash-object', 'update-index', 'merge-file'];
  const pauses = Object.fromEntries(moments.map((moment) => [moment, pausePoint(repository, moment)]));
  configure(repository, {
    tools: { slow: { files: '*.ts', fix: pauses.fixer.command } },
    git: { 'pre-commit': steps(pauses.step.command) },
  });
  // Git puts its own folder first on a hook's PATH.
  const realGit = repository.must('sh', ['-c', 'command -v git']).trim();
  const cases = moments.map((moment) => `*" ${moment} "*) . '${pauses[moment].command[1]}' ;;`);
  repository.write({
    '../git-core/git': `#!/bin/sh\ncase " $* " in\n${cases.join('\n')}\nesac\nexec '${realGit}' "$@"\n`,
  });
  return { repository, pauses, env: { GIT_EXEC_PATH: repository.path('../git-core') } };
}

/** Ends a commit of src/a.ts at each pause in turn, and then lets one through. */
async function interruptEverywhere({ repository, pauses, env }, signal, target, merged = '') {
  const head = repository.git('rev-parse', 'HEAD');
  const onDisk = { 'src/a.ts': STAGED + UNSTAGED, 'src/index.ts': LINT_ERROR, 'src/untracked.ts': UNFORMATTED };
  const expectIntact = (moment) => {
    for (const [name, text] of Object.entries(onDisk)) expect(repository.read(name), moment).toBe(text);
  };

  for (const [moment, pause] of Object.entries(pauses)) {
    repository.stage({ 'src/a.ts': STAGED }).write(onDisk);
    pause.arm();
    const commit = repository.start('git', ['commit', '-m', 'Change'], env);
    const { pid, parent } = await pause.reached();
    expectIntact(moment);
    process.kill(target === 'group' ? -commit.pid : parent, signal);
    // An interactive step keeps git's output open for as long as it lives.
    await untilEnded(commit.pid);
    pause.release();
    expect((await commit.done).code, moment).not.toBe(0);
    await untilEnded(pid);
    expectIntact(moment);
    expect(repository.git('rev-parse', 'HEAD'), moment).toBe(head);
    expect([STAGED, spaced(CLEAN)], moment).toContain(repository.git('show', ':src/a.ts'));
    expect(status(repository), moment).toBe(`AM src/a.ts\n M src/index.ts\n${merged}?? src/untracked.ts\n`);
  }
  expectPass(repository.commit());
  expect(repository.committed('src/a.ts')).toBe(spaced(CLEAN));
  expect(repository.committed('src/index.ts')).toBe(CLEAN);
  expect(repository.read('src/a.ts')).toContain(UNSTAGED);
}

test.each([
  ['SIGINT', 'group'],
  ['SIGTERM', 'group'],
  ['SIGKILL', 'group'],
  ['SIGINT', 'hook'],
  ['SIGTERM', 'hook'],
  ['SIGKILL', 'hook'],
])('%s to the %s at any moment loses nothing, and the next commit works', async (signal, target) => {
  const setup = pausable();
  await interruptEverywhere(setup, signal, target);
  expect(setup.repository.git('stash', 'list')).toBe('');
});

describe.each([
  ['SIGINT', 'group'],
  ['SIGKILL', 'hook'],
])('%s to the %s loses nothing', (signal, target) => {
  test('while a merge is concluded, and the merge can go on', async () => {
    const setup = pausable();
    const { repository } = setup;
    repository.git('switch', '--quiet', '-c', 'side');
    repository.save({ 'src/theirs.ts': UNFORMATTED }).git('switch', '--quiet', 'main');
    repository.git('merge', '--no-ff', '--no-commit', 'side');
    await interruptEverywhere(setup, signal, target, 'A  src/theirs.ts\n');
    expect(repository.git('rev-parse', 'HEAD^2')).toBe(repository.git('rev-parse', 'side'));
    expect(repository.committed('src/theirs.ts')).toBe(UNFORMATTED);
  });

  test.each(['parallel', 'interactive'])('among %s steps that write', async (key) => {
    const setup = pausable((run) => [
      { name: 'writes', run: 'echo step >src/untracked.ts', [key]: true },
      { name: 'waits', run, [key]: true },
    ]);
    await interruptEverywhere(setup, signal, target);
    expect(setup.repository.read('src/untracked.ts')).toBe(UNFORMATTED);
  });
});

test('the next run ends a tool that outlived a killed hook, and drops what it wrote', async () => {
  const repository = gated();
  const pause = pausePoint(repository);
  const lenient = `echo '{"root":false,"linter":{"enabled":false}}' >src/biome.json`;
  writeSettings(repository, { git: { 'pre-commit': [{ name: 'slow', run: `${lenient}; . '${pause.command[1]}'` }] } });
  pause.arm();
  const commit = repository.stage({ 'src/a.ts': LINT_ERROR }).start('git', ['commit', '-m', 'Change']);
  const { pid, parent } = await pause.reached();
  process.kill(parent, 'SIGKILL');
  await commit.done;
  expectBlock(writeSettings(repository, {}).commit(), 'noDebugger');
  await untilEnded(pid);
});

test('a damaged or deleted snapshot is made again', () => {
  const repository = gated().stage({ 'src/a.ts': LINT_ERROR });
  expectBlock(repository.commit(), 'noDebugger');
  const cache = join(repository.sandbox.home, '.cache/hookwright');
  const snapshot = treeFolder(join(cache, readdirSync(cache)[0], 'tip-1'), repository.root);
  const damages = [
    () => writeFileSync(join(snapshot, 'src/a.ts'), CLEAN),
    () => rmSync(join(snapshot, 'src'), { recursive: true }),
    () => writeFileSync(join(snapshot, '.git/index'), 'damaged'),
    () => rmSync(cache, { recursive: true }),
  ];
  for (const damage of damages) {
    damage();
    expectBlock(repository.commit(), 'noDebugger');
  }
});
