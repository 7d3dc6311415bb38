import { expect, test } from 'vitest';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import { expectBlock, expectPass, gated, gatedTypescript, status, writeSettings } from '../../support/git-hooks.ts';
import { CLEAN, LINT_ERROR, TYPE_ERROR, UNFORMATTED } from '../../support/projects.ts';
import { linkPackage } from '../../support/tools.ts';

function branch(repository, name, files) {
  repository.git('checkout', '--quiet', '-b', name, 'main');
  repository.save(files).git('checkout', '--quiet', 'main');
  return repository;
}

const remoteRefs = (repository) => repository.git('ls-remote', 'origin').match(/refs\/\S+/g);

test('the pushed commit is judged, whatever is on disk', () => {
  const repository = gatedTypescript().withRemote();
  const refused = repository.save({ 'src/a.ts': TYPE_ERROR }).stage({ 'src/a.ts': CLEAN }).push();
  expectBlock(refused, 'src/a.ts:1:14', /with \w{12} checked out: node .hookwright\/hookwright check --since \w+/);
  expectPass(repository.save().write({ 'src/a.ts': TYPE_ERROR, 'src/b.ts': LINT_ERROR }).push());
  expect(status(repository)).toBe(' M src/a.ts\n?? src/b.ts\n');
});

test('other branches, tags, several refs and deletions', () => {
  const repository = gated().withRemote();
  branch(branch(repository, 'good', { 'src/a.ts': CLEAN }), 'broken', { 'src/a.ts': LINT_ERROR });
  repository.git('tag', '-a', '-m', 'Broken', 'v-broken', 'broken');
  repository.git('tag', 'v-old', 'main');
  repository.git('tag', 'a-blob', 'main:biome.json');
  for (const ref of ['broken', 'v-broken', 'broken:main']) expectBlock(repository.push(['origin', ref]), 'noDebugger');
  expectBlock(repository.push(['origin', 'good', 'broken']), '(on broken)');
  expect(remoteRefs(repository)).toEqual(['refs/heads/main']);

  repository.git('checkout', '--quiet', 'broken');
  expectPass(repository.push(['origin', 'good', 'v-old', 'a-blob']), 'biome');
  expectPass(repository.push(['origin', ':good', ':v-old', ':a-blob']), 'nothing to check');
  expect(remoteRefs(repository)).toEqual(['refs/heads/main']);
});

test('a first push works with no upstream and no local main, and to an empty remote', () => {
  const repository = gated().withRemote();
  repository.git('checkout', '--quiet', '-b', 'feature');
  repository.git('branch', '-D', 'main');
  expectPass(repository.save({ 'src/a.ts': CLEAN }).push(), 'biome', 'secrets');

  repository.git('init', '--quiet', '--bare', '../empty.git');
  expectBlock(
    repository.save({ 'src/a.ts': LINT_ERROR }).push(['../empty.git', 'HEAD']),
    'noDebugger',
    'check --since',
  );
  expectPass(repository.save({ 'src/a.ts': CLEAN, 'src/b.ts': CLEAN }).push(['../empty.git', 'HEAD']), 'biome');
});

test('a force push is judged, also over commits that were never fetched', () => {
  const repository = gated().withRemote();
  const other = repository.clone().save({ 'theirs.txt': '' });
  other.git('push', '--quiet', repository.path('../origin.git'), 'main');
  expectBlock(repository.save({ 'src/a.ts': LINT_ERROR }).push(['--force']), 'noDebugger');
  repository.git('reset', '--quiet', '--hard', 'HEAD~');
  expectPass(repository.save({ 'src/a.ts': CLEAN }).push(['--force']), 'biome');
});

test("a shallow clone does not answer for the remote's history", () => {
  const origin = gated().save({ 'old.txt': fakeGithubToken(), 'src/old.ts': LINT_ERROR });
  const clone = origin.clone('shallow', '--depth=1');
  linkPackage(clone.path('node_modules'), '@biomejs/biome');
  clone.must('node', ['.hookwright/hookwright', 'install']);
  expectPass(clone.save({ 'src/a.ts': CLEAN }).push(['origin', 'HEAD:feature']), '1 old error');
  expectBlock(clone.save({ 'src/a.ts': LINT_ERROR }).push(['origin', 'HEAD:feature']), 'src/a.ts:1:1');
});

test('a tree that has passed is not checked again, until tools, config or generated files change', () => {
  const repository = gatedTypescript({ '.gitignore': 'node_modules\ngenerated.ts\n' }).withRemote();
  const passedBefore = () => {
    const result = repository.push(['--dry-run']);
    expectPass(result, 'tsc');
    return result.output.includes('tsc (passed before)');
  };
  expectPass(repository.stage({ 'src/a.ts': UNFORMATTED }).commit());
  expect(passedBefore()).toBe(true);
  writeSettings(repository, { timeout: 100 });
  expect([passedBefore(), passedBefore()]).toEqual([false, true]);
  repository.write({ 'generated.ts': CLEAN });
  expect(passedBefore()).toBe(false);
  linkPackage(repository.path('node_modules'), 'typescript5');
  expect(passedBefore()).toBe(false);
});

test('a commit that skipped a check, or failed it, is checked at the push', () => {
  const repository = gatedTypescript().withRemote().stage({ 'src/a.ts': TYPE_ERROR });
  expectBlock(repository.commit(), 'TS2322');
  expectPass(repository.commit([], { env: { HOOKWRIGHT_SKIP: 'typecheck' } }));
  expectPass(repository.stage({ 'src/b.ts': CLEAN }).commit(), '1 old error');
  expectBlock(repository.push(), 'TS2322');
});
