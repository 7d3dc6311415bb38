import { expect, test } from 'vitest';
import { check, projectWith } from './harness.ts';

// Biome indents with tabs and Prettier with spaces, so the result shows which one formatted a file.
const CODE = 'export function f() {\nreturn 1;\n}\n';
const [TABS, SPACES] = ['\t', '  '].map((indent) => CODE.replace('return', `${indent}return`));

test.each([
  ['Biome wins over Prettier', { 'biome.json': {} }, TABS],
  ['Prettier formats when Biome only lints', { 'biome.json': { formatter: { enabled: false } } }, SPACES],
  [
    'Prettier formats a language that Biome is told not to',
    { 'biome.jsonc': '// Why.\n{ "javascript": { "formatter": { "enabled": false } } }' },
    SPACES,
  ],
  ['a config wins over a mere dependency', {}, SPACES],
  ['the nearer config wins', { 'biome.json': {}, 'src/.prettierrc': {} }, SPACES],
  [
    'hookwright.yml has the last word',
    { 'biome.json': {}, 'hookwright.yml': 'version: 1\ntools: { prettier: true }\n' },
    SPACES,
  ],
])('%s', (_, files, expected) => {
  const repository = projectWith({
    packages: ['@biomejs/biome', 'prettier'],
    config: { '.prettierrc': {}, 'src/a.js': CODE, ...files },
  });
  expect(check(repository, '--fix', 'src/a.js')).toMatchObject({ code: 0, findings: [] });
  expect(repository.read('src/a.js')).toBe(expected);
});

test('Prettier formats what Biome cannot', () => {
  const config = { 'biome.json': {}, '.prettierrc': {}, 'a.md': '*  a\n', 'a.vue': '<template><p   /></template>\n' };
  const repository = projectWith({ packages: ['@biomejs/biome', 'prettier'], config });
  expect(check(repository, '--fix', 'a.md', 'a.vue')).toMatchObject({ code: 0, fixed: ['a.md', 'a.vue'] });
});

const USES_BLACK = '[dependency-groups]\ndev = ["black>=24"]\n[tool.black]\n';

test.each([
  ['Ruff wins over Black', `${USES_BLACK}[tool.ruff]\n`, ['ruff']],
  ['Ruff wins over a config of Black that is left over', '[tool.black]\n[tool.ruff.lint]\n', ['ruff']],
  ['Black formats where Ruff only lints', `${USES_BLACK}[tool.ruff.lint]\n`, ['black', 'ruff']],
  ['Ruff formats once it is set up to', `${USES_BLACK}[tool.ruff.lint]\n[tool.ruff.format]\n`, ['ruff']],
  ['Ruff wins over isort when it sorts imports', '[tool.isort]\n[tool.ruff.lint]\nselect = ["I"]\n', ['ruff']],
  ['isort runs beside a Ruff that does not', '[tool.isort]\n[tool.ruff.lint]\nselect = ["ICN"]\n', ['isort', 'ruff']],
  ["isort's profile does not bring in Black", '[tool.isort]\nprofile = "black"\n', ['isort']],
])('%s', (_, pyproject, expected) => {
  const repository = projectWith({
    programs: ['ruff', 'black', 'isort'],
    config: { 'pyproject.toml': pyproject, 'a.py': 'x = 1\n' },
  });
  expect(
    check(repository, 'a.py')
      .ran.filter((name) => name !== 'secrets')
      .sort(),
  ).toEqual(expected);
});

test('isort and Black agree on a long import', () => {
  const names = Array.from({ length: 12 }, (_, index) => `name_number_${index}`).reverse();
  const config = {
    'pyproject.toml': '[tool.isort]\n[tool.black]\n',
    'a.py': `from a import ${names.join(', ')}\nx=1\n`,
  };
  const repository = projectWith({ programs: ['black', 'isort'], config });
  expect(check(repository, '--fix', 'a.py')).toMatchObject({ code: 0, fixed: ['a.py'] });
  expect(check(repository, 'a.py')).toMatchObject({ code: 0, findings: [] });
});

test('no tool runs on a project that shows no sign of it, even where it is installed', () => {
  const programs = ['ruff', 'black', 'mypy', 'shellcheck', 'shfmt', 'yamllint', 'taplo', 'hadolint'];
  const names = ['a.py', 'a.sh', 'a.yml', 'a.toml', 'a.md', 'a.js', 'a.go', 'a.rs', 'a.rb', 'Dockerfile'];
  const config = {
    ...Object.fromEntries(names.map((name) => [name, '( $x\n'])),
    '.editorconfig': '[*]\nindent_size = 2\n',
  };
  expect(check(projectWith({ programs, config }), '--all')).toMatchObject({ code: 0, ran: ['secrets'], notes: [] });
});

test('a tool that the project runs is no pass when it is missing', () => {
  const { code, findings } = check(
    projectWith({ config: { Makefile: 'types:\n\tty check\n', 'a.py': 'x = 1\n' } }),
    'a.py',
  );
  expect(findings).toMatchObject([
    { tool: 'ty', rule: 'could-not-run', message: expect.stringContaining('pip install ty') },
  ]);
  expect(code).toBe(2);
});
