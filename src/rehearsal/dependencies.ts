import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Checkout } from '../git/checkout.ts';
import { askGit, git, nulSeparated } from '../git/git.ts';
import { jsonSettings, type Settings, settingAt, tomlSettings } from '../project/settings.ts';
import { readText } from '../shared/files.ts';
import { LOCKFILES } from '../shared/package-manager.ts';
import { nameOf } from '../shared/paths.ts';

/** Files that hold nothing but dependencies. */
const DEPENDENCY_FILES = [
  ...Object.keys(LOCKFILES),
  ...['uv.lock', 'poetry.lock', 'pdm.lock', 'Pipfile.lock', 'requirements*.txt'],
  ...['Cargo.lock', 'go.mod', 'Gemfile.lock'],
];

/** Files that hold other settings too, with the keys that name dependencies. */
const MANIFESTS: Record<string, { parse(text: string): Settings; keys: string[] }> = {
  'package.json': {
    parse: jsonSettings,
    keys: ['dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies', 'overrides', 'resolutions'],
  },
  'pyproject.toml': {
    parse: tomlSettings,
    keys: [
      ...['project.dependencies', 'project.optional-dependencies', 'dependency-groups', 'tool.uv.dev-dependencies'],
      ...['tool.poetry.dependencies', 'tool.poetry.dev-dependencies', 'tool.poetry.group'],
    ],
  },
  'Cargo.toml': {
    parse: tomlSettings,
    keys: ['dependencies', 'dev-dependencies', 'build-dependencies', 'workspace.dependencies', 'target'],
  },
};

/** Whether a commit asks for other dependencies than the work tree does, whose packages are the installed ones. */
export async function dependenciesDiffer(checkout: Checkout, commit: string): Promise<boolean> {
  const patterns = [...DEPENDENCY_FILES, ...Object.keys(MANIFESTS)].map((name) => `:(glob)**/${name}`);
  const diff = ['diff', '--name-only', '-z', '--no-renames', '--no-relative', commit, '--', ...patterns];
  const paths = nulSeparated(await git(checkout, diff, { env: { GIT_LITERAL_PATHSPECS: undefined } }));
  const manifests = paths.filter((path) => MANIFESTS[nameOf(path)]);
  const differences = (await Promise.all(manifests.map((path) => changedNames(checkout, commit, path)))).flat();
  if (differences.some((name) => name !== 'hookwright')) return true;
  // Installing hookwright in order to rehearse changes the lockfile, and nothing that a check uses.
  return paths.some((path) => !manifests.includes(path) && !(differences.length > 0 && nameOf(path) in LOCKFILES));
}

/** The entries of a manifest's dependency lists that are not the same in the commit and in the work tree. */
async function changedNames(checkout: Checkout, commit: string, path: string): Promise<string[]> {
  const manifest = MANIFESTS[nameOf(path)];
  if (!manifest) return [];
  const texts = [
    await askGit(checkout, ['cat-file', 'blob', `${commit}:${path}`]),
    readText(join(checkout.root, path)),
  ];
  const versions = texts.map((text = '') => manifest.parse(text));
  return manifest.keys.flatMap((key) => {
    const [then = {}, now = {}] = versions.map((settings): Settings => ({ ...Object(settingAt(settings, key)) }));
    return Object.keys({ ...then, ...now }).filter((name) => !isDeepStrictEqual(then[name], now[name]));
  });
}
