import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { astroCheck } from '../../../src/tools/definitions/astro-check.ts';
import { check, checkWithFlags, oddNames, projectWith, testTool } from './harness.ts';

const page = (value) => `---\nconst value: number = ${value};\n---\n<p>{value}</p>\n`;
const config = {
  'astro.config.mjs': 'export default {};\n',
  'tsconfig.json': { extends: 'astro/tsconfigs/strict', include: ['.astro/types.d.ts', 'src'] },
};

const project = testTool('astro-check', {
  packages: ['astro', '@astrojs/check', 'typescript5'],
  config,
  file: 'src/pages/index.astro',
  good: page('1'),
  bad: page('"text"'),
  finds: ['2 TS2322'],
  broken: { 'astro.config.mjs': 'export default {\n' },
});

test('it checks files with odd names, and plain TypeScript in the place of tsc', () => {
  const components = oddNames('astro').map((name) => [`src/${name}`, page('"text"')]);
  const files = { ...Object.fromEntries(components), 'src/b.ts': '\nexport const b: number = "";\n' };
  const { found, ran } = check(project(files), 'src/b.ts', ...components.map(([name]) => name));
  expect(found.sort()).toEqual(
    Object.keys(files)
      .map((name) => `${name}:2 TS2322`)
      .sort(),
  );
  expect(ran).not.toContain('tsc');
});

test('Astro without its checker does not choose it', () => {
  const repository = projectWith({ packages: ['astro'], config }).write({ 'src/a.astro': page('"text"') });
  expect(check(repository, 'src/a.astro')).toMatchObject({ code: 0, ran: ['secrets'] });
});

test('a checker that is declared and not installed is no pass', () => {
  const repository = project({ 'src/a.astro': page('1') });
  rmSync(repository.path('node_modules/@astrojs/check'));
  const { code, findings } = check(repository, 'src/a.astro');
  expect({ code, findings }).toMatchObject({ code: 2, findings: [{ tool: 'astro-check', rule: 'could-not-run' }] });
});

test('hints are shown only where they fail it', () => {
  const repository = project({ 'src/a.astro': '---\nconst unused = 1;\n---\n' });
  expect(checkWithFlags(astroCheck, repository, [])).toEqual({ code: 0, found: [], failsOnWarnings: false });
  expect(checkWithFlags(astroCheck, repository, ['--minimumFailingSeverity', 'hint'])).toEqual({
    code: 1,
    found: ['TS6133 warning'],
    failsOnWarnings: true,
  });
});
