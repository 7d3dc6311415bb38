import { expect, test } from 'vitest';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import { configure, expectBlock, expectPass, gated } from '../../support/git-hooks.ts';
import { biomeProject, CLEAN, LINT_ERROR } from '../../support/projects.ts';

const SECRET = { 'a.txt': `token=${fakeGithubToken()}\n` };
const NO_TODO = { rules: [{ id: 'no-todo', files: '*.txt', pattern: 'TODO', message: 'Open a ticket.' }] };

function addRemote(repository, name) {
  repository.git('init', '--quiet', '--bare', `../${name}.git`);
  repository.git('remote', 'add', name, repository.path(`../${name}.git`));
  return repository;
}

/** A fork, `origin`, that lacks a commit of `upstream`. */
function forkBehind(files) {
  const repository = addRemote(configure(gated(), NO_TODO).withRemote(), 'upstream').save(files);
  repository.git('push', '--quiet', '--no-verify', 'upstream', 'main');
  return repository;
}

test('what any remote has is old', () => {
  const repository = forkBehind({ 'src/theirs.ts': LINT_ERROR, 'theirs.txt': 'TODO\n' });
  expectPass(repository.save({ 'src/mine.ts': CLEAN }).push(['origin', 'HEAD:topic']), '1 old error');
  expectPass(repository.push(['origin', 'upstream/main:main']));
  expectBlock(repository.save({ 'src/mine.ts': LINT_ERROR }).push(), 'src/mine.ts:1');
});

test('a secret that another remote has is not met with advice to rewrite history', () => {
  const repository = forkBehind(SECRET);
  const { code, output } = repository.push();
  expect([code, output]).toEqual([1, expect.stringMatching(/another remote has[\s\S]*revoked[\s\S]*HOOKWRIGHT_SKIP/)]);
  expect(output).not.toContain('rebase');

  const withOwn = repository.save({ 'b.txt': `token=${fakeGithubToken(2)}\n` }).push().output;
  expect(withOwn).toMatch(/git rebase[\s\S]*revoked/);
  expect(withOwn).not.toContain('HOOKWRIGHT_SKIP');
});

test.each(['the team', 'a clone', 'one person'])(
  'a first push answers for what came after the installation, for %s',
  (who) => {
    const first = biomeProject().save({ 'src/old.ts': LINT_ERROR });
    first.init('--git-only', ...(who === 'one person' ? ['--local'] : []));
    // A copy of the history has no note of when the installation was made.
    if (who === 'a clone') first.remove('.git/hookwright/installed-after');
    const repository = addRemote(first.save(), 'origin');
    expectBlock(repository.save({ 'src/new.ts': LINT_ERROR }).push(), 'src/new.ts:1', '1 old error');
    expectPass(repository.save({ 'src/new.ts': CLEAN }).push(), '1 old error');
  },
);

test('a first push is scanned from its first commit', () => {
  expectBlock(addRemote(gated(biomeProject().write(SECRET)), 'origin').push(), 'a.txt:1');
});

test('team rules hold for what a push adds in the end', () => {
  const repository = configure(gated(), NO_TODO).save({ 'old.txt': 'TODO\n' }).withRemote();
  expectBlock(
    repository.save({ 'old.txt': 'TODO\nMore\n', 'new.txt': 'TODO\n' }).push(),
    /failed.*\nnew.txt:1.*no-todo.*\nTo see/,
  );
  expectPass(repository.save({ 'new.txt': 'Done\n' }).push(), 'rules');
});

test('notes and built sites are only scanned', () => {
  const steps = ['content', 'checkout'].map((place) => ({ name: place, in: place, run: ['false'] }));
  const repository = configure(gated(), { ...NO_TODO, git: { 'pre-push': steps } }).withRemote();
  repository.git('notes', 'add', '-m', 'Shipped');
  expectPass(repository.push(['origin', 'refs/notes/commits']), 'only scanned');
  repository.git('notes', 'append', '-m', SECRET['a.txt']);
  expectBlock(repository.push(['origin', 'refs/notes/commits']), 'secrets');

  const blob = repository.must('git', ['hash-object', '-w', '--stdin'], { input: 'debugger; // TODO' }).trim();
  const input = ['app.js', 'robots.txt'].map((name) => `100644 blob ${blob}\t${name}\n`).join('');
  const tree = repository.must('git', ['mktree'], { input }).trim();
  for (const parents of [[], ['-p', 'HEAD']]) {
    const site = repository.git('commit-tree', '-m', 'Site', ...parents, tree).trim();
    expectPass(repository.push(['--force', 'origin', `${site}:refs/heads/gh-pages`]), 'gh-pages holds no project');
  }
  expectBlock(repository.save({ 'b.txt': '' }).push(['origin', 'HEAD:refs/for/main']), 'content');
});
