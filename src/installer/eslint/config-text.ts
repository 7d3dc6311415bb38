import { inFolder } from '../../shared/paths.ts';
import type { Needs } from './needs.ts';
import { SOURCE_ENDINGS } from './sections.ts';

/** A block of the config, with the package that it brings in. */
export interface Part {
  plugin: [name: string, npm: string, range: string];
  block: string;
}

const BUILD_OUTPUT = ['dist', 'build', 'coverage', '.next', '.expo', '.turbo', '.venv'].map((name) => `**/${name}/`);

export function configParts({ sections, typescript, untyped }: Needs, eslintMajor: number): Part[] {
  const supported = sections.filter(({ section }) => eslintMajor <= (section.lastEslint ?? eslintMajor));
  return [javascriptPart(eslintMajor), ...(typescript ? [typescriptPart(untyped)] : []), ...supported.map(sectionPart)];
}

function javascriptPart(eslintMajor: number): Part {
  return {
    plugin: ['js', '@eslint/js', `^${eslintMajor}.0.0`],
    block: printBlock(
      'JavaScript',
      [`**/*.${SOURCE_ENDINGS}`],
      ['extends: [js.configs.recommended]', 'languageOptions: { globals: globals.node }'],
    ),
  };
}

function typescriptPart(untyped: string[]): Part {
  const withTypes = printBlock(
    'TypeScript, with type information',
    ['**/*.{ts,tsx,mts,cts}'],
    [
      'extends: [tseslint.configs.strictTypeChecked]',
      'languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } }',
    ],
  );
  const withoutTypes = printBlock(
    'Files that no tsconfig.json covers',
    ['**/*.config.{ts,mts,cts}', ...untyped],
    ['extends: [tseslint.configs.disableTypeChecked]'],
  );
  return { plugin: ['tseslint', 'typescript-eslint', '^8.40.0'], block: `${withTypes}\n${withoutTypes}` };
}

function sectionPart({ section: { title, plugin, files, entries }, folders }: Needs['sections'][number]): Part {
  const globs = folders.flatMap((folder) => files.map((glob) => inFolder(folder, glob)));
  return { plugin, block: printBlock(title, globs, entries) };
}

export function importLines(parts: Part[]): string[] {
  const modules = [
    ...parts.map(({ plugin }) => plugin),
    ['globals', 'globals'],
    ['{ defineConfig, globalIgnores }', 'eslint/config'],
  ];
  // The order that import sorters want, which puts a slash before a hyphen.
  const key = ([, npm = '']: string[]): string => npm.replaceAll('/', ' ');
  return modules.sort((a, b) => (key(a) < key(b) ? -1 : 1)).map(([name, npm]) => `import ${name} from '${npm}';`);
}

export function configText(parts: Part[]): string {
  const body = [`  globalIgnores(${printGlobs(BUILD_OUTPUT)}),`, ...parts.map((part) => part.block)];
  return [...importLines(parts), '', 'export default defineConfig(', ...body, ');', ''].join('\n');
}

function printBlock(title: string, files: string[], entries: string[]): string {
  const lines = [`files: ${printGlobs(files)}`, ...entries].map((entry) => `    ${entry},`);
  return [`  // ${title}`, '  {', ...lines, '  },'].join('\n');
}

function printGlobs(globs: string[]): string {
  return `[${globs.map((glob) => `'${JSON.stringify(glob).slice(1, -1).replaceAll("'", "\\'")}'`).join(', ')}]`;
}
