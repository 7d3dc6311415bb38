import { expect, test } from 'vitest';
import {
  configure,
  expectBlock,
  expectPass,
  gated,
  pausePoint,
  spaced,
  status,
  writeSettings,
} from '../../support/git-hooks.ts';
import { CLEAN, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';

async function commitWhile(repository, meanwhile, flags = []) {
  const pause = pausePoint(repository);
  writeSettings(repository, { git: { 'pre-commit': [{ name: 'slow', run: pause.command }] } });
  pause.arm();
  const commit = repository.start('git', ['commit', '-m', 'Change', ...flags]);
  await pause.reached();
  meanwhile();
  pause.release();
  return commit.done;
}

const SAVED = { 'src/a.ts': 'export   const saved=2\n', 'src/index.ts': '// saved\n', 'src/new.ts': LINT_ERROR };

test.each([
  ['passes', UNFORMATTED, [], expectPass],
  ['passes under -a', UNFORMATTED, ['-a'], expectPass],
  ['fails', LINT_ERROR, [], expectBlock],
])(
  'files saved while the hook runs stay on disk and out of the commit when it %s',
  async (_, staged, flags, verdict) => {
    const repository = gated().stage({ 'src/a.ts': staged });
    verdict(await commitWhile(repository, () => repository.write(SAVED), flags));
    for (const [name, text] of Object.entries(SAVED)) expect(repository.read(name)).toBe(text);
    expect(repository.git('show', ':src/a.ts')).toBe(staged === UNFORMATTED ? CLEAN : staged);
    expect(repository.committed('src/index.ts')).toBe(CLEAN);
    expect(status(repository)).toContain('?? src/new.ts');
  },
);

test('what is staged while the hook runs is checked too, and never replaced by an older fix', async () => {
  const repository = gated().stage({ 'src/a.ts': UNFORMATTED });
  expectBlock(await commitWhile(repository, () => repository.stage({ 'src/b.ts': LINT_ERROR })), 'src/b.ts:1:1');
  expect(repository.git('show', ':src/b.ts')).toBe(LINT_ERROR);

  repository.stage({ 'src/b.ts': CLEAN });
  expectPass(await commitWhile(repository, () => repository.stage({ 'src/a.ts': spaced(UNFORMATTED) })));
  expect([repository.committed('src/a.ts'), repository.read('src/a.ts')]).toEqual([spaced(CLEAN), spaced(CLEAN)]);
});

test('a fix saved during a whole-project check does not excuse the staged error', async () => {
  const repository = gated();
  const pause = pausePoint(repository);
  const check = ['sh', '-c', `. '${pause.command[1]}'; ! grep -r forbidden src`];
  configure(repository, { tools: { words: { check } } }).stage({ 'src/a.ts': '// forbidden\n' });
  pause.arm();
  const commit = repository.start('git', ['commit', '-m', 'Change']);
  await pause.reached();
  repository.write({ 'src/a.ts': CLEAN });
  pause.release();
  expectBlock(await commit.done, 'forbidden');
});
