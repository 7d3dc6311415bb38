// Which packages of a JavaScript workspace build on which, as its files declare it.
import { posix } from 'node:path';
import { parse } from 'jsonc-parser';
import { groupBy, isRecord, unique, valueIn } from '../shared/collections.ts';
import { isUnder, parentOf } from '../shared/paths.ts';
import type { Folders } from './folders.ts';
import { tsconfigsIn } from './tsconfig.ts';
import { turboConfigs } from './turbo.ts';
import { workspaceMembers } from './workspaces.ts';

/** Packages are named by their folders. */
export interface PackageGraph {
  /** What each member uses directly. */
  needs: Map<string, string[]>;
  /** The members that any other may use without saying so. */
  shared: Set<string>;
}

/** Gives the members that a name stands for, or a path or pattern that begins with a dot and leads from `folder`. */
type Resolve = (folder: string, reference: string) => string[];

interface Workspace {
  folders: Folders;
  root: string;
  resolve: Resolve;
  /** Turbo's configs, by folder. */
  turbo: Map<string, unknown>;
}

const SECTIONS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

export function packageGraph(folders: Folders, root: string): PackageGraph {
  const members = workspaceMembers(folders, root);
  const turbo = new Map(turboConfigs(folders, root).map(({ file, text }) => [parentOf(file), parse(text)]));
  const workspace = { folders, root, turbo, resolve: resolverFor(folders, members) };
  const needs = new Map(members.map((member) => [member, needsOf(workspace, member)]));
  return { needs, shared: sharedMembers(workspace, new Set([...needs.values()].flat())) };
}

function resolverFor(folders: Folders, members: string[]): Resolve {
  const byName = groupBy(members, (member) => String(folders(member).packageJson().name));
  return (folder, reference) => {
    if (!reference.startsWith('.')) return byName.get(/^(?:@[^/]+\/)?[^/@#]+/.exec(reference)?.[0] ?? '') ?? [];
    const path = posix.join('/', folder, reference.replace(/[^/]*[*?{].*/s, '')).replace(/^\/|\/$/g, '');
    return members.filter((member) => isUnder(member, path) || isUnder(path, member));
  };
}

function needsOf(workspace: Workspace, member: string): string[] {
  const { folders, resolve } = workspace;
  const references = [
    ...dependenciesOf(folders, member),
    ...stringsIn(tsconfigsIn(folders(member))),
    ...turboReferences(workspace, member),
  ];
  return unique(references.flatMap((each) => resolve(member, each))).filter((other) => other !== member);
}

/** The tasks and files of other packages that a member's tasks name. */
function turboReferences({ root, turbo, resolve }: Workspace, member: string): string[] {
  const tasks = [root, member].flatMap((folder) => Object.entries(recordIn(turbo.get(folder), 'tasks', 'pipeline')));
  const own = tasks.filter(([task]) => !task.includes('#') || resolve(root, task).includes(member));
  return stringsIn(own.map(([, settings]) => settings))
    .map((text) => text.replace(/^\$TURBO_ROOT\$/, posix.relative(`/${member}`, `/${root}`)))
    .filter((text) => /#|^\.\./.test(text));
}

/** Those that the top package uses, and those that are reached only through an alias which all may use. */
function sharedMembers({ folders, root, turbo, resolve }: Workspace, declared: Set<string>): Set<string> {
  const inConfigs = (...path: string[]): string[] =>
    stringsIn(tsconfigsIn(folders(root)).map((each) => valueIn(each, path)));
  const aliased = inConfigs('compilerOptions', 'paths').flatMap((path) => resolve(root, `./${path}`));
  const global = stringsIn(valueIn(turbo.get(root), ['globalDependencies'])).filter((text) => !/^[*!$]/.test(text));
  const references = [...dependenciesOf(folders, root), ...inConfigs('extends'), ...global.map((path) => `./${path}`)];
  return new Set([
    ...references.flatMap((each) => resolve(root, each)),
    ...aliased.filter((each) => !declared.has(each)),
  ]);
}

/** These members and all that they use, at any depth. */
export function withDependencies({ needs }: PackageGraph, members: Iterable<string>): Set<string> {
  const found = new Set(members);
  for (const member of found) for (const other of needs.get(member) ?? []) found.add(other);
  return found;
}

/** These members and all that use them, at any depth. */
export function withDependents({ needs }: PackageGraph, members: Iterable<string>): Set<string> {
  const found = new Set(members);
  for (const member of found) for (const [other, used] of needs) if (used.includes(member)) found.add(other);
  return found;
}

/** The names of a package's dependencies, and the other names and paths that they stand for. */
function dependenciesOf(folders: Folders, folder: string): string[] {
  const entries = SECTIONS.flatMap((section) => Object.entries(recordIn(folders(folder).packageJson(), section)));
  return entries.flatMap(([name, range]) => {
    const [, protocol, target = ''] = /^(workspace|npm|file|link|portal):(.+)/s.exec(String(range)) ?? [];
    return protocol ? [name, /^(?:workspace|npm)$/.test(protocol) ? target : `./${target}`] : name;
  });
}

function recordIn(value: unknown, ...keys: string[]): Record<string, unknown> {
  return keys.map((key) => valueIn(value, [key])).find(isRecord) ?? {};
}

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}
