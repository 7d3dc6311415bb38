// The cmdlets that list, make, move and delete files and folders.
import { posix } from 'node:path';
import { hasWildcard } from '../../../shared/wildcard.ts';
import { isKnown, UNKNOWN } from '../../../shell/unknown.ts';
import { absolutePath, hasKnownStart } from '../../commands/shell-path.ts';
import { expandPath } from '../../writes/expand-path.ts';
import { parentOf } from '../dotnet.ts';
import { callIn, entryFor, pathFrom, pathsIn, remove, run, writeText } from '../programs.ts';
import type { Shell } from '../shell.ts';
import { type Item, itemText, textOf, type Value } from '../values.ts';
import { setEnvironment, variableValue } from '../variables.ts';
import type { Cmdlets, Invocation } from './types.ts';

export const PATH = 'Path|LiteralPath|PSPath|LP#';
export const SELECTION = 'Force Filter= Include= Exclude= Credential=';
const LISTING = `${PATH} Filter# Include= Exclude= Recurse|s Depth= Force Name Attributes= Directory|ad File|af Hidden|ah ReadOnly|ar System|as FollowSymlink`;
const TRANSFER = `${PATH} Destination# ${SELECTION} Recurse PassThru Container`;
const NEW_ITEM = 'Path# Name= ItemType|Type= Value|Target= Force Credential=';

export const ITEM_CMDLETS: Cmdlets = {
  'remove-item ri rm rmdir rd del erase': { parameters: `${PATH} Recurse|rf|fr ${SELECTION} Stream=`, run: removeItem },
  'get-childitem gci ls dir': { parameters: LISTING, run: listChildren },
  'get-item gi': { parameters: `${PATH} ${SELECTION} Stream=`, run: getItem },
  'resolve-path rvpa convert-path cvpa': { parameters: `${PATH} Relative RelativeBasePath= Force`, run: getItem },
  'copy-item cpi cp copy': { parameters: TRANSFER, run: (call) => transfer(['cp', '-r'], call) },
  'move-item mi mv move': { parameters: TRANSFER, run: (call) => transfer(['mv'], call) },
  'rename-item rni ren': { parameters: `${PATH} NewName# Force PassThru`, run: renameItem },
  'new-item ni': { parameters: NEW_ITEM, run: (call) => newItem(textOf(call.get('ItemType')), call) },
  'mkdir md': { parameters: NEW_ITEM, run: (call) => newItem('directory', call) },
  'new-temporaryfile': { parameters: '', run: ({ shell }) => entries(pathsIn(run(['mktemp'], shell), shell), shell) },
  'test-path': { parameters: `${PATH} PathType|Type= ${SELECTION} IsValid NewerThan= OlderThan=`, run: testPath },
  'join-path': { parameters: 'Path|PSPath# ChildPath# AdditionalChildPath= Resolve', run: joinPath },
  'split-path': { parameters: `${PATH} Parent Leaf LeafBase Extension Qualifier NoQualifier Resolve`, run: splitPath },
  'set-location sl cd chdir': { parameters: `${PATH} PassThru StackName=`, run: (call) => changeFolder('cd', call) },
  'push-location pushd': { parameters: `${PATH} PassThru StackName=`, run: (call) => changeFolder('pushd', call) },
  'pop-location popd': { parameters: 'PassThru StackName=', run: ({ shell }) => run(['popd'], shell) },
  'get-location gl pwd': { parameters: '', run: ({ shell }) => variableValue('pwd', shell) },
};

/** What a cmdlet is to work on: what it is told, or else what is piped in. */
export function subjects({ get, input }: Invocation): Value | undefined {
  const given = get('Path');
  return given?.some((item) => typeof item !== 'string' && item.kind === 'code') ? input : (given ?? input);
}

/** The names in paths such as `Env:HUSKY`. */
export function environmentNames(value: Value = []): string[] {
  return value.flatMap((item) => /^env:[\\/]?(.*)/is.exec(itemText(item))?.[1] ?? []);
}

export function readEnvironment(value: Value | undefined, shell: Shell): Value {
  return environmentNames(value).flatMap((name) =>
    name === '' || hasWildcard(name) ? run(['printenv'], shell) : variableValue(`env:${name}`, shell),
  );
}

/** The paths that are left once `-Filter` and `-Include` have chosen among what they name. */
export function selected(paths: string[], { get, has }: Invocation): string[] {
  const [filter, include] = [get('Filter'), get('Include')];
  const names = (filter && !/^\*(?:\.\*)?$/.test(textOf(filter)) ? filter : (include ?? filter))?.map(itemText);
  if (!names) return paths;
  return paths.flatMap((path) => {
    const folder = path.replace(/(?:^|\/)\*(?:\.?\*)?$/, '') || (path.startsWith('/') ? '' : '.');
    if (hasWildcard(posix.basename(folder)) && folder === path) return [path];
    return names.map((name) => `${folder}/${has('Recurse') || path.endsWith('**') ? '**/' : ''}${name}`);
  });
}

/** Here a wildcard matches a dot at the start of a name, which the rules' wildcards do not. */
export function withDotFiles(paths: string[], shell: Shell): string[] {
  return paths.flatMap((path) => {
    const name = posix.basename(path);
    if (!name.startsWith('*') || path.includes('**') || !isKnown(absolutePath(path, shell.scope.cwd))) return path;
    return [path, ...expandPath(`${posix.dirname(path)}/.${name}`, callIn(shell))];
  });
}

function entries(paths: string[], { scope }: Shell): Item[] {
  return paths.map((path) => ({
    kind: 'entry',
    path: hasKnownStart(path, scope.cwd) ? absolutePath(path, scope.cwd) : path,
  }));
}

function removeItem(call: Invocation): Value {
  const { shell, rest, has } = call;
  const targets = [...(subjects(call) ?? []), ...rest.filter((item) => !itemText(item).startsWith('-'))];
  for (const name of environmentNames(targets)) setEnvironment(name, [], shell);
  const paths = selected(pathsIn(targets, shell), call);
  remove(call.get('Exclude') ? paths : withDotFiles(paths, shell), has('Recurse'), shell);
  return [];
}

function listChildren(call: Invocation): Value {
  const { shell, get, has } = call;
  const given = subjects(call) ?? ['.'];
  const isDeep = has('Recurse') || get('Depth') !== undefined;
  const paths = pathsIn(given, shell).map((written) => {
    const path = written.replace(/(?<=.)\/$/, '');
    const name = posix.basename(path);
    if (hasWildcard(name)) return isDeep ? `${posix.dirname(path)}/**/${name}`.replace(/\*\*\/\*$/, '**') : path;
    return isFile(path, shell) ? path : `${path}/${isDeep ? '**' : '*'}`;
  });
  const found = selected(paths, call);
  return [...readEnvironment(given, shell), ...entries(found, shell)];
}

/** A name with an ending is taken for a file's, unless the disk says otherwise. */
function isFile(path: string, shell: Shell): boolean {
  const entry = entryFor(path, shell);
  return entry ? entry.isFile() : /\.\w+$/.test(path);
}

function getItem(call: Invocation): Value {
  const { shell } = call;
  const given = subjects(call);
  return [...readEnvironment(given, shell), ...entries(selected(pathsIn(given, shell), call), shell)];
}

function transfer(program: string[], call: Invocation): Value {
  const { shell, get, rest } = call;
  const destination = get('Destination') ?? ['.'];
  const isComputed = destination.some((item) => typeof item !== 'string' && item.kind === 'code');
  const sources = selected(pathsIn(subjects(call), shell), call);
  run([...program, '--', ...sources, ...pathsIn([...(isComputed ? [UNKNOWN] : destination), ...rest], shell)], shell);
  return [];
}

function renameItem(call: Invocation): Value {
  const { shell, get } = call;
  const [name] = get('NewName') ?? [];
  const leaf = typeof name === 'string' ? posix.basename(pathFrom(name, shell)) : UNKNOWN;
  for (const path of pathsIn(subjects(call), shell)) run(['mv', '--', path, `${posix.dirname(path)}/${leaf}`], shell);
  return [];
}

function newItem(type: string, { shell, get, has, input }: Invocation): Value {
  const [name, value] = [get('Name'), get('Value') ?? input];
  const given = (get('Path') ?? ['.']).map((item) => (name ? `${itemText(item)}/${textOf(name)}` : item));
  for (const variable of environmentNames(given)) setEnvironment(variable, value ?? [], shell);
  const paths = pathsIn(given, shell);
  shell.analysis.mayWrite = true;
  for (const path of paths) {
    if (/^d/i.test(type)) run(['mkdir', '-p', '--', path], shell);
    else if (/^[sjh]/i.test(type))
      run(['ln', has('Force') ? '-sf' : '-s', '--', ...pathsIn(value, shell), path], shell);
    // Without -Force it leaves a file that exists.
    else if (has('Force') || !entryFor(path, shell)) writeText(path, textOf(value), false, shell);
  }
  return entries(paths, shell);
}

function testPath(call: Invocation): Value {
  const { shell } = call;
  const [path] = pathsIn(subjects(call), shell);
  return [path === undefined ? UNKNOWN : { kind: 'test', path: absolutePath(path, shell.scope.cwd), isNegated: false }];
}

function joinPath(call: Invocation): Value {
  const { get, rest } = call;
  const children = [...(get('ChildPath') ?? []), ...(get('AdditionalChildPath') ?? []), ...rest].map(itemText);
  const append = (start: string, next: string): string =>
    `${start.replace(/[\\/]$/, '')}/${next.replace(/^[\\/]/, '')}`;
  return (subjects(call) ?? [UNKNOWN]).map((item) => children.reduce(append, itemText(item)));
}

function splitPath(call: Invocation): Value {
  const { shell, has } = call;
  return pathsIn(subjects(call), shell).map((path) => {
    if (has('Leaf')) return isKnown(path) && !hasWildcard(path) ? posix.basename(path) : UNKNOWN;
    return ['LeafBase', 'Extension', 'Qualifier', 'NoQualifier'].some(has) ? UNKNOWN : parentOf(path);
  });
}

function changeFolder(program: string, call: Invocation): Value {
  const { shell } = call;
  const given = subjects(call);
  if (!given) return run(program === 'cd' ? ['cd'] : ['pushd', '.'], shell);
  return run([program, '--', pathsIn(given, shell)[0] ?? UNKNOWN], shell);
}
