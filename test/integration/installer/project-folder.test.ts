import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runClaude } from '../../support/clients.ts';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import { expectCommitRefused, remove } from '../../support/gates.ts';
import { dependingOnPackage } from '../../support/packed.ts';
import { emptyRepository } from '../../support/projects.ts';
import { Repository } from '../../support/repository.ts';
import { variants } from '../../support/variants.ts';

const WEB = 'apps/my web';
const leak = () => [{ 'notes.txt': `token=${fakeGithubToken()}\n` }, 'notes.txt:1'];

test.each(variants(['package', 'vendored']))('%s: a project in a subfolder is wired where it is', (runtime) => {
  const repository = emptyRepository().write({ [`${WEB}/package.json`]: { private: true, scripts: { test: 'true' } } });
  const before = dependingOnPackage(repository, WEB).save().fingerprint();
  const web = new Repository(repository.sandbox, `project/${WEB}`);
  expect(web.init('--runtime', runtime)).toMatch(/✓ claude in apps\/my web\/[\s\S]*usual install in apps\/my web\//);
  expect(repository.init()).toContain('Already up to date.');
  expect(repository.save().hookwright(['audit']).code).toBe(0);

  const clone = dependingOnPackage(repository.clone(), WEB);
  clone.must('npm', ['run', 'prepare'], { cwd: WEB });
  expectCommitRefused(clone, ...leak());
  clone.write({ [`${WEB}/package.json`]: { unsaved: true, scripts: { test: 'true' } } });
  const reset = { tool: 'Bash', input: { command: 'git reset --hard', description: 'Run it' } };
  const session = runClaude(new Repository(repository.sandbox, `clone/${WEB}`), [reset]);
  for (const text of ['hookwright (git-reset-hard)', 'npm run test; node ../../.hookwright/hookwright check']) {
    expect(session.heard(text), text).toBe(true);
  }

  remove(repository);
  expect(repository.fingerprint()).toEqual(before);
});

describe("the user's settings for all projects", () => {
  const SETTINGS = '.claude/settings.json';

  function homeRepository() {
    const home = new Repository(emptyRepository().sandbox, 'home');
    home.git('init', '--quiet');
    return home.save({ [SETTINGS]: '{}\n' });
  }

  test('stay as they are where the home folder is the repository, which still gets the git hooks', () => {
    const home = homeRepository().write({ 'scratch/package.json': '{}\n' });
    expect(home.init('--agent', 'claude,codex')).toContain('for all projects. Claude Code gets no hooks');
    expect([home.read(SETTINGS), home.read('scratch/package.json'), home.exists('.codex')]).toEqual([
      '{}\n',
      '{}\n',
      false,
    ]);
    expect(home.save().hookwright(['audit']).code).toBe(0);
    expectCommitRefused(home, ...leak());
    expect(home.hookwright(['init', '--yes', '--claude-only']).output).toContain('nothing to install');
  });

  test('a new folder in such a home is told to become a repository', () => {
    const home = homeRepository().write({ 'new/package.json': {} });
    const before = home.fingerprint();
    expect(home.hookwright(['init', '--yes'], { cwd: 'new' })).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/home folder[\s\S]*git init/),
    });
    expect(home.fingerprint()).toEqual(before);
  });

  test('stay as they are where the home folder links to a repository of dotfiles', () => {
    const dotfiles = emptyRepository().save({ [SETTINGS]: '{}\n' });
    symlinkSync(dotfiles.path('.claude'), `${dotfiles.sandbox.home}/.claude`);
    expect(dotfiles.init()).toContain('your settings for all projects');
    expect(dotfiles.read(SETTINGS)).toBe('{}\n');
  });
});
