import { expect, test } from 'vitest';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import {
  configure,
  expectBlock,
  expectPass,
  gated,
  gatedTypescript,
  keptCopies,
  pausePoint,
  status,
  until,
} from '../../support/git-hooks.ts';
import { LINT_ERROR, TYPE_ERROR } from '../../support/projects.ts';

const TOKEN = fakeGithubToken();
const KEYS = `export const token = "${TOKEN}";\n`;

function encrypting(repository = gated()) {
  repository.withPrograms('git-crypt').must('git-crypt', ['init']);
  return repository.save({ '.gitattributes': 'src/keys.ts filter=git-crypt diff=git-crypt\n' }).withRemote();
}

test('tools judge and fix the plain text, and no copy of it stays', () => {
  const repository = encrypting(gatedTypescript());
  const files = { 'src/keys.ts': KEYS.replace(' = ', '='), 'src/use.ts': 'export { token } from "./keys";\n' };
  expectPass(repository.stage(files).commit(), 'tsc', 'fixed src/keys.ts');
  expect(repository.committed('src/keys.ts')).toMatch(/^\0GITCRYPT\0/);
  expect([repository.read('src/keys.ts'), status(repository)]).toEqual([KEYS, '']);
  expect(keptCopies(repository, TOKEN)).toEqual([]);

  expectPass(repository.push());
  // A refusal checks the base out too.
  expectBlock(repository.stage({ 'src/keys.ts': KEYS + LINT_ERROR, 'src/b.ts': TYPE_ERROR }).commit(), 'noDebugger');
  expectPass(repository.hookwright(['rehearse', '--commits', '1']));
  expect(keptCopies(repository, TOKEN)).toEqual([]);
});

test.each(['SIGINT', 'SIGKILL'])('nor does one stay after %s', async (signal) => {
  const repository = encrypting().save({ 'src/keys.ts': KEYS });
  const pause = pausePoint(repository);
  configure(repository, { git: { 'pre-commit': [{ name: 'slow', run: pause.command }] } });
  pause.arm();
  const commit = repository.stage({ 'a.txt': '' }).start('git', ['commit', '-m', 'Change']);
  await pause.reached();
  expect(keptCopies(repository, TOKEN)).toHaveLength(1);
  process.kill(-commit.pid, signal);
  await commit.done;
  await until(() => repository.run('grep', ['-rqs', TOKEN, repository.sandbox.home]).code === 1);
  pause.release();
  expectPass(repository.commit());
});

test('what a step stages is encrypted', () => {
  const repository = encrypting().save({ 'src/keys.ts': KEYS });
  const run = 'echo "export const more = 1;" >>src/keys.ts; git add src/keys.ts';
  expectPass(
    configure(repository, { git: { 'pre-commit': [{ name: 'make', run }] } })
      .stage({ 'a.txt': '' })
      .commit(),
  );
  expect(repository.committed('src/keys.ts')).toMatch(/^\0GITCRYPT\0/);
  expect(repository.read('src/keys.ts')).toBe(`${KEYS}export const more = 1;\n`);
  expect(keptCopies(repository, TOKEN)).toEqual([]);
});

test('a scan judges what git would store, whatever the filter is called', () => {
  const repository = encrypting().write({ 'src/keys.ts': KEYS });
  const scan = () => repository.hookwright(['scan', '--all']);
  expectPass(scan());
  repository.write({ '.gitattributes': 'src/keys.ts filter=my-crypt\n' });
  expectBlock(scan(), 'src/keys.ts:1');
  repository.git('config', 'filter.my-crypt.clean', 'cat');
  expectBlock(scan(), 'src/keys.ts:1');
  expect(repository.run('git', ['cat-file', '-e', repository.git('hash-object', 'src/keys.ts').trim()]).code).toBe(1);

  repository
    .write({ '.gitattributes': 'src/keys.ts filter=strip\n' })
    .git('config', 'filter.strip.clean', 'sed /token/d');
  expectPass(scan());
  repository.git('config', 'filter.strip.clean', 'false');
  expectBlock(scan(), 'src/keys.ts:1');
});

test('what a step stages is filtered also when the key lies in an ignored file', () => {
  const repository = gated().write({ '.git/info/exclude': 'cipher\n', cipher: '#!/bin/sh\ntr a-z n-za-m\n' });
  for (const way of ['clean', 'smudge']) repository.git('config', `filter.private.${way}`, './cipher');
  repository.save({ '.gitattributes': 'made.txt filter=private\n' });
  configure(repository, { git: { 'pre-commit': [{ name: 'make', run: 'echo abc >made.txt; git add made.txt' }] } });
  for (const text of ['1', '2']) {
    expectPass(repository.stage({ 'a.txt': text }).commit());
    expect([repository.committed('made.txt'), repository.read('made.txt'), status(repository)]).toEqual([
      'nop\n',
      'abc\n',
      '',
    ]);
  }
});
