import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { type Checkout, checkoutAt } from '../git/checkout.ts';
import { git, nulSeparated } from '../git/git.ts';
import { statOf, unlessAbsent } from '../shared/files.ts';
import { inFolder, nameOf, parentOf } from '../shared/paths.ts';
import { embeddedFiles } from './embedded.ts';

/** What checks need that no commit holds. Each maps a path in the repository to where it is on disk. */
export interface IgnoredContent {
  /** node_modules folders. */
  packages: Map<string, string>;
  /** Folders and files that are only read: virtual environments, vendored code, .env files. */
  environments: Map<string, string>;
  /** Generated source and local config. */
  files: Map<string, string>;
  /** TypeScript's records of its builds. */
  buildInfo: Map<string, string>;
  /** Whether installed packages are those of the main checkout. */
  borrowed: boolean;
}

export const CACHE_FOLDERS =
  /^(?:\.(?:git|turbo|cache|tox|nox|yarn|venv|pnpm-store|gradle|terraform|nx|(?:mypy|ruff|pytest)_cache)|cache|coverage|htmlcov|target|__pycache__|node_modules)$/;
const SOURCE_LIKE =
  /\.(?:[cm]?[jt]s|[jt]sx|jsonc?|vue|svelte|astro|s?css|graphql|gql|ya?ml|toml|ini|cfg|pyi?|typed|go|rs|rb|sh|wasm|node)$|^\.[\w.-]+$/;
const MAX_FILES_PER_FOLDER = 20_000;
const MAX_FILE_BYTES = 30 * 1024 * 1024;

const known = new WeakMap<Checkout, Promise<IgnoredContent>>();

export function ignoredContent(checkout: Checkout): Promise<IgnoredContent> {
  const content = known.get(checkout) ?? findContent(checkout);
  known.set(checkout, content);
  return content;
}

async function findContent(checkout: Checkout): Promise<IgnoredContent> {
  const own = await listIgnored(checkout);
  if (!checkout.mainRoot) return own;
  // A new worktree has nothing installed or generated, so it borrows from the main checkout.
  const main = await listIgnored(checkoutAt(checkout.mainRoot, checkout.commonDir));
  const venvsOf = ({ environments }: IgnoredContent): [string, string][] =>
    [...environments].filter(([, source]) => statOf(join(source, 'pyvenv.cfg')));
  const packages = own.packages.size > 0 ? own.packages : main.packages;
  const venvs = venvsOf(own).length > 0 ? [] : venvsOf(main);
  const borrowed = venvs.length > 0 || (packages === main.packages && packages.size > 0);
  if (own.packages.size > 0 || venvsOf(own).length > 0) {
    return { ...own, packages, environments: new Map([...venvs, ...own.environments]), borrowed };
  }
  return {
    packages,
    environments: new Map([...main.environments, ...own.environments]),
    files: new Map([...main.files, ...own.files]),
    buildInfo: new Map([...main.buildInfo, ...own.buildInfo]),
    borrowed,
  };
}

async function listIgnored(checkout: Checkout): Promise<IgnoredContent> {
  const args = [
    'ls-files',
    '-z',
    '--others',
    '--ignored',
    '--exclude-standard',
    '--exclude=node_modules',
    '--directory',
  ];
  const content: IgnoredContent = {
    packages: new Map(),
    environments: new Map(),
    files: new Map(),
    buildInfo: new Map(),
    borrowed: false,
  };
  const entries = nulSeparated(await git(checkout, args)).map((entry) => entry.replace(/\/$/, ''));
  const linked = new Set<string>();
  const isEmbedded = await embeddedFiles(checkout, entries);

  const visit = (path: string, budget: { left: number }, followLinks: boolean): void => {
    const name = nameOf(path);
    const source = join(checkout.root, path);
    const stat = statOf(source);
    if (!stat || budget.left-- <= 0 || linked.has(parentOf(path)) || /^\.pnp\./.test(name)) return;
    if (name === 'node_modules') {
      content.packages.set(path, source);
      linked.add(path);
    } else if (/^(?:\.env(?:\..*)?|vendor|\.npmrc)$/.test(name) || statOf(join(source, 'pyvenv.cfg'))) {
      content.environments.set(path, source);
      linked.add(path);
    } else if (name.endsWith('.tsbuildinfo')) {
      content.buildInfo.set(path, source);
    } else if (stat.isFile()) {
      if ((SOURCE_LIKE.test(name) || isEmbedded(path)) && stat.size <= MAX_FILE_BYTES) content.files.set(path, source);
    } else if (followLinks && !CACHE_FOLDERS.test(name) && !statOf(join(source, '.git'))) {
      for (const entry of unlessAbsent(() => readdirSync(source, { withFileTypes: true })) ?? []) {
        visit(inFolder(path, entry.name), budget, !entry.isSymbolicLink());
      }
    }
  };
  for (const entry of entries) {
    try {
      if (
        !entry
          .split('/')
          .slice(0, -1)
          .some((name) => CACHE_FOLDERS.test(name))
      ) {
        visit(entry, { left: MAX_FILES_PER_FOLDER }, true);
      }
    } catch {
      // A folder that we may not read, such as a container's data volume, is none that a check can read.
    }
  }
  return content;
}
