import { expect, test } from 'vitest';
import { svelteCheck } from '../../../src/tools/definitions/svelte-check.ts';
import { check, checkWithFlags, oddNames, projectWith, testTool } from './harness.ts';

const component = (value) => `<script lang="ts">\nconst value: number = ${value};\n</script>\n{value}\n`;
const compilerOptions = { strict: true, skipLibCheck: true, module: 'preserve', lib: ['es2020'], types: [] };
const config = { 'svelte.config.mjs': 'export default {};\n', 'tsconfig.json': { compilerOptions, include: ['src'] } };
const packages = ['svelte', 'svelte-check', 'typescript5'];

const project = testTool('svelte-check', {
  packages,
  config,
  file: 'src/App.svelte',
  good: component('1'),
  bad: component('"text"'),
  finds: ['2 TS2322'],
  broken: { 'svelte.config.mjs': 'export default {\n' },
  unparsable: '{#if}\n',
});

test('it checks files with odd names, and plain TypeScript in the place of tsc', () => {
  const components = oddNames('svelte').map((name) => [`src/${name}`, component('"text"')]);
  const files = { ...Object.fromEntries(components), 'src/b.ts': '\nexport const b: number = "";\n' };
  const { found, ran } = check(project(files), 'src/b.ts', ...components.map(([name]) => name));
  expect(found.sort()).toEqual(
    Object.keys(files)
      .map((name) => `${name}:2 TS2322`)
      .sort(),
  );
  expect(ran).not.toContain('tsc');
});

test('a broken tsconfig.json is no pass', () => {
  const repository = project({ 'tsconfig.json': { extends: './absent.json' }, 'src/App.svelte': component('1') });
  const { code, findings } = check(repository, 'src/App.svelte');
  expect(findings).toContainEqual(expect.objectContaining({ tool: 'svelte-check', severity: 'error' }));
  expect(code).not.toBe(0);
});

test('its config alone does not choose it', () => {
  const repository = projectWith({ packages: ['svelte'], config }).write({ 'src/App.svelte': component('"text"') });
  expect(check(repository, 'src/App.svelte')).toMatchObject({ code: 0, ran: ['secrets'] });
});

test('the warnings that fail it are shown, whatever the threshold', () => {
  const repository = project({ 'src/App.svelte': '<img src="a.png" />\n' });
  expect(checkWithFlags(svelteCheck, repository, ['--threshold', 'error', '--fail-on-warnings'])).toEqual({
    code: 1,
    found: ['a11y_missing_attribute warning'],
    failsOnWarnings: true,
  });
});

test('SvelteKit is checked with the types that it has generated', () => {
  const page = (field) =>
    `<script lang="ts">\nimport type { PageProps } from './$types';\nconst { data }: PageProps = $props();\n</script>\n{data.${field}}\n`;
  const repository = projectWith({
    packages: [...packages, '@sveltejs/kit', '@sveltejs/vite-plugin-svelte', 'vite'],
    config: {
      'package.json': { name: 'sample', type: 'module' },
      '.gitignore': '.svelte-kit\n',
      'svelte.config.js': 'export default {};\n',
      'tsconfig.json': {
        extends: './.svelte-kit/tsconfig.json',
        compilerOptions: { strict: true, skipLibCheck: true },
      },
      'src/routes/[id]/+page.ts': 'export const load = () => ({ title: "A" });\n',
      'src/routes/[id]/+page.svelte': page('title'),
    },
  }).save();
  repository.stage({ 'src/routes/[id]/+page.svelte': page('absent') });
  expect(check(repository, '--staged').findings).toMatchObject([
    { rule: 'could-not-run', message: expect.stringContaining('Run "svelte-kit sync"') },
  ]);
  repository.must('node_modules/.bin/svelte-kit', ['sync']);
  expect(check(repository, '--staged').found).toEqual(['src/routes/[id]/+page.svelte:5 TS2339']);
});
