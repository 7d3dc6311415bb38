import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  configure,
  expectBlock,
  expectPass,
  gated,
  gatedTypescript,
  pausePoint,
  spaced,
  status,
} from '../../support/git-hooks.ts';
import { CLEAN, LINT_ERROR, TYPE_ERROR, UNFORMATTED } from '../../support/projects.ts';

test('a new worktree with nothing installed uses the tools of the main checkout, or says that it cannot', () => {
  const main = gatedTypescript();
  const worktree = main.worktree('new worktree');
  expectBlock(worktree.stage({ 'src/a.ts': LINT_ERROR }).commit(), 'noDebugger');
  expectBlock(worktree.stage({ 'src/a.ts': TYPE_ERROR }).commit(), 'TS2322');
  expectPass(worktree.stage({ 'src/a.ts': UNFORMATTED }).commit());
  expect(worktree.committed('src/a.ts')).toBe(CLEAN);
  expect(status(main) + status(worktree)).toBe('');

  rmSync(main.path('node_modules'), { recursive: true });
  expectBlock(
    worktree.stage({ 'src/b.ts': CLEAN }).commit(),
    'biome could not run: it is not installed',
    'npm install',
  );
});

test('overlapping commits in two worktrees keep their own hunks, and a stash made meanwhile stays', async () => {
  const main = gated();
  const checkouts = [main, main.worktree()];
  const third = main.worktree('third');
  const running = [];
  for (const [number, checkout] of checkouts.entries()) {
    const pause = pausePoint(checkout, `pause-${number}`);
    configure(checkout, { git: { 'pre-commit': [{ name: 'slow', run: pause.command }] } });
    const staged = spaced(UNFORMATTED, `// staged ${number}\n`);
    checkout.stage({ 'src/a.ts': staged }).write({ 'src/a.ts': `${staged}// unstaged ${number}\n` });
    pause.arm();
    running.push({ pause, commit: checkout.start('git', ['commit', '-m', 'Change']) });
    await pause.reached();
  }
  third.write({ 'src/index.ts': '// stashed\n' }).git('stash', 'push', '-m', 'mine');
  for (const { pause } of running) pause.release();

  for (const [number, checkout] of checkouts.entries()) {
    expectPass(await running[number].commit.done);
    expect(checkout.committed('src/a.ts')).toBe(spaced(CLEAN, `// staged ${number}\n`));
    expect(checkout.read('src/a.ts')).toBe(spaced(CLEAN, `// staged ${number}\n// unstaged ${number}\n`));
  }
  expect(main.git('stash', 'list')).toBe('stash@{0}: On third: mine\n');
});

test("git's variables do not reach a check that makes a repository of its own", () => {
  const main = gated();
  const run = [
    'sh',
    '-ec',
    'cd "$(mktemp -d)"; git init -q; git config core.bare false; git config leak.ed 1; : >x; git add x',
  ];
  configure(main, { tools: { own: { check: run } }, git: { 'pre-commit': [{ name: 'own', run, in: 'checkout' }] } });
  const worktree = main.worktree();
  const config = main.read('.git/config');
  expectPass(worktree.write({ 'src/index.ts': spaced(CLEAN) }).commit(['-a']), 'own');
  expect(worktree.git('show', '--name-only', '--format=')).toBe('src/index.ts\n');
  expect(status(worktree)).toBe('');
  expect(main.read('.git/config')).toBe(config);
});
