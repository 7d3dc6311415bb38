// Finds what a command's name stands for: a block, a function, a cmdlet or a program.
import { once } from '../../shared/collections.ts';
import type { Command, Node, Parameter } from '../../shell/pwsh/tree.ts';
import { nodesIn } from '../../shell/pwsh/tree.ts';
import { UNKNOWN } from '../../shell/unknown.ts';
import { customVerdicts } from '../command-rules/custom.ts';
import { type Binding, bind } from './binding.ts';
import { callBlock, followBlocks, runInScope } from './blocks.ts';
import { CONTENT_CMDLETS } from './cmdlets/content.ts';
import { ITEM_CMDLETS } from './cmdlets/items.ts';
import { OBJECT_CMDLETS } from './cmdlets/objects.ts';
import { SESSION_CMDLETS } from './cmdlets/session.ts';
import type { Cmdlet } from './cmdlets/types.ts';
import { runNative } from './native.ts';
import { callIn, pathFrom } from './programs.ts';
import type { Argument, Shell } from './shell.ts';
import { itemText, mayBeTrue, ofKind, TRUE, textOf, type Value } from './values.ts';
import { isFlag, runFileCommand } from './windows-programs.ts';

/** Aliases on Windows that are programs elsewhere. With arguments that the cmdlet would refuse, the program is meant. */
const ALSO_A_PROGRAM = /^(?:rm|rmdir|ls|cat|cp|mv|mkdir|sort|tee|diff|curl|wget)$/;
/** These run the blocks that they are given themselves, or keep them. */
const TAKES_BLOCKS = /^(?:foreach-object|where-object|invoke-command|set-variable|write-output)$/;

const cmdlets = once(() => {
  const all = Object.entries({ ...ITEM_CMDLETS, ...CONTENT_CMDLETS, ...OBJECT_CMDLETS, ...SESSION_CMDLETS });
  const byName = new Map<string, Cmdlet & { name: string; family: string }>();
  for (const [key, cmdlet] of all) {
    const names = key.split(' ');
    for (const [at, alias] of names.entries()) {
      const name = names.slice(0, at + 1).findLast((each) => each.includes('-')) ?? alias;
      byName.set(alias, { ...cmdlet, name, family: names[0] as string });
    }
  }
  return byName;
});

export function isCmdlet(name: string): boolean {
  return cmdlets().has(name.toLowerCase());
}

export function runCommand(command: Command, shell: Shell, input?: Value): Value {
  const [target = UNKNOWN] = shell.evaluate(command.name, shell);
  const args = command.args.flatMap((arg) => argumentsFrom(arg, shell));
  if (command.name.type !== 'Text') shell.analysis.mayWrite = true;
  if (typeof target !== 'string' && target.kind === 'code') {
    return command.operator === '.'
      ? runInScope(target.block, args, shell)
      : callBlock(target.block, args, shell, input);
  }
  const written =
    typeof target !== 'string' && target.kind === 'table' ? textOf(target.entries.get('source')) : itemText(target);
  const defined = shell.commands.get(written.toLowerCase()) ?? written;
  if (typeof defined !== 'string') return callBlock(defined, args, shell, input);
  const output = runCmdlet(defined, args, shell, input);
  if (output) return output;

  // What a variable holds here is only a likely value, and another could make the program write.
  if (command.args.some(isComputed)) shell.analysis.mayWrite = true;
  const takesSource = /(?:pwsh|powershell)(?:\.exe)?$/i.test(defined);
  if (!takesSource)
    followBlocks(
      args.flatMap(({ value = [] }) => value),
      shell,
      input,
    );
  return runNative(defined, asWords(args, takesSource), shell, input);
}

function isComputed(arg: Node | Parameter): boolean {
  const node = arg.type === 'Parameter' ? arg.value : arg;
  return node !== undefined && nodesIn(node).some(({ type }) => type !== 'Text' && type !== 'Sequence');
}

function argumentsFrom(arg: Node | Parameter, shell: Shell): Argument[] {
  if (arg.type === 'Parameter') return [{ name: arg.name, value: arg.value && shell.evaluate(arg.value, shell) }];
  const value = shell.evaluate(arg, shell);
  if (arg.type !== 'Variable' || !arg.isSplat) return [{ value }];
  return value.flatMap((item): Argument[] => {
    if (typeof item === 'string') return [/^-[a-z]+$/i.test(item) ? { name: item.slice(1) } : { value: [item] }];
    return item.kind === 'table' ? [...item.entries].map(([name, value]) => ({ name, value })) : [{ value: [item] }];
  });
}

/** The arguments as a program gets them. Only PowerShell itself is handed the source of a block. */
function asWords(args: Argument[], takesSource = false): string[] {
  return args.flatMap(({ name, value }) => {
    if (name !== undefined) return value ? `-${name}:${textOf(value, ',')}` : `-${name}`;
    return (value ?? []).map((item) => (takesSource || ofKind('code', [item]).length === 0 ? itemText(item) : UNKNOWN));
  });
}

/** Gives undefined if a program is meant. */
function runCmdlet(written: string, args: Argument[], shell: Shell, input?: Value): Value | undefined {
  const alias = written.toLowerCase().replace(/^microsoft\.powershell\.\w+\\/, '');
  if (/^cd(?:\.\.|\\|~)$/.test(alias)) return runCmdlet('cd', [{ value: [alias.slice(2)] }], shell);
  const cmdlet = cmdlets().get(alias);
  if (!cmdlet) return undefined;
  const words = asWords(args);
  // Whoever writes `rd /s /q` means cmd's command.
  const paths = words.map((word) => pathFrom(word, shell));
  const asInCmd = words.some(isFlag) ? runFileCommand(alias, paths, shell, input) : undefined;
  if (asInCmd) return asInCmd;

  const binding = bind(
    args.filter(({ name, value }) => name !== undefined || textOf(value) !== '--'),
    cmdlet.parameters,
  );
  if (ALSO_A_PROGRAM.test(alias) && meansProgram(alias, words, binding)) return undefined;
  const { values, rest } = binding;
  if (textOf(values.get('WhatIf')) === TRUE) {
    shell.analysis.mayWrite = true;
    return [];
  }
  shell.analysis.customVerdicts.push(...customVerdicts(callIn(shell, cmdlet.name, words)));
  if (!TAKES_BLOCKS.test(cmdlet.family))
    followBlocks(
      args.flatMap(({ value = [] }) => value),
      shell,
      input,
    );
  const output = cmdlet.run({
    shell,
    input,
    rest,
    get: (name) => values.get(name),
    has: (name) => mayBeTrue(values.get(name)),
  });
  if (values.has('OutVariable')) shell.variables.set(textOf(values.get('OutVariable')).toLowerCase(), output);
  return output;
}

function meansProgram(alias: string, words: string[], { fits }: Binding): boolean {
  if (words.some((word) => /^--\w|^-\d/.test(word))) return true;
  if (!/^(?:sort|diff|curl|wget|tee)$/.test(alias)) return !fits;
  // The letters of these programs are prefixes of the cmdlets' parameters too.
  const options = words.filter((word) => word.startsWith('-'));
  return options.length > 0 && !options.some((word) => /^-[A-Z][a-z]{2}/.test(word));
}
