// Follows a command line for cmd.exe.
import { type CmdNode, type CmdRedirect, parseCmd } from '../../shell/cmd.ts';
import { UNKNOWN, UNSET } from '../../shell/unknown.ts';
import { absolutePath } from '../commands/shell-path.ts';
import { runNative } from './native.ts';
import { pathFrom, readFiles, run, writeText } from './programs.ts';
import type { Shell } from './shell.ts';
import { asLines, itemText, type Value } from './values.ts';
import { environmentValue, setEnvironment } from './variables.ts';
import { isFlag, runFileCommand } from './windows-programs.ts';

/** These need no space before a flag or a dot, as in `rd/s` and `cd..`. */
const JOINED_COMMAND = /^(rd|rmdir|del|erase|dir|cd|chdir|echo(?=\.))([/\\.](?!exe$).*)$/is;

export function runCmdLine(line: string, shell: Shell, input?: Value): Value {
  shell.analysis.countSource(line);
  return follow(parseCmd(line), shell, input);
}

function follow(node: CmdNode, shell: Shell, input?: Value): Value {
  return shell.analysis.nested(() => {
    switch (node.type) {
      case 'Simple':
        return redirected(node.redirects, shell, input, (given) => runWords(expanded(node.words, shell), shell, given));
      case 'Group':
        return redirected(node.redirects, shell, input, (given) =>
          node.items.flatMap((item) => follow(item, shell, given)),
        );
      case 'Pipe':
        return node.stages.reduce((piped: Value | undefined, stage) => follow(stage, shell, piped), input) ?? [];
      case 'If': {
        const [absent = UNKNOWN] = node.absent === undefined ? [] : pathsOf([node.absent], shell);
        const path = absolutePath(absent, shell.scope.cwd);
        const output = shell.analysis.steps.whileAbsent(path, () => follow(node.body, shell));
        return node.otherwise ? [...output, ...follow(node.otherwise, shell)] : output;
      }
      case 'For':
        return loopItems(node, shell).flatMap((item) => {
          shell.variables.set(node.variable, [item]);
          return follow(node.body, shell);
        });
    }
  });
}

function loopItems({ options, items }: Extract<CmdNode, { type: 'For' }>, shell: Shell): Value {
  const has = (flag: string): boolean => options.some((option) => option.toLowerCase() === flag);
  const line = expanded(items, shell).join(' ');
  if (has('/l')) return [UNKNOWN];
  if (has('/f'))
    return /^['`]/.test(line) ? runCmdLine(line.slice(1, -1), shell) : readFiles(pathsOf(items, shell), shell);
  const names = pathsOf(items, shell).flatMap((item) => item.split(/[,;]/).filter(Boolean));
  const [folder = '.'] = pathsOf(options, shell).filter((option) => !isFlag(option));
  return has('/r') ? names.map((name) => `${folder}/**/${name}`) : names;
}

/** Puts in the values of `%NAME%`, and of the `%i` of a loop. */
function expanded(words: string[], shell: Shell): string[] {
  const substitute = (written: string, name?: string, modifiers?: string, letter?: string): string => {
    if (name)
      return /^cd$/i.test(name) ? shell.scope.cwd : name.includes(':') ? UNKNOWN : environmentValue(name, shell);
    const [item] = shell.variables.get(letter ?? '') ?? [];
    if (item === undefined) return written;
    return /^~?f?$/.test(modifiers ?? '') ? itemText(item) : UNKNOWN;
  };
  return words.map((word) => {
    const text = word.replace(/%(\w{2,}(?::[^%]{0,80})?|\w(?=%))%|%%?(~[fdpnx]{0,5})?([a-z])/gi, substitute);
    shell.analysis.countWork(text.length);
    return text;
  });
}

function pathsOf(words: string[], shell: Shell): string[] {
  return expanded(words, shell).map((word) => pathFrom(word, shell));
}

function redirected(
  redirects: CmdRedirect[],
  shell: Shell,
  piped: Value | undefined,
  step: (input?: Value) => Value,
): Value {
  const source = redirects.findLast(({ operator }) => operator === '<');
  let output = step(source ? readFiles(pathsOf([source.target], shell), shell) : piped);
  for (const { operator, target } of redirects) {
    if (operator === '<' || /^con$/i.test(target)) continue;
    const isOutput = /^1?>/.test(operator);
    const [path = UNKNOWN] = pathsOf([target], shell);
    if (!/^nul$/i.test(path)) writeText(path, isOutput ? asLines(output) : UNKNOWN, operator.endsWith('>>'), shell);
    if (isOutput) output = [];
  }
  return output;
}

function runWords([first = '', ...rest]: string[], shell: Shell, input?: Value): Value {
  const written = first.replace(/^@/, '');
  const [, start = written, joined] = JOINED_COMMAND.exec(written) ?? [];
  const args = joined === undefined ? rest : [joined, ...rest];
  const name = start.toLowerCase();
  const paths = args.map((arg) => pathFrom(arg, shell));
  switch (name) {
    case '':
      return [];
    case 'echo':
      return [args.join(' ')];
    case 'set':
      return setVariable(args, shell);
    case 'cd':
    case 'chdir':
    case 'pushd': {
      const folder = paths.filter((path) => !/^\/d$/i.test(path)).join(' ');
      return folder === '' ? [shell.scope.cwd] : run([name === 'pushd' ? name : 'cd', '--', folder], shell);
    }
    case 'call':
      return shell.analysis.nested(() => runWords(args, shell, input));
    case 'start': {
      // A title, if there is one, is empty or has spaces.
      const at = args.findIndex((arg) => !/^\/\w+$|^$|\s/.test(arg) || /\.exe$/i.test(arg));
      return shell.analysis.nested(() => runWords(at === -1 ? [] : args.slice(at), shell));
    }
    default:
      return runFileCommand(name, paths, shell, input) ?? runNative(start, args, shell, input);
  }
}

function setVariable(args: string[], shell: Shell): Value {
  const [name = '', ...value] = args.join(' ').split('=');
  if (value.length === 0) return run(['printenv'], shell);
  setEnvironment(name.replace(/^\/[ap] /i, ''), [isFlag(args[0] ?? '') ? UNKNOWN : value.join('=') || UNSET], shell);
  return [];
}
