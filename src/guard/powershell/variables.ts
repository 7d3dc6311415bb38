import { join } from 'node:path';
import { UNKNOWN, UNSET } from '../../shell/unknown.ts';
import type { Frame } from '../commands/analysis.ts';
import { tempFolders } from '../commands/temp-folders.ts';
import { pathFrom, readFiles } from './programs.ts';
import type { Shell } from './shell.ts';
import { FALSE, isSecret, SECRET, TRUE, textOf, type Value, withoutMark } from './values.ts';

const SCOPE = /^(?:global|script|local|private|using|variable):/;
export const AUTOMATIC_VARIABLE =
  /^(?:[_?$^]|psitem|args|input|error|host|matches|pid|profile|lastexitcode|myinvocation|is(?:windows|linux|macos)|ps(?!scriptroot)\w+)$/;

export function variableValue(written: string, shell: Shell): Value {
  if (written.startsWith('env:')) {
    const value = environmentValue(written.slice('env:'.length), shell);
    // A variable that nothing else has set can only have come from the file that was loaded.
    return [value === UNSET && shell.analysis.loadedSecrets ? UNKNOWN + SECRET : value];
  }
  // `${C:notes.txt}` is the text of that file.
  if (/^[a-z]:/.test(written)) return readFiles([pathFrom(written.replace(/^.:(?![\\/])/, ''), shell)], shell);
  const name = written.replace(SCOPE, '').replace(/^psitem$/, '_');
  shell.unusedSecrets.delete(name);
  switch (name) {
    case 'null':
      return [];
    case 'true':
      return [TRUE];
    case 'false':
      return [FALSE];
    case 'home':
      return [shell.analysis.context.home];
    case 'pwd':
      return [{ kind: 'entry', path: shell.scope.cwd }];
    default:
      return shell.variables.get(name) ?? [AUTOMATIC_VARIABLE.test(name) ? UNKNOWN : UNSET];
  }
}

export function setVariable(written: string, value: Value, shell: Shell): void {
  const name = written.replace(SCOPE, '');
  if (written.startsWith('env:')) setEnvironment(written.slice('env:'.length), value, shell);
  else if (name.includes(':')) shell.analysis.mayWrite = true;
  else (/^(?:global|script):/.test(written) ? shell.variables.outermost() : shell.variables).set(name, value);
  if (name === 'erroractionpreference') shell.scope.exitsOnError = /^stop$/i.test(textOf(value));
  // It can give any cmdlet a file to write.
  if (name === 'psdefaultparametervalues') shell.analysis.mayWrite = true;
}

/** Windows ignores the letter case of these names. */
export function environmentValue(written: string, frame: Frame): string {
  const name = written.toUpperCase();
  const { env } = frame.analysis.context;
  const inherited = Object.keys(env).find((each) => each.toUpperCase() === name) ?? name;
  return frame.scope.get(name)?.[0] ?? env[inherited] ?? usualValue(name, frame) ?? UNSET;
}

export function setEnvironment(name: string, value: Value, { scope, analysis, secrets }: Shell): void {
  if (isSecret([name, ...value])) analysis.loadedSecrets ??= secrets[0];
  scope.set(withoutMark(name).toUpperCase(), [textOf(value) || UNSET], true);
}

/** What Windows always sets, though a hook may not be handed it. */
function usualValue(name: string, { analysis: { context } }: Frame): string | undefined {
  const [temp] = tempFolders(context);
  const values: Record<string, string | undefined> = {
    HOME: context.home,
    USERPROFILE: context.home,
    APPDATA: join(context.home, 'AppData', 'Roaming'),
    LOCALAPPDATA: join(context.home, 'AppData', 'Local'),
    TEMP: temp,
    TMP: temp,
    SYSTEMDRIVE: 'C:',
    SYSTEMROOT: 'C:\\Windows',
    WINDIR: 'C:\\Windows',
    PROGRAMFILES: 'C:\\Program Files',
    PROGRAMDATA: 'C:\\ProgramData',
  };
  return values[name];
}
