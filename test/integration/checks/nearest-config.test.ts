import { expect, test } from 'vitest';
import { expectBlock, expectPass, gated } from '../../support/git-hooks.ts';
import { emptyRepository, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';

const QUOTED = 'export const text = "a";\n';

test.each([
  ['biome1', {}, { files: { ignore: ['skipped'] } }],
  ['@biomejs/biome', { root: false }, { files: { includes: ['**', '!skipped'] } }],
])('%s uses the nearest config, and leaves ignored files alone', (name, nested, ignoring) => {
  const vcs = { enabled: true, clientKind: 'git', useIgnoreFile: true };
  const lenient = {
    javascript: { formatter: { quoteStyle: 'single' } },
    linter: { rules: { suspicious: { noDebugger: 'off' } } },
  };
  const project = emptyRepository().write({
    '.gitignore': 'node_modules\nbuilt\n',
    'biome.json': { vcs, ...ignoring },
    'packages/own/biome.json': { ...nested, ...lenient },
  });
  const repository = gated(project.withPackages(name));
  const untouched = `debugger;${UNFORMATTED}`;
  repository.write({ 'built/a.ts': untouched }).git('add', '--force', 'built');
  repository.stage({
    'packages/own/a.ts': `debugger;\n${QUOTED}`,
    'packages/plain/a.ts': "export const text='a'",
    'skipped/a.ts': untouched,
  });
  expectPass(repository.commit());
  expect(repository.committed('packages/own/a.ts')).toBe("debugger;\nexport const text = 'a';\n");
  expect(repository.committed('packages/plain/a.ts')).toBe(QUOTED);
  for (const file of ['skipped/a.ts', 'built/a.ts']) expect(repository.committed(file)).toBe(untouched);
  expectBlock(repository.stage({ 'packages/plain/b.ts': `\n${LINT_ERROR}` }).commit(), 'packages/plain/b.ts:2:1');
});

test('Ruff uses the nearest config, and leaves excluded files alone', () => {
  const project = emptyRepository().withPrograms('ruff').write({
    'ruff.toml': 'extend-exclude = ["skipped"]\n',
    'own/pyproject.toml': '[tool.ruff.format]\nquote-style = "single"\n',
  });
  const repository = gated(project).stage({
    'a.py': "import os\nx='a'\n",
    'own/a.py': 'x="a"\n',
    'skipped/a.py': 'x=missing\n',
  });
  expectPass(repository.commit());
  expect(repository.committed('a.py').trim()).toBe('x = "a"');
  expect(repository.committed('own/a.py')).toBe("x = 'a'\n");
  expect(repository.committed('skipped/a.py')).toBe('x=missing\n');
  expectBlock(repository.stage({ 'own/b.py': 'x = missing\n' }).commit(), /own\/b\.py:1:5 .*F821/);
});
