import { expect, test } from 'vitest';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import { configure, expectBlock, expectPass, gated, spaced, status } from '../../support/git-hooks.ts';
import { CLEAN, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';
import { variants } from '../../support/variants.ts';

test('the resolution of a conflict is checked and fixed, and the merge keeps both parents', () => {
  const repository = gated();
  repository.git('checkout', '--quiet', '-b', 'side');
  repository.save({ 'src/index.ts': 'export const value = 2;\n' }).git('checkout', '--quiet', 'main');
  expectBlock(
    repository.save({ 'src/index.ts': 'export const value = 3;\n' }).run('git', ['merge', 'side']),
    'CONFLICT',
  );

  repository.git('add', 'src/index.ts');
  expectBlock(repository.commit(), 'src/index.ts:1');
  expectPass(repository.stage({ 'src/index.ts': UNFORMATTED }).run('git', ['merge', '--continue']));
  expect(repository.committed('src/index.ts')).toBe(CLEAN);
  expect(repository.git('rev-parse', 'HEAD^2')).toBe(repository.git('rev-parse', 'side'));
  expect(status(repository)).toBe('');
});

test('an error that comes with the merged branch is old only if a remote has that branch', () => {
  const repository = gated().withRemote();
  repository.git('checkout', '--quiet', '-b', 'side');
  repository.save({ 'src/theirs.ts': LINT_ERROR }).git('checkout', '--quiet', 'main');
  repository.git('merge', '--no-ff', '--no-commit', 'side');
  expectBlock(repository.commit(), 'src/theirs.ts:1');
  repository.git('push', '--quiet', '--no-verify', 'origin', 'side');
  expectPass(repository.commit(), '1 old error');
});

const THEIRS = 'export const   theirs=1\n';

/** Each leaves git waiting for a conflict in a.txt, with the other side's changes to these files staged. */
const OPERATIONS = {
  merge: (repository, files) => fromSide(repository, files).run('git', ['merge', 'side']),
  'squash merge of a published branch'(repository, files) {
    fromSide(repository.withRemote(), files).git('push', '--quiet', '--no-verify', 'origin', 'side');
    return repository.run('git', ['merge', '--squash', 'side']);
  },
  'cherry-pick': (repository, files) => fromSide(repository, files).run('git', ['cherry-pick', 'side']),
  revert(repository, files) {
    const ours = Object.fromEntries(Object.keys(files).map((name) => [name, repository.read(name)]));
    repository.save(files).save({ ...ours, 'a.txt': 'theirs\n' });
    return editOurs(repository).run('git', ['revert', 'HEAD~']);
  },
  'revert of a merge to its second parent'(repository, files) {
    repository.git('switch', '--quiet', '-c', 'side');
    repository.save(files).git('switch', '--quiet', 'main');
    repository.save({ 'a.txt': 'theirs\n' }).git('merge', '--no-commit', '--strategy=ours', 'side');
    return editOurs(repository.save()).run('git', ['revert', '--mainline', '2', 'HEAD~']);
  },
};

function fromSide(repository, files) {
  repository.git('switch', '--quiet', '-c', 'side');
  repository.save({ ...files, 'a.txt': 'theirs\n' }).git('switch', '--quiet', 'main');
  return editOurs(repository);
}

function editOurs(repository) {
  return repository.save({ 'a.txt': 'ours\n', 'src/both.ts': spaced(CLEAN, 'export const ours = 2;\n') });
}

test.each(variants(Object.keys(OPERATIONS)))('concluding a %s rewrites nothing from the other side', (operation) => {
  const repository = gated().save({ 'a.txt': '', 'src/theirs.ts': CLEAN, 'src/both.ts': spaced(CLEAN) });
  const step = { name: 'stamp', files: 'theirs.ts', run: 'sed -i s/1/2/ {files}; git add {files}' };
  configure(repository, { git: { 'pre-commit': [step] } });
  expectBlock(
    OPERATIONS[operation](repository, { 'src/theirs.ts': THEIRS, 'src/both.ts': spaced(THEIRS) }),
    'CONFLICT',
  );
  expectPass(repository.stage({ 'a.txt': 'both\n', 'src/mine.ts': UNFORMATTED }).commit(), 'fixed src/mine.ts');
  expect(repository.committed('src/theirs.ts')).toBe(THEIRS);
  expect(repository.committed('src/both.ts')).toBe(spaced(THEIRS, 'export const ours = 2;\n'));
  expect(status(repository)).toBe('');
});

test('a secret or a broken rule that a remote has on the other side does not refuse the merge', () => {
  const repository = configure(gated(), {
    rules: [{ id: 'no-todo', pattern: 'TODO', files: '*.txt', message: 'No.' }],
  });
  fromSide(repository.withRemote(), { 'theirs.txt': `TODO token=${fakeGithubToken()}\n` }).run('git', [
    'merge',
    'side',
  ]);
  expectBlock(repository.stage({ 'a.txt': 'both\n' }).commit(), 'no-todo', 'secrets');
  repository.git('push', '--quiet', '--no-verify', 'origin', 'side');
  expectPass(repository.commit());
  expectPass(repository.push());
});

test('a file that git has merged by itself gets no fix, also not in our own lines', () => {
  const repository = gated().save({ 'a.txt': '', 'src/both.ts': spaced(CLEAN) });
  const ours = 'export const   ours=2\n';
  fromSide(repository, { 'src/both.ts': spaced('export const theirs = 1;\n') }).save({
    'src/both.ts': spaced(CLEAN, ours),
  });
  configure(repository, { tools: { biome: { format: true } } }).run('git', ['merge', 'side']);
  expectPass(repository.stage({ 'a.txt': 'both\n' }).commit());
  expect(repository.committed('src/both.ts')).toBe(spaced('export const theirs = 1;\n', ours));
});

test('a fix that would put a line between those of a side is left out too', () => {
  const repository = gated().save({ 'a.txt': '', 'a.md': 'one\ntwo\n' });
  configure(repository, { tools: { spacer: { files: '*.md', fix: ['sed', '-i', '1G', '{files}'] } } });
  fromSide(repository, {}).run('git', ['merge', 'side']);
  expectPass(
    repository.stage({ 'a.txt': 'both\n', 'a.md': 'one\ntwo\nmine\n', 'b.md': 'new\n' }).commit(),
    'fixed b.md)',
  );
  expect(repository.committed('a.md')).toBe('one\ntwo\nmine\n');
});
