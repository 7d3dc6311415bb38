// Which packages of a JavaScript workspace build on which, as its files declare it.
import { posix } from 'node:path';
import { parse } from 'jsonc-parser';
import { isRecord, valueIn } from '../shared/collections.ts';
import { isUnder } from '../shared/paths.ts';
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

const SECTIONS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

export function packageGraph(folders: Folders, root: string): PackageGraph {
  const members = workspaceMembers(folders, root);
  const names = members.map((member) => folders(member).packageJson().name);
  const named = (text: string): string[] => {
    const name = /^(?:@[^/]+\/)?[^/@#]+/.exec(text)?.[0];
    return members.filter((_, at) => names[at] === name);
  };
  /** The members that hold a path or a pattern, or lie below it. */
  const at = (folder: string, text: string): string[] => {
    const path = posix.join('/', folder, text.replace(/[^/]*[*?{].*/s, '')).replace(/^\/|\/$/g, '');
    return members.filter((member) => isUnder(member, path) || isUnder(path, member));
  };
  const meant = (folder: string) => (text: string) => (text.startsWith('.') ? at(folder, text) : named(text));
  const declared = (folder: string): string[] => dependenciesOf(folders, folder).flatMap(meant(folder));

  const turbo = turboConfigs(folders, root).map(({ file, text }) => ({ file, config: parse(text) as unknown }));
  const taskNeeds = (member: string): string[] =>
    turbo
      .flatMap(({ file, config }) =>
        Object.entries(recordIn(config, 'tasks', 'pipeline')).flatMap(([task, settings]) => {
          const isItsOwn = task.includes('#')
            ? named(task).includes(member)
            : isUnder(member, file) || !members.some((each) => isUnder(each, file));
          return isItsOwn ? stringsIn(settings).filter((text) => /#|^\.\.|^\$TURBO_ROOT\$/.test(text)) : [];
        }),
      )
      .flatMap((text) => (text.startsWith('$') ? at(root, text.replace('$TURBO_ROOT$', '.')) : meant(member)(text)));
  const needs = new Map(
    members.map((member) => [
      member,
      [
        ...declared(member),
        ...stringsIn(tsconfigsIn(folders(member))).flatMap(meant(member)),
        ...taskNeeds(member),
      ].filter((other) => other !== member),
    ]),
  );

  const isNeeded = new Set([...needs.values()].flat());
  const aliased = tsconfigsIn(folders(root)).flatMap((config) =>
    stringsIn(valueIn(config, ['compilerOptions', 'paths'])),
  );
  const global = turbo.flatMap(({ config }) => stringsIn(valueIn(config, ['globalDependencies'])));
  const shared = [
    ...declared(root),
    ...tsconfigsIn(folders(root))
      .flatMap((config) => stringsIn(valueIn(config, ['extends'])))
      .flatMap(meant(root)),
    ...aliased.flatMap((text) => at(root, text)).filter((member) => !isNeeded.has(member)),
    ...global.filter((text) => !/^[*!$]/.test(text)).flatMap((text) => at(root, text)),
  ];
  return { needs, shared: new Set(shared) };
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
