import { expect, test } from 'vitest';
import { emptyRepository, TSCONFIG } from '../../support/projects.ts';
import { online } from '../../support/registries.ts';

const init = (repository, ...flags) => repository.hookwright(['init', '--claude-only', '--with', 'eslint', ...flags]);

function project(manifest = {}) {
  return emptyRepository().write({
    'package.json': { name: 'sample', private: true, ...manifest },
    '.gitignore': 'node_modules\n',
    'tsconfig.json': TSCONFIG,
    'src/index.ts': 'declare function save(): Promise<void>;\nsave();\n',
  });
}

test('the installed config loads, lints with types, and spares files that no tsconfig covers', () => {
  const repository = online(project().write({ 'scripts/seed.ts': 'export const rows: number[] = [];\n' }));
  const { code, output } = init(repository, '--yes');
  expect(code, output).toBe(0);
  expect(output).toContain('hookwright fix');
  const { findings } = JSON.parse(repository.hookwright(['fix', '--dry-run', '--json', '--tool', 'eslint']).stdout);
  expect(findings).toMatchObject([{ file: 'src/index.ts', rule: '@typescript-eslint/no-floating-promises' }]);
  expect(JSON.parse(init(repository, '--yes', '--json').stdout).changes).toEqual([]);
});

test('each section is there only for the packages that need it', () => {
  const repository = project({ workspaces: ['apps/*'], devDependencies: { vitest: '*' } }).write({
    'apps/web/package.json': { name: 'web', dependencies: { react: '*' } },
    'apps/api/package.json': { name: 'api', dependencies: { 'drizzle-orm': '*' } },
  });
  const { stdout } = init(repository, '--dry-run');
  expect(stdout).toMatch(/\/\/ React\n.*\n.*files: \['apps\/web\/\*\*/);
  expect(stdout).toMatch(/\/\/ Drizzle\n.*\n.*files: \['apps\/api\/\*\*/);
  expect(stdout).toContain('@vitest/eslint-plugin');
  expect(stdout).not.toMatch(/playwright|react-native|testing-library|tanstack/);
});

test('a config that exists is left as it is, and what to add is shown', () => {
  const config = "import js from '@eslint/js';\nexport default [js.configs.recommended];\n";
  const repository = project().write({ 'eslint.config.js': config });
  const manifest = repository.read('package.json');
  const { code, stdout } = init(repository, '--yes');
  expect([code, repository.read('eslint.config.js'), repository.read('package.json')]).toEqual([0, config, manifest]);
  expect(repository.exists('eslint.config.mjs')).toBe(false);
  expect(stdout).toContain('tseslint.configs.strictTypeChecked');
});

test('a TypeScript that typescript-eslint cannot read is refused before anything changes', () => {
  const repository = project().withPackages('typescript');
  const before = repository.fingerprint();
  const { code, stderr } = init(repository, '--yes');
  expect([code, stderr]).toEqual([2, expect.stringContaining('needs a TypeScript before 6.1')]);
  expect(repository.fingerprint()).toEqual(before);
});
