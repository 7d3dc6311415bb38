// Hands programs and files to the rules, which know them by their POSIX names.

import type { Stats } from 'node:fs';
import { isOnWindows } from '../../shared/windows-paths.ts';
import { isKnown, UNKNOWN } from '../../shell/unknown.ts';
import type { Call } from '../commands/analysis.ts';
import { absolutePath } from '../commands/shell-path.ts';
import { entryAt } from '../paths.ts';
import type { GuardFinding } from '../verdict.ts';
import type { Shell } from './shell.ts';
import { asLines, isSecret, itemText, SECRET, type Value, withoutMark } from './values.ts';

const REMEDY = 'In PowerShell, `Select-String -Quiet` tests for a name.';

/** A path as the rules take it. PowerShell's own commands take either slash, on every system. */
export function pathFrom(written: string, { analysis: { context } }: Shell): string {
  const drive = /^[a-z]:/i.exec(context.root)?.[0] ?? '';
  const path = withoutMark(written)
    .replace(/^(?:Microsoft\.PowerShell\.Core\\)?FileSystem::/i, '')
    .replace(/^\\\\\?\\(?=[a-z]:)/i, '')
    // With its drive, `\c` is not taken for a mount of Git Bash's.
    .replace(/^(?=\\(?![\\?]))/, drive)
    .replace(/^~(?=[\\/]|$)/, () => context.home)
    .replaceAll('\\', '/');
  if (isOnWindows(context.root)) return path;
  // A drive is never a folder's name here. Under WSL, the shells of Windows reach the files that are mounted there.
  return path.replace(/^([a-z]):\//i, (_, letter: string) => `/mnt/${letter.toLowerCase()}/`);
}

/** The paths of files among the items. Other drives, such as `Env:` and `HKCU:`, hold none. */
export function pathsIn(value: Value | undefined, shell: Shell): string[] {
  const paths = (value ?? []).map((item) => pathFrom(itemText(item), shell));
  return paths.filter((path) => !/^(?:env|variable|function|alias|cert|wsman|hk\w+|registry:):/i.test(path));
}

/** What is on disk at a path. */
export function entryFor(path: string, { scope, analysis }: Shell): Stats | undefined {
  analysis.countPathWork(path, scope.cwd);
  return entryAt(absolutePath(path, scope.cwd));
}

/** A call of a command, for the rules that are asked directly. */
export function callIn({ analysis, scope, input }: Shell, program = '', args: string[] = []): Call {
  return { analysis, scope, input, program, args, cwd: scope.cwd, context: analysis.context };
}

/** Notes that the value is shown, or given to a program that may show it. */
export function reveal(value: Value, { analysis, secrets }: Shell): void {
  if (!isSecret(value)) return;
  const found = secrets.length > 0 ? secrets : [analysis.loadedSecrets ?? []].flat();
  const withRemedy = ({ rule, reason }: GuardFinding): GuardFinding => ({
    rule,
    reason: rule === 'env-file' && !reason.endsWith(REMEDY) ? `${reason} ${REMEDY}` : reason,
  });
  analysis.exposures.push(...found.map(withRemedy));
}

/** Judges a program, and gives the lines that it would print. */
export function run(argv: string[], shell: Shell, input?: Value): Value {
  const { analysis, scope, engine, secrets } = shell;
  reveal(argv, shell);
  const stdin = {
    text: input ? withoutMark(asLines(input)) : UNKNOWN,
    exposures: input && isSecret(input) ? [...secrets] : [],
  };
  const [output, exposures] = analysis.captureExposures(() =>
    engine.runProgram(argv.map(withoutMark), { analysis, scope, input: stdin }),
  );
  const printed = [...exposures, ...stdin.exposures];
  secrets.push(...printed.filter(({ reason }) => !secrets.some((known) => known.reason === reason)));
  const lines = output === '' ? [] : output.replace(/\r?\n$/, '').split(/\r?\n/);
  analysis.countWork(lines.length * 10);
  if (printed.length === 0) return lines;
  return [(isKnown(output) ? UNKNOWN : output) + SECRET];
}

/** Judges a write of text to a file, as a redirection's is judged. */
export function writeText(path: string, text: string, appends: boolean, shell: Shell): void {
  shell.engine.redirectOutput(path, appends, shell, () => {
    reveal([text], shell);
    return withoutMark(text);
  });
}

/** Judges the deletion of files, and of folders if it is recursive. */
export function remove(paths: string[], isRecursive: boolean, shell: Shell): void {
  run(['rm', isRecursive ? '-rf' : '-f', '--', ...paths], shell);
}

export function readFiles(paths: string[], shell: Shell): Value {
  return paths.length > 0 ? run(['cat', '--', ...paths], shell) : [UNKNOWN];
}

/** Follows what may or may not run. If it changes the folder, there is no telling where the next command starts. */
export function maybe<Result>({ scope }: Shell, follow: () => Result): Result {
  const start = scope.cwd;
  const result = follow();
  if (scope.cwd !== start) scope.cwd = UNKNOWN;
  return result;
}

/** The arguments that Windows makes of a command line. */
export function splitCommandLine(line: string): string[] {
  return (line.match(/(?:"[^"]*"|\S)+/g) ?? []).map((word) => word.replaceAll('"', ''));
}
