// Follows shell source to the commands in it. Nothing is run.
import {
  type AndOr,
  type Assignment,
  type Command,
  childrenOf,
  type For,
  parseScript,
  type SyntaxNode,
} from '../../shell/syntax.ts';
import { UNKNOWN } from '../../shell/unknown.ts';
import { textAt } from './documents.ts';
import { absolutePath, type Frame, resolveFolder, resolvePath } from './frame.ts';
import { printedBy } from './output.ts';
import { type ExpansionContext, expandText, expandWord } from './words.ts';

/** Takes each command: its words, where it runs, and its text as it is written. */
export type Visit = (words: string[], frame: Frame, text: string) => void;

/** What lasts from one command of a script to the next. */
interface Shell {
  frame: Frame;
  source: string;
  visit: Visit;
  errexit: boolean;
  /** It has changed to a folder that we cannot tell, or that is not in the repository. */
  isInUnknownFolder?: boolean;
  /** An earlier command may have ended it with success. */
  mayHaveEnded?: boolean;
  functions: Map<string, { body: SyntaxNode; source: string }>;
  included: Set<string>;
}

/** Where a command is in its script. */
interface Position {
  /** It always runs, and the script's result depends on it. */
  decides: boolean;
  isIgnored?: boolean;
  input?: string;
}

const UNDECIDED: Position = { decides: false };
const MAX_ITEMS = 50;

export function walkShell(source: string, frame: Frame, errexit: boolean, visit: Visit): void {
  const shell: Shell = { frame, source, visit, errexit, functions: new Map(), included: new Set() };
  walk(parseScript(source), shell, { decides: true });
}

/** Visits the commands in a node, and gives what it would print. */
function walk(node: SyntaxNode, shell: Shell, position: Position): string {
  const undecided = { ...position, decides: false };
  switch (node.type) {
    case 'Script':
    case 'CompoundList':
      return walkList(node.commands, shell, position);
    case 'Statement':
      return walk(node.command, shell, node.background ? undecided : position);
    case 'AndOr':
      return walkChain(node, shell, position, true);
    case 'Pipeline':
      return node.commands.reduce((input, command) => walk(command, { ...shell }, { ...undecided, input }), UNKNOWN);
    case 'Subshell':
      return walk(node.body, { ...shell }, position);
    case 'BraceGroup':
      return walk(node.body, shell, position);
    case 'Redirected':
      return walk(node.command, shell, position);
    case 'Function':
      shell.functions.set(node.name.value, { body: node.body, source: shell.source });
      return '';
    case 'For':
      return walkFor(node, shell, undecided);
    case 'Command':
      return walkCommand(node, shell, position);
    case 'Word':
      return expandText(node, expansionContext(shell));
    default:
      for (const child of childrenOf(node)) walk(child, shell, undecided);
      return UNKNOWN;
  }
}

function walkList(statements: readonly SyntaxNode[], shell: Shell, position: Position): string {
  const printed = statements.map((statement, at) => {
    const isLast = at === statements.length - 1;
    const command = statement.type === 'Statement' && !statement.background ? statement.command : statement;
    if (command.type === 'AndOr') return walkChain(command, shell, position, isLast);
    const replacesShell = command.type === 'Command' && command.name?.value === 'exec';
    return walk(command, shell, {
      ...position,
      decides: position.decides && (isLast || shell.errexit || replacesShell),
    });
  });
  return printed.filter(Boolean).join(' ');
}

/** Walks `a && b || c`. Even under `set -e`, a script goes on when the first command of `a && b` fails. */
function walkChain({ commands, operators }: AndOr, shell: Shell, position: Position, isLast: boolean): string {
  const texts = commands.map(({ pos, end }) => shell.source.slice(pos, end));
  const fallbackAt = operators.indexOf('||') + 1 || commands.length;
  const fallback = texts.slice(fallbackAt).join(' ');
  const isFatal = fallback ? /^exit(?: +(?:[1-9]|\$\?))?$|^\{[^}]*\bexit +[1-9]/.test(fallback) : isLast;
  const isIgnored = /^(?:true|:|exit 0|echo [^;&|]*)$/.test(fallback);
  const printed = commands.map((command, at) => {
    if (isFatal && at >= fallbackAt) return '';
    const isConditional =
      at >= fallbackAt || texts.slice(0, at).some((text) => /^(?:\[|test |command |which )/.test(text));
    return walk(command, shell, {
      ...position,
      decides: position.decides && isFatal && !isConditional,
      isIgnored: position.isIgnored || (isIgnored && at < fallbackAt),
    });
  });
  return printed[fallbackAt - 1] ?? '';
}

function walkFor({ name, wordlist, body }: For, shell: Shell, position: Position): string {
  const items = wordlist?.flatMap((word) => expandWord(word, expansionContext(shell))) ?? shell.frame.parameters;
  for (const item of items.slice(0, MAX_ITEMS)) {
    const iteration = { ...shell };
    setVariable(iteration, name.value, item);
    walk(body, iteration, position);
  }
  return UNKNOWN;
}

function expansionContext(shell: Shell): ExpansionContext {
  return {
    frame: shell.frame,
    outputOf: (script) => walk(script, { ...shell, source: script.source ?? shell.source }, UNDECIDED),
  };
}

function setVariable(shell: Shell, name: string, value: string): void {
  shell.frame = { ...shell.frame, variables: { ...shell.frame.variables, [name]: value } };
}

function assign(shell: Shell, { name, value, append }: Assignment): void {
  const words = value.type === 'Word' ? [value] : value.elements;
  const text = words.map((word) => expandText(word, expansionContext(shell))).join(' ');
  const earlier = append ? `${shell.frame.variables[name] ?? ''}${value.type === 'Word' ? '' : ' '}` : '';
  setVariable(shell, name, earlier + text);
}

function walkCommand(command: Command, shell: Shell, position: Position): string {
  const words = [command.name ?? [], command.args].flat().flatMap((word) => {
    if (word.type === 'Word') return expandWord(word, expansionContext(shell));
    assign(shell, word);
    return [];
  });
  const own = command.name ? { ...shell } : shell;
  for (const item of command.prefix) if (item.type === 'Assignment') assign(own, item);
  const [name, ...args] = words;
  if (name === undefined || runBuiltin(name, args, shell, position)) return '';

  const defined = shell.functions.get(name);
  if (defined) {
    const functions = new Map([...shell.functions].filter(([other]) => other !== name));
    const frame = { ...own.frame, parameters: args };
    return walk(defined.body, { ...own, frame, functions, source: defined.source }, position);
  }
  const { frame } = own;
  const input = position.input ?? UNKNOWN;
  const certain = frame.certain && position.decides && !shell.mayHaveEnded;
  const complete = name === 'xargs' ? [...words, ...input.split(' ')] : words;
  const text = shell.source.slice(command.pos, command.end);
  if (!shell.isInUnknownFolder)
    shell.visit(complete, { ...frame, certain, advisory: frame.advisory || position.isIgnored }, text);
  if (name === 'exec' && args.length > 0) shell.mayHaveEnded = true;
  return printedBy(words, frame.folder, input);
}

/** Applies a command that changes the shell. False for any other. */
function runBuiltin(name: string, args: string[], shell: Shell, position: Position): boolean {
  if (name === 'cd' || name === 'pushd' || name === 'popd') {
    changeFolder(shell, name === 'popd' ? '-' : (args.find((each) => !/^-./.test(each)) ?? '~'));
  }
  if (name === 'set') {
    const options = args.join(' ');
    if (/(?:^| )[-+](?:\w*e|o errexit)/.test(options)) shell.errexit = !/\+(?:\w*e|o errexit)/.test(options);
  }
  if (name === 'shift') shell.frame = { ...shell.frame, parameters: shell.frame.parameters.slice(1) };
  if ((name === 'exit' || name === 'return') && !/^[1-9]/.test(args[0] ?? '')) shell.mayHaveEnded = true;
  if (name === '.' || name === 'source') include(args[0] ?? '', shell, position);
  return /^(?:cd|pushd|popd|set|shift|exit|return|\.|source|export|local|readonly|declare)$/.test(name);
}

function changeFolder(shell: Shell, word: string): void {
  const folder = resolveFolder(shell.frame, word === '-' ? shell.frame.variables.OLDPWD : word);
  shell.isInUnknownFolder = folder === undefined || (shell.isInUnknownFolder && !/^(?:\/|-$)/.test(word));
  setVariable(shell, 'OLDPWD', absolutePath(shell.frame.folder));
  shell.frame = { ...shell.frame, folder: folder ?? shell.frame.folder };
}

function include(word: string, shell: Shell, position: Position): void {
  const { source, frame } = shell;
  const file = resolvePath(frame.folder, word);
  // What is installed differs from one clone to the next.
  if (file === undefined || /(?:^|\/)(?:_|\.hookwright|\.?venv|node_modules)\/|\.env/.test(file)) return;
  const text = textAt(frame.folders, file);
  if (text === undefined || shell.included.has(file)) return;
  shell.included.add(file);
  Object.assign(shell, { source: text, frame: { ...frame, written: { file, offset: 0 } } });
  walk(parseScript(text), shell, position);
  Object.assign(shell, { source, frame: { ...shell.frame, written: frame.written } });
}
