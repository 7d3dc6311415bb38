// Static members of .NET's types.
import { posix } from 'node:path';
import { isKnown, UNKNOWN } from '../../shell/unknown.ts';
import { absolutePath } from '../commands/shell-path.ts';
import { parseSource } from './blocks.ts';
import { pathFrom, pathsIn, readFiles, remove, reveal, run, writeText } from './programs.ts';
import type { Shell } from './shell.ts';
import { asLines, asWhole, derivedFrom, mayBeTrue, textOf, type Value } from './values.ts';
import { environmentValue, setEnvironment } from './variables.ts';

/** Types that can touch no file. */
export const HARMLESS_TYPE =
  /^(?:void|string|char|bool(?:ean)?|byte|u?int\d*|long|double|float|decimal|math|array|object|hashtable|ordered|ps(?:custom)?object|datetime(?:offset)?|timespan|guid|version|uri|regex|xml|switch|ref|convert|bitconverter|environment|io\.path|scriptblock|text\.[\w.]+|collections\.[\w.]+)$/;
const FOLDERS_IN_HOME: Record<string, string> = {
  userprofile: '',
  desktop: '/Desktop',
  mydocuments: '/Documents',
  personal: '/Documents',
};

export function staticProperty(type: string, name: string, shell: Shell): Value {
  if (name === 'directoryseparatorchar') return ['/'];
  if (type === 'environment' && name === 'currentdirectory') return [shell.analysis.context.cwd];
  if (type === 'text.encoding' || type.endsWith('specialfolder')) return [name];
  return [UNKNOWN];
}

export function staticCall(type: string, name: string, args: Value[], shell: Shell): Value {
  const result = /^(?:io\.)?(?:file|directory)$/.test(type)
    ? fileCall(name, args, shell)
    : name === 'new'
      ? construct(type, args, shell)
      : otherCall(`${type}.${name}`, args, shell);
  if (result) return result;
  if (!HARMLESS_TYPE.test(type)) shell.analysis.mayWrite = true;
  return derivedFrom(...args);
}

/** The object that `new` or a cast makes, if it stands for a file. */
export function construct(type: string, [first, second]: Value[], shell: Shell): Value | undefined {
  const paths = pathsIn(first, shell);
  if (/^io\.(?:file|directory)info$/.test(type)) return paths.map((path) => ({ kind: 'entry', path }));
  if (type === 'io.streamreader') return readFiles(paths, shell);
  if (type === 'io.streamwriter') for (const path of paths) writeText(path, UNKNOWN, mayBeTrue(second), shell);
  return undefined;
}

function fileCall(name: string, [first, second = [], third]: Value[], shell: Shell): Value | undefined {
  const [path = UNKNOWN] = pathsIn(first, shell);
  if (name === 'readalltext') return asWhole(readFiles([path], shell));
  if (/^(?:read|opentext|openread)/.test(name)) return readFiles([path], shell);
  if (name === 'exists') return [{ kind: 'test', path: absolutePath(path, shell.scope.cwd), isNegated: false }];
  if (/^(?:get|enumerate)(?:files|directories|filesystementries)$/.test(name)) {
    return [`${path}/${third ? '**/' : ''}${textOf(second) || '*'}`];
  }
  if (/^(?:write|append)all/.test(name)) {
    writeText(path, name.endsWith('lines') ? asLines(second) : textOf(second), name.startsWith('append'), shell);
  } else if (/^create(?:text)?$|^openwrite$/.test(name)) writeText(path, UNKNOWN, false, shell);
  else if (name === 'delete') remove([path], mayBeTrue(second), shell);
  else if (name === 'createdirectory') run(['mkdir', '-p', '--', path], shell);
  else if (name === 'copy') run(['cp', '--', path, ...pathsIn(second, shell)], shell);
  else if (name === 'move' || name === 'replace') run(['mv', '--', path, ...pathsIn(second, shell)], shell);
  else return undefined;
  return [];
}

function otherCall(method: string, args: Value[], shell: Shell): Value | undefined {
  const [first = '', second = ''] = args.map((arg) => textOf(arg));
  switch (method) {
    case 'io.path.combine':
    case 'io.path.join':
      return [pathsIn(args.flat(), shell).reduce(combined, '')];
    case 'io.path.getfullpath':
      return [absolutePath(pathFrom(first, shell), shell.scope.cwd)];
    case 'io.path.getdirectoryname':
      return [parentOf(pathFrom(first, shell))];
    case 'io.path.gettemppath':
      return [`${environmentValue('TEMP', shell)}/`];
    case 'io.path.gettempfilename':
      return run(['mktemp'], shell);
    case 'environment.getfolderpath': {
      const folder = FOLDERS_IN_HOME[first.toLowerCase()];
      return [typeof folder === 'string' ? shell.analysis.context.home + folder : UNKNOWN];
    }
    case 'environment.getenvironmentvariable':
      return shell.evaluate({ type: 'Variable', name: `env:${first}` }, shell);
    case 'environment.getenvironmentvariables':
      return run(['printenv'], shell);
    case 'environment.setenvironmentvariable':
      setEnvironment(first, [second], shell);
      return [];
    case 'console.write':
    case 'console.writeline':
      reveal(args.flat(), shell);
      return [];
    case 'string.isnullorempty':
    case 'string.isnullorwhitespace':
      return [UNKNOWN];
    case 'convert.frombase64string':
      return [isKnown(first) ? Buffer.from(first, 'base64').toString('latin1') : textOf(derivedFrom([first]))];
    case 'scriptblock.create': {
      const block = parseSource(first, shell);
      return block && [{ kind: 'code', block }];
    }
    case 'microsoft.visualbasic.fileio.filesystem.deletefile':
    case 'microsoft.visualbasic.fileio.filesystem.deletedirectory':
      remove(pathsIn(args[0], shell), method.endsWith('directory'), shell);
      return [];
    default:
      return undefined;
  }
}

function combined(start: string, next: string): string {
  return start === '' || /^(?:[a-z]:)?\//i.test(next) ? next : `${start}/${next}`;
}

/** The folder that holds a path. Those of a whole tree's entries could be any. */
export function parentOf(path: string): string {
  return path.includes('**') || !isKnown(path.charAt(0)) ? UNKNOWN : posix.dirname(path).replace(/^[a-z]:$/i, '$&/');
}
