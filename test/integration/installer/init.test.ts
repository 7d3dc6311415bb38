import { chmodSync, lstatSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import { biomeProject, emptyRepository, LINT_ERROR } from '../../support/projects.ts';

const SETTINGS = '.claude/settings.json';

test('from a subfolder, in a path with spaces, before the first commit and with no package.json', () => {
  const repository = emptyRepository("it's my $project").write({ 'cmd/main.go': '' });
  const before = repository.fingerprint();
  const { code, stdout } = repository.hookwright(['init', '--yes'], { cwd: 'cmd' });
  expect([code, stdout.match(/✓/g).length >= 6]).toEqual([0, true]);
  expect(repository.run('git', ['grep', '--untracked', '-lF', repository.sandbox.base]).stdout).toBe('');

  const installed = repository.fingerprint();
  expect(repository.init()).toContain('Already up to date.');
  expect(repository.read(SETTINGS)).toBe(installed[SETTINGS].replace(/^\d+ /, ''));
  expect(repository.stage({ 'cmd/key.txt': fakeGithubToken() }).commit().output).toContain('cmd/key.txt:1:1');
  repository.git('rm', '--quiet', '--force', 'cmd/key.txt');

  expect(repository.hookwright(['--remove', '--yes', '--cwd', 'cmd']).code).toBe(0);
  expect(repository.fingerprint()).toEqual(before);
  expect(repository.must('find', [repository.sandbox.home, '-name', '*hookwright*'])).toBe('');
});

test('in a linked worktree', () => {
  const worktree = biomeProject().save().worktree();
  worktree.init();
  expect(worktree.stage({ 'src/a.ts': LINT_ERROR }).commit().output).toContain('noDebugger');
});

test('mode, symlink, BOM, line ends, indentation and the missing final newline are kept', () => {
  const repository = emptyRepository().write({
    'shared/settings.json': '\ufeff{\r\n\t"model": "opus"\r\n}',
    '.claude/x': '',
  });
  chmodSync(repository.path('shared/settings.json'), 0o600);
  symlinkSync('../shared/settings.json', repository.path(SETTINGS));
  const before = repository.fingerprint();
  repository.init();
  expect([
    lstatSync(repository.path(SETTINGS)).isSymbolicLink(),
    lstatSync(repository.path('shared/settings.json')).mode & 0o777,
  ]).toEqual([true, 0o600]);
  expect(repository.read(SETTINGS)).toMatch(
    /^\ufeff\{\r\n\t"model": "opus",\r\n\t"hooks": \{\r\n\t\t"(?:.|\r\n)*\r\n\}$/,
  );
  repository.hookwright(['remove', '--yes']);
  expect(repository.fingerprint()).toEqual(before);
});

describe('nothing is written', () => {
  test.each([
    ['with --dry-run', ['init', '--dry-run'], {}, 0, /\+ +"SessionStart"/],
    ['with no terminal and no --yes', ['init'], {}, 2, /Add --yes/],
    ['by a removal with no terminal and no --yes', ['init', '--remove'], {}, 2, /Add --yes/],
    [
      'for settings with a comment',
      ['init', '--yes'],
      { [SETTINGS]: '{\n// x\n}' },
      2,
      /settings\.json:2: has a comment/,
    ],
    [
      'for a broken hookwright.yml',
      ['init', '--yes'],
      { 'hookwright.yml': 'version: 1\ntimeout: soon\n' },
      2,
      /hookwright\.yml:2: timeout must be/,
    ],
    ['for flags that exclude each other', ['init', '--yes', '--git-only', '--claude-only'], {}, 2, /cannot go with/],
    ['for an unknown flag', ['init', '--yess'], {}, 2, /Unknown option '--yess'\nIt takes: --yes/],
    [
      'when a write fails half-way',
      ['init', '--yes'],
      { '.git/hooks/pre-push/x': '' },
      2,
      /pre-push: could not be written/,
    ],
  ])('%s', (_, args, files, code, message) => {
    const repository = emptyRepository().write({ 'package.json': {}, ...files });
    const before = repository.fingerprint();
    const result = repository.hookwright(args);
    expect(result).toMatchObject({ code, output: expect.stringMatching(message) });
    expect(result.output).not.toMatch(/^\s+at /m);
    expect(repository.fingerprint()).toEqual(before);
  });

  test('outside a repository', () => {
    const repository = emptyRepository();
    expect(repository.hookwright(['init', '--yes', '--cwd', repository.sandbox.home])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('git init'),
    });
  });
});

test('it says when git ignores what teammates need, and when hookwright.yml stays', () => {
  const repository = emptyRepository().write({ '.gitignore': '.claude/\n' });
  expect(repository.init()).toContain(`Git ignores ${SETTINGS}`);
  repository.write({ 'hookwright.yml': 'version: 1\n' });
  expect(repository.hookwright(['--remove', '--yes']).stdout).toContain('hookwright.yml stays');
});

describe("the project's own format and lint check still passes", () => {
  const inlineSettings = {
    [SETTINGS]: '{ "hooks": { "Stop": [{ "hooks": [] }] } }\n',
    'turbo.json': '{ "tasks": { "lint": {} } }\n',
  };

  test.each([
    ['Biome 2 with tabs', '@biomejs/biome', { 'biome.json': '{}' }],
    [
      'Biome 2 with narrow CRLF lines',
      '@biomejs/biome',
      { 'biome.json': { formatter: { indentStyle: 'space', indentWidth: 4, lineWidth: 50, lineEnding: 'crlf' } } },
    ],
    ['Biome 1', 'biome1', { 'biome.json': { files: { ignore: ['node_modules'] } } }],
    [
      'Prettier',
      'prettier',
      { '.prettierrc': { tabWidth: 4, singleQuote: true }, 'lefthook.yml': 'pre-commit:\n  jobs: []\n' },
    ],
    ['Prettier with pre-commit', 'prettier', { '.prettierrc': {}, '.pre-commit-config.yaml': 'repos: []\n' }],
  ])('%s', (_, tool, files) => {
    const repository = emptyRepository()
      .withPackages(tool)
      .write({ ...inlineSettings, ...files });
    const [program, write, check] =
      tool === 'prettier'
        ? ['prettier', ['--write', '.'], ['--check', '.']]
        : ['biome', ['check', '--write', '.'], ['ci', '--colors=off', '.']];
    repository.must(`node_modules/.bin/${program}`, write);
    const before = repository.fingerprint();
    repository.init();
    const result = repository.run(`node_modules/.bin/${program}`, check);
    expect(result.code, result.output).toBe(0);
    expect(repository.init()).toContain('Already up to date.');
    repository.hookwright(['--remove', '--yes']);
    expect(repository.fingerprint()).toEqual(before);
  });
});
