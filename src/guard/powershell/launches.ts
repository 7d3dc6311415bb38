// What `cmd`, `pwsh` and `powershell` are told to run.
import { absolutePath } from '../commands/shell-path.ts';
import { bind } from './binding.ts';
import { runSource } from './blocks.ts';
import { runCmdLine } from './cmd.ts';
import { runNative } from './native.ts';
import { pathFrom } from './programs.ts';
import type { Shell } from './shell.ts';
import type { Value } from './values.ts';

/** Of those that begin alike, the first is the one that a short prefix means. */
const OPTIONS =
  'Command|c CommandWithArgs|cwa EncodedCommand|e|ec= File|f ExecutionPolicy|ex|ep= WindowStyle|w= WorkingDirectory|wd|wo= ' +
  'OutputFormat|o|of= InputFormat|if= ConfigurationName= SettingsFile= Version= Interactive|i';

export function startCmd(args: string[], shell: Shell): Value {
  // Git Bash takes `/c` for a path, so it is written `//c` there.
  const words = args.map((arg) => arg.replace(/^\/(?=\/[a-z](?::\w*)?$)/i, ''));
  const at = words.findIndex((word) => /^\/[ckr]/i.test(word));
  if (at === -1) return runCmdLine(shell.input.text, shell);
  const parts = [(words[at] as string).slice(2), ...words.slice(at + 1)].filter((part, index) => index > 0 || part);
  const quoted = (part: string): string => (/^$|^[^"]*\s[^"]*$/.test(part) ? `"${part}"` : part);
  const line =
    parts.length === 1 ? (parts[0] as string).replace(/^"(.*)"$/s, outerQuotes) : parts.map(quoted).join(' ');
  return runCmdLine(line, shell, [shell.input.text]);
}

/** cmd takes off the quotes around its whole line, unless they are those of a program's path. */
function outerQuotes(line: string, inner: string): string {
  return /^[^"]*\.exe"/i.test(inner) ? line : inner;
}

export function startPowerShell(program: string, args: string[], shell: Shell): Value {
  for (let at = 0; at < args.length; at++) {
    const name = /^(?:--?|\/)([a-z]+)$/i.exec(args[at] as string)?.[1];
    // With no option before it, Windows PowerShell takes the rest for a command, and PowerShell 7 for a file.
    if (name === undefined) return runRest(program === 'pwsh' ? 'File' : 'Command', args.slice(at), shell);
    const { values } = bind([{ name }, { value: [] }], OPTIONS);
    const [[option, value] = ['', ['']]] = values;
    if (/^(?:Command|File)/.test(option)) return runRest(option, args.slice(at + 1), shell);
    const given = value.length === 0 ? (args[++at] ?? '') : '';
    if (option === 'WorkingDirectory') shell.scope.cwd = absolutePath(pathFrom(given, shell), shell.scope.cwd);
    if (option === 'EncodedCommand') {
      return runSource(/^[\w+/=\s]+$/.test(given) ? Buffer.from(given, 'base64').toString('utf16le') : given, shell);
    }
  }
  return runSource(shell.input.text, shell);
}

function runRest(option: string, [first = '-', ...rest]: string[], shell: Shell): Value {
  if (first === '-') return runSource(shell.input.text, shell);
  if (option === 'File') return runNative(first, rest, shell);
  if (option === 'Command') return runSource([first, ...rest].join(' '), shell);
  const args = rest.map((arg) => ({ value: [arg] }));
  return runSource(first, shell, args);
}
