import { describe, expect, test } from 'vitest';
import { memoryRepository } from '../../support/memory.ts';

const detect = (files, options = {}) => memoryRepository(files, options).detect();
const toolNames = (project) => project.tools.map(({ tool }) => tool.name);

describe('package manager', () => {
  test.each([
    [{ 'package-lock.json': '{}' }, 'npm', undefined],
    [{ 'pnpm-lock.yaml': '' }, 'pnpm', undefined],
    [{ 'yarn.lock': '# yarn lockfile v1\n' }, 'yarn', '1'],
    [{ 'yarn.lock': '__metadata:\n  version: 8\n' }, 'yarn', '2+'],
    [{ 'bun.lock': '{}' }, 'bun', undefined],
    [{ 'bun.lockb': Buffer.from([0, 1, 2, 0, 0, 3]) }, 'bun', undefined],
    [{}, 'npm', undefined],
  ])('%j means %s', (files, name, version) => {
    const { packageManager } = detect({ 'package.json': {}, ...files });
    expect([packageManager.name, packageManager.version]).toEqual([name, version]);
  });

  test('the packageManager field beats a lockfile, and the disagreement is told', () => {
    const project = detect({ 'package.json': { packageManager: 'pnpm@10.1.0+sha512.abc' }, 'yarn.lock': '' });
    expect(project.packageManager).toMatchObject({ name: 'pnpm', version: '10.1.0' });
    expect(project.warnings).toEqual(['packageManager says pnpm, but yarn.lock disagrees. Using pnpm.']);
  });

  test.each([
    [{ 'uv.lock': '', 'pyproject.toml': '' }, 'uv'],
    [{ 'pyproject.toml': '[tool.poetry]\nname = "a"\n' }, 'poetry'],
    [{ 'requirements.txt': 'flask\n' }, 'pip'],
    [{ 'main.go': '' }, undefined],
  ])('%j means %s for Python', (files, name) => {
    const project = detect(files);
    expect([project.pythonManager, project.packageManager]).toEqual([name, undefined]);
  });
});

describe('workspaces', () => {
  const members = {
    'apps/web/package.json': {},
    'libs/a/b/package.json': {},
    'apps/old/package.json': {},
    'apps/notes.md': '',
  };

  test.each([
    { 'package.json': { workspaces: ['apps/*', 'libs/**', '!apps/old'] } },
    { 'package.json': { workspaces: { packages: ['./apps/web/', 'libs/*/*'] } } },
    {
      'package.json': {},
      'pnpm-workspace.yaml': 'packages:\n  - "apps/*" # all\n  - libs/**\n  - \'!**/old\'\ncatalog:\n  a: 1\n',
    },
    { 'package.json': {}, 'pnpm-workspace.yaml': 'packages: [apps/web, "libs/a/*"]\r\n' },
  ])('%j', (files) => {
    expect(detect({ ...members, ...files }).workspaces).toEqual(['apps/web', 'libs/a/b']);
  });
});

describe('tools', () => {
  test('come from configs and dependencies, with their versions', () => {
    const files = {
      'package.json': { devDependencies: { typescript: '5' } },
      'biome.jsonc': '{}',
      'tsconfig.json': '{}',
    };
    const project = detect(files, { installed: { biome: '1.9.4', tsc: '5.9.3' } });
    expect(project.tools.map(({ tool, located }) => `${tool.name} ${located.version}`)).toEqual([
      'biome 1.9.4',
      'tsc 5.9.3',
    ]);
  });

  test.each([
    { 'ruff.toml': '' },
    { 'pyproject.toml': '[tool.ruff.lint]\nselect = ["E"]\n' },
    { 'pyproject.toml': '[dependency-groups]\ndev = ["ruff>=0.5"]\n' },
    { 'requirements-dev.txt': 'pytest\nruff==0.5.0\n' },
    { 'backend/pyproject.toml': '[tool.ruff]\n' },
  ])('Ruff is found in %j', (files) => {
    expect(toolNames(detect(files))).toContain('ruff');
  });

  test('a program on PATH is not imposed on a project that shows no sign of it', () => {
    const files = { 'pyproject.toml': '[project]\ndependencies = ["ruffle"]\n# ruff\n' };
    expect(toolNames(detect(files, { installed: { ruff: '0.5.0' } }))).not.toContain('ruff');
  });

  test('tsgo takes the place of tsc where the project depends on it', () => {
    const devDependencies = { typescript: '5', '@typescript/native-preview': '7' };
    expect(toolNames(detect({ 'package.json': { devDependencies }, 'tsconfig.json': '{}' }))).toEqual(['tsgo']);
  });

  test('one that is configured but not installed is warned of, unless hookwright.yml turns it off', () => {
    const files = { 'biome.json': '{}', 'package.json': { devDependencies: { '@biomejs/biome': '2' } } };
    expect(detect(files).warnings[0]).toContain('biome is configured but not installed');
    expect(detect({ 'biome.json': '{}' }).warnings).toEqual([]);
    expect(detect({ ...files, 'hookwright.yml': 'version: 1\ntools:\n  biome: false\n' }).warnings).toEqual([]);
  });

  test.each([
    [`[dependency-groups]\ntest = ["mypy; python_version == '3.14'"]`, false],
    [`[project]\ndependencies = [\n  'mypy>=1,<2 ; sys_platform != "win32"',\n]`, false],
    ['[tool.poetry.dependencies]\nmypy = { version = "1", python = ">=3.12" }', false],
    ['[project]\nkeywords = ["mypy"]\n[tool.pytest]\ncheckers = [\n  "mypy",\n]', false],
    ['[build-system]\nrequires = ["mypy"]', false],
    ['[tool.hatch.envs.types]\nname = "x"\nextra-dependencies = [\n  "mypy",\n]', true],
    ['[tool.poetry.group.dev.dependencies]\nmypy = "^1"', true],
    ['[tool.tox.env.types]\ndeps = ["mypy==1.0"]', true],
    [`[dependency-groups]\ntest = ["mypy", "other; os_name == 'nt'"]`, true],
    [`[dependency-groups]\na = ["mypy>=1"]\nb = ["mypy; os_name == 'nt'"]`, true],
  ])('a missing tool is required only if every system installs it: %s', (text, isRequired) => {
    const { warnings } = detect({ 'pyproject.toml': `${text}\n[tool.mypy]\nstrict = true\n`, 'a.py': '' });
    expect(warnings.join().includes('mypy is configured but not installed')).toBe(isRequired);
  });

  test("the project's own scripts are found, also in a workspace package", () => {
    const files = {
      'package.json': { workspaces: ['a'], scripts: { lint: 'x' } },
      'a/package.json': { scripts: { 'check-types': 'y' } },
    };
    expect(detect(files).scripts).toEqual(['lint', 'check-types']);
  });
});

describe('hook manager', () => {
  const lefthookScript = '#!/bin/sh\ncall_lefthook run "pre-commit" "$@"\n';

  test.each([
    ['husky', { '.husky/pre-commit': '' }, '.husky/_'],
    ['husky', { '.husky/_/husky.sh': '' }, '.husky'],
    ['husky', { 'config/hooks/_/husky.sh': '' }, 'config/hooks/_'],
    ['vite-plus', { '.vite-hooks/pre-commit': '' }, '.vite-hooks/_'],
    ['lefthook', { '.config/lefthook.toml': '', '.git/hooks/pre-commit': lefthookScript }, undefined],
    [
      'pre-commit',
      { '.pre-commit-config.yaml': '', '.git/hooks/pre-commit': '#!/bin/sh\n# File generated by prek\n' },
      undefined,
    ],
    ['core.hooksPath', { '.githooks/pre-commit': '#!/bin/sh\n' }, '.githooks'],
  ])('%s is active with %j', (name, files, hooksPath) => {
    expect(detect(files, { hooksPath }).manager).toMatchObject({ name, active: true });
  });

  test('plain hooks mean no manager', () => {
    expect(detect({ '.git/hooks/pre-commit': '#!/bin/sh\nmake lint\n' }).manager).toBeUndefined();
  });

  test('of two, the one that git calls is used, and that is said', () => {
    const files = { '.husky/pre-commit': '', 'lefthook.yml': '', '.git/hooks/pre-commit': lefthookScript };
    expect(detect(files).manager.name).toBe('lefthook');
    const underHusky = detect(files, { hooksPath: '.husky/_' });
    expect(underHusky.manager.name).toBe('husky');
    expect(underHusky.warnings.join()).toMatch(/git calls husky.*lefthook \(lefthook\.yml\) is not/);
  });
});
