import { readdirSync, renameSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runClaude } from '../../support/clients.ts';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import { expectCommitRefused, expectGates, expectVerdict, remove } from '../../support/gates.ts';
import { dependingOnPackage, tarball } from '../../support/packed.ts';
import { biomeProject, emptyRepository, installed, LINT_ERROR } from '../../support/projects.ts';
import { online } from '../../support/registries.ts';
import { variants } from '../../support/variants.ts';

const PACKAGE = ['--runtime', 'package'];
const RESET = { tool_name: 'Bash', tool_input: { command: 'git reset --hard' } };
const ownFiles = (repository) => readdirSync(repository.path('.hookwright'));
const script = (repository, ...args) => repository.run('node', ['.hookwright/hookwright', ...args]);
const withUnsavedWork = (repository) => repository.write({ 'src/index.ts': 'export const unsaved = 1;\n' });

describe('from the package', () => {
  test('a few readable files gate commits and pushes and guard an agent, in a new worktree too', () => {
    const repository = installed(dependingOnPackage(biomeProject("it's mine")), ...PACKAGE);
    const texts = ownFiles(repository).map((name) => repository.read(`.hookwright/${name}`));
    expect(texts.join('').length).toBeLessThan(12_000);
    expect(texts.filter((text) => /.{161}/.test(text))).toEqual([]);
    expect(repository.exists(/\$schema=(.*)/.exec(repository.read('hookwright.yml'))[1])).toBe(true);
    expect(repository.hookwright(['audit'])).toMatchObject({ code: 0 });

    const worktree = repository.worktree();
    expectGates(worktree);
    expect(JSON.stringify(withUnsavedWork(worktree).fire('PreToolUse', RESET))).toContain('"deny"');
  });

  test('init switches either way, "check" works in both, and removal leaves no trace', () => {
    const repository = dependingOnPackage(biomeProject()).save();
    const before = repository.fingerprint();
    expect(repository.init()).toContain('--runtime package');
    const vendored = repository.fingerprint();
    const expectChecked = () => {
      expect(script(repository.write({ 'src/bad.ts': LINT_ERROR }), 'check', 'src/bad.ts').output).toContain(
        'noDebugger',
      );
      repository.remove('src/bad.ts');
    };
    expectChecked();
    repository.init(...PACKAGE);
    expect(ownFiles(repository)).not.toContain('checks');
    expect(repository.init()).toContain('Already up to date.');
    expectChecked();
    repository.init('--runtime', 'vendored');
    const committed = (state) => Object.entries(state).filter(([path]) => !path.startsWith('.git/'));
    expect(committed(repository.fingerprint())).toEqual(committed(vendored));
    repository.init(...PACKAGE);
    remove(repository);
    expect(repository.fingerprint()).toEqual(before);
  });

  test('while it is not installed, gates refuse, an install passes, and a session is told once', () => {
    const repository = installed(dependingOnPackage(biomeProject()).write({ 'pnpm-lock.yaml': '' }), ...PACKAGE);
    repository.withRemote();
    // A copy above the checkout is not the one that the lockfile pins.
    renameSync(repository.path('node_modules'), repository.path('../node_modules'));
    const refusals = [
      repository.commit(['--allow-empty']),
      repository.push(['origin', 'HEAD:new']),
      script(repository, 'check'),
    ];
    for (const { code, output } of refusals)
      expect([code > 0, output]).toEqual([true, expect.stringContaining('"pnpm install"')]);
    expect(repository.commit(['--allow-empty'], { env: { HOOKWRIGHT: '0' } }).code).toBe(0);
    expect(repository.run('npm', ['run', 'prepare']).code).toBe(0);
    const { findings } = JSON.parse(repository.hookwright(['audit', '--json']).stdout);
    expect(findings.filter(({ id }) => /^(?:package|hook)-/.test(id))).toMatchObject([{ id: 'package-missing' }]);

    const session = runClaude(repository, [{ tool: 'Bash', input: { command: 'touch ran', description: 'Run it' } }]);
    expect([session.code, session.unusedSteps, repository.exists('ran')]).toEqual([0, 0, true]);
    expect(session.requests.at(-1).match(/hookwright is not installed/g)).toHaveLength(1);
    expect(session.output).toMatch(/systemMessage[^}]*pnpm install/);
    expect(repository.fire('Stop')).toEqual({ systemMessage: expect.stringContaining('pnpm install') });
    expect(repository.fire('PreToolUse', RESET)).toBeUndefined();
    expect(repository.fire('PreToolUse', { ...RESET, cursor_version: '3.0.0' })).toEqual({ permission: 'allow' });
  });

  const CLIENTS = {
    pnpm: { command: 'pnpm', program: 'pnpm' },
    npm: { command: 'npm', production: ['ci', '--omit=dev'] },
    "Yarn's Plug'n'Play": { command: 'yarn', program: 'yarn4', files: { '.yarnrc.yml': 'nodeLinker: pnp\n' } },
    "Yarn's Plug'n'Play, zipped": {
      command: 'yarn',
      program: 'yarn4',
      files: { '.yarnrc.yml': 'nodeLinker: pnp\n' },
      fields: { dependenciesMeta: { hookwright: { unplugged: false } } },
    },
    'Yarn 1': { command: 'yarn', program: 'yarn1', production: ['install', '--production'] },
    Bun: { command: 'bun', program: 'bun', production: ['install', '--production'] },
  };

  test.each(variants(Object.entries(CLIENTS)))('%s: a clone, its worktree, and an upgrade', (_, client) => {
    const { command, program, files, fields, production } = client;
    const repository = online(emptyRepository()).write({ '.gitignore': 'node_modules\n.yarn\n.pnp.*\n', ...files });
    if (program) repository.withPrograms(program);
    const run = (place, ...args) =>
      command === 'yarn'
        ? place.must('yarn', ['hookwright', ...args])
        : place.must('node_modules/.bin/hookwright', args);
    const dependOn = (place, version) => {
      const manifest = place.exists('package.json')
        ? JSON.parse(place.read('package.json'))
        : { private: true, ...fields };
      place.write({
        'package.json': { ...manifest, devDependencies: { hookwright: `file:${tarball(place, version)}` } },
      });
      place.must(command, ['install']);
    };
    dependOn(repository, '1.0.0');
    run(repository.save(), 'init', '--yes', '--no-trial', ...PACKAGE);

    const clone = repository.save().clone();
    clone.must(command, ['install']);
    for (const place of [clone, clone.worktree()]) {
      expectCommitRefused(place, { 'notes.txt': `token=${fakeGithubToken()}\n` }, 'notes.txt:1');
      expectVerdict(place.stage({ 'notes.txt': 'Hello\n' }).commit(), 'pre-commit passed');
    }
    dependOn(clone, '1.1.0');
    expect(run(clone.save(), 'audit')).toContain('No drift');
    expect(run(clone, 'init', '--yes', '--no-trial')).toContain('Already up to date.');
    if (!production) return;
    const server = repository.clone('production');
    expect(server.run(command, production).code).toBe(0);
    if (command !== 'npm') return;
    expect(server.stage({ 'notes.txt': 'Hello\n' }).commit().output).toContain('refused. Run "npm install"');
    server.must(command, ['install']);
    expectVerdict(server.commit(), 'pre-commit passed');
    expect(run(server, 'audit')).toContain('No drift');
  });
});

describe('vendored', () => {
  test('the digests in the manifest are those of the files', () => {
    const repository = installed(emptyRepository(), '--git-only');
    const { digests } = JSON.parse(repository.read('.hookwright/manifest.json'));
    const checked = repository.must('sha256sum', ['--check'], { cwd: '.hookwright', input: digests.join('\n') });
    expect(checked).toContain('checks: OK');
    expect(ownFiles(repository)).not.toContain('shell-guard');
    expect(script(repository, 'undo').output).toMatch(/undo is missing[\s\S]*hookwright init/);
  });

  test('with "fix.afterEdit" on and its code nowhere to be had, the agent still hears of its errors', () => {
    const repository = installed(biomeProject(), '--claude-only').remove('.git/hookwright/package');
    expect(ownFiles(repository)).not.toContain('fix');
    repository.save({ 'hookwright.yml': 'version: 1\nfix: { afterEdit: true }\n' });
    const edit = { tool_name: 'Write', tool_input: { file_path: repository.path('src/new.ts'), content: LINT_ERROR } };
    repository.fire('PreToolUse', edit);
    expect(repository.write({ 'src/new.ts': LINT_ERROR }).fire('PostToolUse', edit)).toMatchObject({
      reason: expect.stringContaining('noDebugger'),
      systemMessage: expect.stringContaining('"hookwright init" adds it'),
    });
    repository.init('--claude-only');
    expect(ownFiles(repository)).toContain('fix');
  });
});
