// The paths to other code that a manifest or config names. Paths that a tool writes to, such as outDir, are none.
import { posix } from 'node:path';
import { jsonSettings, listAt, type Settings, settingAt, tomlSettings } from '../project/settings.ts';
import { isRecord } from '../shared/collections.ts';

const PACKAGE_SECTIONS = ['dependencies', 'devDependencies', 'optionalDependencies', 'resolutions', 'overrides'];

/** By file name, in which "*" stands for any text. */
const READERS: Record<string, (text: string) => string[]> = {
  'Cargo.toml': (text) => valuesNamed(tomlSettings(text), ['path', 'members', 'workspace']),
  'go.mod': goPaths,
  'go.work': goPaths,
  'package.json': packagePaths,
  'tsconfig*.json': typescriptPaths,
  'jsconfig.json': typescriptPaths,
  'biome.json*': (text) => listAt(jsonSettings(text), 'extends'),
  'pyproject.toml': pythonPaths,
  'pyrightconfig.json': (text) => valuesNamed(jsonSettings(text), ['extends', 'extraPaths']),
  'ty.toml': (text) => listAt(tomlSettings(text), 'environment.extra-paths'),
  'mypy.ini': (text) => /^mypy_path\s*=(.*)/m.exec(text)?.[1]?.split(/[,:]/).map(mypyPath) ?? [],
  '*ruff.toml': (text) => listAt(tomlSettings(text), 'extend'),
};

export const MANIFEST_NAMES = Object.keys(READERS);

const MATCHERS = Object.entries(READERS).map(([name, read]) => ({
  pattern: new RegExp(`^${name.replaceAll('.', '\\.').replaceAll('*', '.*')}$`),
  read,
}));

export function isManifest(name: string): boolean {
  return MATCHERS.some(({ pattern }) => pattern.test(name));
}

/** The paths in a manifest that go up from its folder, each relative to that folder. */
export function namedPaths(name: string, text: string): string[] {
  const reader = text.includes('..') ? MATCHERS.find(({ pattern }) => pattern.test(name)) : undefined;
  return (reader?.read(text) ?? []).filter((path) => /^(?:\.\/)*\.\.(?:\/|$)/.test(path));
}

/** The strings under any of these keys, at any depth. */
function valuesNamed(value: unknown, keys: string[], isWanted = false): string[] {
  if (typeof value === 'string') return isWanted ? [value] : [];
  if (Array.isArray(value)) return value.flatMap((item) => valuesNamed(item, keys, isWanted));
  return Object.entries(isRecord(value) ? value : {}).flatMap(([key, item]) =>
    valuesNamed(item, keys, keys.includes(key)),
  );
}

function stringsOf(table: unknown): string[] {
  return Object.values(isRecord(table) ? table : {})
    .flat()
    .filter((value) => typeof value === 'string');
}

function goPaths(text: string): string[] {
  const paths = text.replace(/(?:^|\s)\/\/.*/g, '').matchAll(/(?:=>|^\s*use|^)[ \t]*(?:"([^"]+)"|(\.[^\s)]*))/gm);
  return [...paths].map(([, quoted, bare]) => quoted ?? bare ?? '');
}

function packagePaths(text: string): string[] {
  const manifest = jsonSettings(text);
  const versions = PACKAGE_SECTIONS.flatMap((section) => stringsOf(manifest[section]));
  return versions.map((version) => version.replace(/^(?:file|link|portal):/, ''));
}

function typescriptPaths(text: string): string[] {
  const config = jsonSettings(text);
  const [baseUrl] = listAt(config, 'compilerOptions.baseUrl');
  const aliases = stringsOf(settingAt(config, 'compilerOptions.paths'));
  return [
    ...listAt(config, 'extends', 'include', 'files', 'compilerOptions.typeRoots', 'compilerOptions.rootDirs'),
    ...valuesNamed(config.references, ['path']),
    ...aliases.map((path) => posix.join(baseUrl ?? '.', path)),
  ];
}

function pythonPaths(text: string): string[] {
  const tools = (tomlSettings(text).tool ?? {}) as Settings;
  return [
    ...valuesNamed([settingAt(tools, 'uv.sources'), tools.poetry], ['path']),
    ...valuesNamed([tools.pyright, tools.basedpyright], ['extends', 'extraPaths']),
    ...listAt(tools, 'uv.workspace.members', 'ty.environment.extra-paths', 'ruff.extend'),
    ...listAt(tools, 'mypy.mypy_path').flatMap((paths) => paths.split(/[,:]/).map(mypyPath)),
  ];
}

function mypyPath(path: string): string {
  return path.trim().replace(/^\$MYPY_CONFIG_FILE_DIR\//, '');
}
