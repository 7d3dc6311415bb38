import { posix } from 'node:path';
import { parseOptions } from '../../shell/options.ts';
import { UNKNOWN } from '../../shell/unknown.ts';
import type { Call } from './analysis.ts';
import { readFind } from './find.ts';
import { readGit } from './git.ts';
import { absolutePath } from './shell-path.ts';
import { tempFolders } from './temp-folders.ts';

const SILENT = /^(?:cd|pushd|popd|export|set|unset|local|true|false|:|test|\[|mkdir|sleep|exit|read)$/;
const SOME_LINES = /^(?:[ef]?grep|rg|head|tail)$/;

/** What a program would print, as far as that matters to a command that takes it for paths or for a script. */
export function predictOutput(call: Call): string {
  const { program, args, input, cwd } = call;
  if (SILENT.test(program)) return '';
  if (SOME_LINES.test(program)) return someLinesOf(call);
  const { operands } = parseOptions(args, '');
  const [first = UNKNOWN] = operands;
  switch (program) {
    case 'echo':
      return echo(args);
    case 'printf':
      return printf(call);
    case 'cat':
      return concatenate(operands, call);
    case 'tee':
      for (const file of operands) call.analysis.writtenFiles.set(absolutePath(file, cwd), input.text);
      return input.text;
    case 'sort':
    case 'uniq':
      return operands.length === 0 ? input.text : UNKNOWN;
    case 'base64':
      return args.some((arg) => /^(?:-[dD]|--decode)$/.test(arg)) ? decodeBase64(input.text) : UNKNOWN;
    case 'pwd':
      return lines([cwd]);
    case 'dirname':
      return lines([first.includes('*') ? UNKNOWN : posix.dirname(first)]);
    case 'realpath':
    case 'readlink':
      return lines([absolutePath(first, cwd)]);
    case 'which':
    case 'command':
      return lines([first]);
    case 'mktemp':
      return lines([mktemp(call)]);
    case 'ls':
      return lines(operands.length === 0 ? ['*'] : operands.map((path) => listed(path, args)));
    case 'find':
      return lines(readFind(args).paths);
    case 'git':
      return lines([gitOutput(call)]);
    default:
      return UNKNOWN;
  }
}

function lines(items: string[]): string {
  return `${items.join('\n')}\n`;
}

/** A filter keeps the folder that its paths lie in, but no longer stands for everything there. */
function someLinesOf({ input, args }: Call): string {
  return args.includes('-v') ? input.text : input.text.replace(/(?<![^/\n])\*\*?$/gm, `$&${UNKNOWN}`);
}

function echo(args: string[]): string {
  const start = args.findIndex((arg) => !/^-[neE]+$/.test(arg));
  const text = start === -1 ? '' : args.slice(start).join(' ');
  return lines([args.slice(0, start).join('').includes('e') ? withEscapes(text) : text]);
}

function printf({ args, analysis }: Call): string {
  const [format = '', ...values] = args[0] === '--' ? args.slice(1) : args;
  const pieces = withEscapes(format).split(/%[-\d.]{0,9}[sbqd]/);
  let output = '';
  let next = 0;
  do {
    analysis.spend(format.length);
    output += pieces.reduce((text, piece) => text + (values[next++] ?? '') + piece);
  } while (pieces.length > 1 && next < values.length);
  return output;
}

function withEscapes(text: string): string {
  return text.replace(/\\[n0]/g, '\n').replaceAll('\\t', '\t');
}

function concatenate(files: string[], { analysis, cwd, input }: Call): string {
  const texts = (files.length > 0 ? files : ['-']).map((file) => {
    const text = file === '-' ? input.text : (analysis.writtenFiles.get(absolutePath(file, cwd)) ?? UNKNOWN);
    analysis.spend(text.length);
    return text;
  });
  return texts.join('');
}

function decodeBase64(text: string): string {
  return /^[\w+/=\s]+$/.test(text) ? Buffer.from(text, 'base64').toString() : UNKNOWN;
}

function mktemp({ args, context }: Call): string {
  const options = parseOptions(args, 'p= tmpdir? suffix=');
  const [template] = options.operands;
  if (template !== undefined && !options.has('p', 'tmpdir', 't')) return template;
  return `${options.value('p') ?? options.value('tmpdir') ?? tempFolders(context)[0]}/tmp.${UNKNOWN}`;
}

function listed(path: string, args: string[]): string {
  return path.includes('*') || args.some((arg) => /^-\w*d/.test(arg)) ? path : UNKNOWN;
}

function gitOutput(call: Call): string {
  const { subcommand, args } = readGit(call);
  if (subcommand === 'rev-parse') {
    if (args.includes('--show-toplevel')) return call.context.root;
    if (args.some((arg) => /^--(?:absolute-git|git|git-common)-dir$/.test(arg))) return call.context.gitDir;
  }
  if (subcommand === 'ls-files' && args.every((arg) => arg === '-z')) return '**';
  return subcommand === 'ls-files' || args.includes('--name-only') ? `./${UNKNOWN}` : UNKNOWN;
}
