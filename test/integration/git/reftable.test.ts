import { describe, expect, onTestFinished, test } from 'vitest';
import { startSession } from '../../support/agent-session.ts';
import { BIOME_CONFIG, CLEAN, installed, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';
import { createSandbox, Repository } from '../../support/repository.ts';
import { NEW_GIT } from '../../support/tools.ts';

const SHOW_HEAD = 'git rev-parse HEAD >"$HOME/head"; git branch --show-current >>"$HOME/head"';

function project(format, config = '') {
  const sandbox = createSandbox();
  onTestFinished(sandbox.remove);
  const repository = new Repository(sandbox).withPrograms('git2.56');
  repository.git('init', '--quiet', `--ref-format=${format}`);
  const steps = ['pre-commit', 'pre-push'].map((hook) => `  ${hook}:\n    - name: head\n      run: ${SHOW_HEAD}\n`);
  return installed(
    repository.withPackages('@biomejs/biome').write({
      'biome.json': BIOME_CONFIG,
      'src/index.ts': CLEAN,
      'hookwright.yml': `version: 1\ngit:\n${steps.join('')}${config}`,
    }),
  );
}

const headOf = (repository) => repository.git('rev-parse', 'HEAD');
const seenByStep = (repository) => repository.read(`${repository.sandbox.home}/head`);

function expectCommitSeesHead(repository, branch, name) {
  const head = headOf(repository);
  expect(repository.stage({ [name]: UNFORMATTED }).commit()).toMatchObject({ code: 0 });
  expect([seenByStep(repository), repository.committed(name)]).toEqual([head + branch, CLEAN]);
}

describe.runIf(NEW_GIT)('refs in a reftable', () => {
  test('a step sees the HEAD of the checkout, of a worktree, or of what is pushed', () => {
    const repository = project('reftable').withRemote();
    expectCommitSeesHead(repository, 'main\n', 'src/a.ts');
    expectCommitSeesHead(repository.worktree('other'), 'other\n', 'src/b.ts');
    repository.git('switch', '--quiet', '--detach');
    expectCommitSeesHead(repository, '', 'src/c.ts');

    const refs = () => repository.git('for-each-ref', 'refs/heads') + repository.git('reflog');
    const before = refs();
    expect(repository.push(['origin', 'other'])).toMatchObject({ code: 0 });
    expect(seenByStep(repository)).toBe(repository.git('rev-parse', 'other'));
    expect(refs()).toBe(before);
    expect(repository.stage({ 'src/d.ts': LINT_ERROR }).commit().output).toContain('noDebugger');
    const { commits } = JSON.parse(repository.hookwright(['rehearse', '--commits', '2', '--json']).stdout);
    expect(commits.map(({ verdict }) => verdict)).toEqual(['passed', 'passed']);
  });

  test('snapshots follow a migration in either direction', () => {
    const repository = project('files');
    expectCommitSeesHead(repository, 'main\n', 'src/a.ts');
    for (const format of ['reftable', 'files']) {
      repository.git('refs', 'migrate', `--ref-format=${format}`);
      expectCommitSeesHead(repository, 'main\n', `src/${format}.ts`);
    }
  });

  test('the guard knows the branch, and a session knows of a cherry-pick', () => {
    const repository = project('reftable', 'guard:\n  rules: { protected-branch: deny }\n');
    const asked = () => repository.hookwright(['explain', 'git commit -m x']).output;
    expect(asked()).toContain('`main` is a protected branch');
    repository.save({ 'notes.txt': 'one\n' }).git('switch', '--quiet', '-c', 'topic', 'HEAD~');
    expect(asked()).not.toContain('protected branch');

    expect(repository.save({ 'notes.txt': 'two\n' }).run('git', ['cherry-pick', 'main']).code).toBe(1);
    expect(JSON.stringify(startSession(repository).bearings)).toContain('A cherry-pick is in progress');
  });
});
