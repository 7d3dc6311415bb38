// Programs, as PowerShell and cmd start them.
import { absolutePath } from '../commands/shell-path.ts';
import { runSource } from './blocks.ts';
import { pathFrom, run } from './programs.ts';
import type { Shell } from './shell.ts';
import type { Value } from './values.ts';
import { runWindowsProgram } from './windows-programs.ts';

/** In their arguments, a backslash is as likely to belong to code or a pattern as to a path. */
const TAKES_CODE =
  /^(?:[ef]?grep|rg|g?sed|[gm]?awk|jq|yq|perl|node|python[\d.]*|py|(?:ba|z)?sh|wsl|printf|psql|mysql)$/;
const STARTS_AS_PATH = /^(?:(?:\.{1,2}|~|[a-z]:)[\\/]|\\\\|~$)/i;

export function runNative(written: string, args: string[], shell: Shell, input?: Value): Value {
  const path = pathFrom(written, shell);
  const script = shell.analysis.writtenFiles.get(absolutePath(path, shell.scope.cwd));
  if (script !== undefined && /\.ps1$/i.test(path)) {
    const given = args.map((arg) => (/^-\w+$/.test(arg) ? { name: arg.slice(1) } : { value: [arg] }));
    return runSource(script, shell, given);
  }
  if (script !== undefined && /\.(?:bat|cmd)$/i.test(path)) return run(['cmd', '/c', script], shell);

  const program = path.replace(/^.*\/|\.(?:exe|com|cmd|bat|ps1)$/gis, '').toLowerCase();
  // A script of the project's may have the name of any program.
  const start = path.includes('/') ? path : program;
  if (start !== path.toLowerCase().replace(/\.exe$/, '')) shell.analysis.mayWrite = true;
  if (/^(?:cmd|pwsh|powershell)$/.test(program)) return run([program, ...args], shell, input);
  const isPath = (arg: string): boolean => STARTS_AS_PATH.test(arg) || !(TAKES_CODE.test(program) || /\s/.test(arg));
  const given = args.map((arg) => (isPath(arg) ? slashed(arg, shell) : arg));
  return runWindowsProgram(program, given, shell, input) ?? run([start, ...given], shell, input);
}

function slashed(arg: string, shell: Shell): string {
  return STARTS_AS_PATH.test(arg) ? pathFrom(arg, shell) : arg.replaceAll('\\', '/');
}
