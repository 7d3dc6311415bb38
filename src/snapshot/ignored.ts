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

/** The state of a walk through one checkout's ignored paths. */
interface Scan {
  root: string;
  content: IgnoredContent;
  /** Folders that a snapshot links as a whole. */
  linked: Set<string>;
  isEmbedded(path: string): boolean;
}

const CACHE_FOLDERS =
  /^(?:\.(?:git|turbo|cache|tox|nox|yarn|venv|pnpm-store|gradle|terraform|nx|(?:mypy|ruff|pytest)_cache)|cache|coverage|htmlcov|target|__pycache__|node_modules)$/;
const SOURCE_LIKE =
  /\.(?:[cm]?[jt]s|[jt]sx|jsonc?|vue|svelte|astro|s?css|graphql|gql|ya?ml|toml|ini|cfg|pyi?|typed|go|rs|rb|sh|wasm|node)$|^\.[\w.-]+$/;
const READ_ONLY = /^(?:\.env(?:\..*)?|vendor|\.npmrc)$/;
const MAX_FILES_PER_FOLDER = 20_000;
const MAX_FILE_BYTES = 30 * 1024 * 1024;

const contentByCheckout = new WeakMap<Checkout, Promise<IgnoredContent>>();

export function ignoredContent(checkout: Checkout): Promise<IgnoredContent> {
  const content = contentByCheckout.get(checkout) ?? findContent(checkout);
  contentByCheckout.set(checkout, content);
  return content;
}

/** For when a build may have added files. */
export function forgetIgnoredContent(checkout: Checkout): void {
  contentByCheckout.delete(checkout);
}

export function isInCacheFolder(path: string): boolean {
  return path
    .split('/')
    .slice(0, -1)
    .some((name) => CACHE_FOLDERS.test(name));
}

async function findContent(checkout: Checkout): Promise<IgnoredContent> {
  const own = await listIgnored(checkout);
  if (!checkout.mainRoot) return own;
  return borrowFromMain(own, await listIgnored(checkoutAt(checkout.mainRoot, checkout.commonDir)));
}

/** Adds what a linked worktree lacks from the main checkout, since a new one has nothing installed or generated. */
function borrowFromMain(own: IgnoredContent, main: IgnoredContent): IgnoredContent {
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
  const entries = await ignoredEntries(checkout);
  const scan: Scan = {
    root: checkout.root,
    content: { packages: new Map(), environments: new Map(), files: new Map(), buildInfo: new Map(), borrowed: false },
    linked: new Set(),
    isEmbedded: await embeddedFiles(checkout, entries),
  };
  for (const entry of entries) {
    try {
      if (!isInCacheFolder(entry)) addToContent(scan, entry, { left: MAX_FILES_PER_FOLDER }, true);
    } catch {
      // A folder that we may not read, such as a container's data volume, is none that a check can read.
    }
  }
  return scan.content;
}

/** The paths that git ignores. A folder that is ignored as a whole is one entry. */
async function ignoredEntries(checkout: Checkout): Promise<string[]> {
  const options = ['-z', '--others', '--ignored', '--exclude-standard', '--exclude=node_modules', '--directory'];
  return nulSeparated(await git(checkout, ['ls-files', ...options])).map((entry) => entry.replace(/\/$/, ''));
}

/** Adds a path to the kind of content that it is, or for an ordinary folder, what is in it. */
function addToContent(scan: Scan, path: string, budget: { left: number }, mayDescend: boolean): void {
  const { root, content, linked, isEmbedded } = scan;
  const name = nameOf(path);
  const source = join(root, path);
  const stat = statOf(source);
  if (!stat || budget.left-- <= 0 || linked.has(parentOf(path)) || /^\.pnp\./.test(name)) return;
  if (name === 'node_modules') {
    content.packages.set(path, source);
    linked.add(path);
  } else if (READ_ONLY.test(name) || statOf(join(source, 'pyvenv.cfg'))) {
    content.environments.set(path, source);
    linked.add(path);
  } else if (name.endsWith('.tsbuildinfo')) {
    content.buildInfo.set(path, source);
  } else if (stat.isFile()) {
    if ((SOURCE_LIKE.test(name) || isEmbedded(path)) && stat.size <= MAX_FILE_BYTES) content.files.set(path, source);
  } else if (mayDescend && !CACHE_FOLDERS.test(name) && !statOf(join(source, '.git'))) {
    for (const entry of unlessAbsent(() => readdirSync(source, { withFileTypes: true })) ?? []) {
      addToContent(scan, inFolder(path, entry.name), budget, !entry.isSymbolicLink());
    }
  }
}
