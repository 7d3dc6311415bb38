import { chmodSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { effectiveCacheFindings } from '../../../src/audit/turbo.ts';
import { realHost } from '../../../src/installer/detect/host.ts';
import { detectProject } from '../../../src/installer/detect/project.ts';
import { biomeProject, emptyRepository, installed } from '../../support/projects.ts';
import { inTerminal, KEYS } from '../../support/terminal.ts';
import { audited, expectFoundAndRepaired } from './audited.ts';

const SETTINGS = '.claude/settings.json';
const TRACE = 'touch "$HOME/ran"';

/** Every file and folder in the sandbox: the repository, its git folder and the home folder. */
function everything(repository) {
  const { base, home } = repository.sandbox;
  return repository.must('find', [repository.root, home, `${base}/tmp`, '-mindepth', '1', '-printf', '%p %s %T@\n']);
}

test("a healthy installation is fired, with nothing written and none of the user's hooks run", () => {
  const repository = installed(
    biomeProject().write({
      '.git/hooks/pre-commit': `#!/bin/sh\n${TRACE}\n`,
      [SETTINGS]: { hooks: { Stop: [{ hooks: [{ type: 'command', command: TRACE }] }] } },
    }),
  );
  rmSync(repository.path('.git/hookwright'), { recursive: true });
  const before = everything(repository);
  const { code, output } = repository.hookwright(['audit']);
  expect(code, output).toBe(0);
  expect(output).toMatch(/Claude Code +fired.*\n.*git pre-commit +fired.*\n.*git pre-push +fired[\s\S]*No drift\./);
  expect(everything(repository)).toBe(before);

  repository.write({ '.git/hooks/pre-commit': repository.read('.git/hooks/pre-commit').replace('\n', `\n${TRACE}\n`) });
  const late = repository.hookwright(['audit']);
  expect(late).toMatchObject({ code: 0, output: expect.stringMatching(/git pre-commit +not fired/) });
  expect(repository.exists(`${repository.sandbox.home}/ran`)).toBe(false);
});

test('damage to scripts, entries and shims is repaired', () => {
  const repository = installed(biomeProject());
  rmSync(repository.path('.hookwright/checks'));
  chmodSync(repository.path('.git/hooks/pre-commit'), 0o644);
  repository.write({ [SETTINGS]: {} });
  const before = repository.fingerprint();
  expect(repository.hookwright(['audit', '--fix'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--yes'),
  });
  expect(repository.hookwright(['audit', '--fix', '--dry-run'])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('Would change'),
  });
  expect(repository.fingerprint()).toEqual(before);
  expectFoundAndRepaired(repository, [
    'error script-missing .hookwright/checks',
    `error entry-missing ${SETTINGS}`,
    'error not-executable .git/hooks/pre-commit',
  ]);
});

test('in a terminal, the repair is previewed and waits for a yes', async () => {
  const repository = installed(emptyRepository(), '--git-only');
  rmSync(repository.path('.git/hooks/pre-push'));
  const { code, screen } = await inTerminal(
    repository,
    ['audit', '--fix'],
    [
      ['full diff', KEYS.down + KEYS.down + KEYS.enter],
      [['+#!/bin/sh', 'Make these changes?'], KEYS.enter],
    ],
  );
  expect(screen).toMatch(/create \.git\/hooks\/pre-push[\s\S]*\+#!\/bin\/sh[\s\S]*No drift/);
  expect(code).toBe(0);
});

test('a hooks path outside the repository is bridged', () => {
  const repository = installed(biomeProject(), '--git-only');
  repository.git('config', '--global', 'core.hooksPath', `${repository.sandbox.home}/hooks`);
  expectFoundAndRepaired(repository, ['error hooks-path-elsewhere .git/config']);
});

test('a tool that is gone or broken, and files that git ignores', () => {
  const repository = biomeProject().save();
  repository.init('--git-only');
  repository.write({ '.git/info/exclude': '.hookwright\n' });
  rmSync(repository.path('node_modules'), { recursive: true });
  const ignored = 'error file-ignored .hookwright/manifest.json';
  expect(audited(repository).found).toEqual([ignored, 'error tool-missing hookwright.yml']);
  repository.write({ 'node_modules/.bin/biome': '#!/no/such/node\n' });
  expect(audited(repository).found).toEqual([ignored, 'error tool-broken hookwright.yml']);
});

test('turbo itself is asked, and leaves nothing behind', async () => {
  const lock = { name: 'sample', lockfileVersion: 3, packages: {} };
  const repository = installed(
    emptyRepository()
      .write({
        'package.json': { name: 'sample', packageManager: 'npm@10.0.0', workspaces: ['packages/*'] },
        'package-lock.json': lock,
        'packages/web/package.json': { name: 'web', scripts: { lint: 'true' } },
        'packages/web/turbo.json': { extends: ['//'], tasks: {} },
        'turbo.json': { tasks: { lint: {} } },
      })
      .withPackages('turbo'),
    '--git-only',
  );
  const before = everything(repository);
  expect(audited(repository)).toMatchObject({ code: 0, findings: [] });
  expect(everything(repository)).toBe(before);

  repository.write({ 'packages/web/turbo.json': { extends: ['//'], tasks: { lint: { cache: true } } } });
  expect(audited(repository).found).toEqual(['error turbo-cache-on packages/web/turbo.json']);
  const project = detectProject(await realHost(repository.root));
  expect(await effectiveCacheFindings(project)).toMatchObject([{ problem: 'Turbo caches web#lint.' }]);
  expect(audited(repository, ['--fix', '--yes']).findings).toEqual([]);
  repository.write({ 'turbo.json': { tasks: { lint: { cache: false } }, unheardOf: true } });
  expect(audited(repository)).toMatchObject({ code: 0, found: ['warning turbo-not-asked turbo.json'] });
});

test('without an installation, a missing script and a matcher that is an object are named', () => {
  const token = ['ghp', 'Zx81Qm4Lk7Tn2Vb9Rc5Yd3Wf6Hs0Jp1Ga8Eu'].join('_');
  const commands = ['$CLAUDE_PROJECT_DIR/guard.sh', `echo ${token}`];
  const hooks = commands.map((command) => ({ type: 'command', command }));
  const repository = emptyRepository('my project').write({
    [SETTINGS]: { hooks: { PreToolUse: [{ matcher: {}, hooks }] } },
  });
  const before = repository.fingerprint();
  const { code, findings } = audited(repository, ['--fix', '--yes']);
  expect(code).toBe(1);
  const error = (id, words) => ({
    id,
    file: SETTINGS,
    severity: 'error',
    message: expect.stringContaining(words),
    fixable: false,
  });
  expect(findings).toEqual([
    error('settings-rejected', 'Line 5: "hooks.PreToolUse.0.matcher" must be a string'),
    error('unquoted-path', 'has a space'),
    error('hook-script-missing', 'guard.sh'),
    error('secret-in-command', 'GitHub'),
    expect.objectContaining({ id: 'not-installed', severity: 'warning' }),
  ]);
  expect(JSON.stringify(findings)).not.toContain(token);
  expect(repository.fingerprint()).toEqual(before);
});
