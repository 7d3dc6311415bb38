import { type Options, parseOptions } from '../../shell/options.ts';
import type { Call } from '../commands/analysis.ts';
import { readGit } from '../commands/git.ts';

/** What a program does with the files that it reads and with its standard input. */
export interface FileRead {
  files: string[];
  /** Whether values from them reach its output. */
  reveals: boolean;
}

const SHOWS_FILES =
  /^(?:cat|gcat|zcat|tac|nl|head|tail|less|more|most|bat|batcat|view|vim?|nvim|nano|strings|xxd|od|hexdump|hd|base64|base32|sort|uniq|paste|column|rev|fold|fmt|pr|expand|iconv|comm|join|sdiff|colordiff|delta)$/;
/** Programs that take a secret in and print none of it. */
const HIDES_INPUT =
  /^(?:wc|(?:md5|sha\d*|ck|b2)sum|md5|export|ssh-add|ssh-keygen|gh|docker|podman|kubectl|wrangler|vercel|fly|flyctl|gpg|age|sops)$/;

const GREP_OPTIONS =
  'regexp|e= file|f= after-context|A= before-context|B= context|C= max-count|m= include|glob|iglob|g= exclude= ' +
  'exclude-dir= type|t= type-not= only-matching|o quiet|silent|q count|c files-with-matches|l files files-without-match';
/** `^[A-Z_]*=` or `^[^=]*`: a pattern that stops before the value. */
const NAME_PATTERN = /^\^(?:\[\^#?=#?\]|\[[\w-]+\]|\\w|[\w()|]|\\?[*+])+(?:=|\(\?==\))?$/;

export function fileReadOf(call: Call): FileRead | undefined {
  const { program, args } = call;
  if (SHOWS_FILES.test(program)) return { files: parseOptions(args, '').operands, reveals: true };
  if (HIDES_INPUT.test(program)) return { files: [], reveals: false };
  if (/^(?:[efz]?grep|ggrep|rg|ag|ack)$/.test(program)) return grepRead(args, program.endsWith('grep'));
  if (/^(?:node|bun|python[\d.]*|ruby|perl|php)$/.test(program)) {
    return { files: filesPrintedByCode(args), reveals: true };
  }
  switch (program) {
    case 'diff':
      return diffRead(args);
    case 'cut':
      return cutRead(args);
    case 'sed':
    case 'gsed':
      return sedRead(args);
    case 'awk':
    case 'gawk':
    case 'mawk':
      return awkRead(args);
    case 'jq':
    case 'yq':
      return jqRead(args);
    case 'dd':
      return copyRead(ddPaths(args));
    case 'cp':
      return copyRead(parseOptions(args, '').operands);
    case 'openssl':
      return opensslRead(args);
    case 'git':
      return gitRead(call);
    default:
      return undefined;
  }
}

/** Separates the program of grep, sed or awk from its files. It is the first operand, unless an option gave it. */
function splitProgram(options: Options, option: string): { program: string; files: string[] } {
  if (options.has(option, 'file')) return { program: options.values(option).join('\n'), files: options.operands };
  return { program: options.operands[0] ?? '', files: options.operands.slice(1) };
}

function grepRead(args: string[], isGrep: boolean): FileRead {
  const options = parseOptions(args, GREP_OPTIONS);
  const { program, files } = splitProgram(options, 'regexp');
  const isSummary = options.has('quiet', 'count', 'files-with-matches', 'files', 'files-without-match');
  const isNamesOnly = options.has('only-matching') && program.length < 100 && NAME_PATTERN.test(program);
  const included = options.values('include').filter((glob) => !glob.startsWith('!'));
  return { files: [...files, ...included], reveals: !(isSummary || isNamesOnly || (isGrep && options.has('L'))) };
}

function diffRead(args: string[]): FileRead {
  const options = parseOptions(args, 'brief|q exclude|x= ignore-matching-lines|I=');
  return { files: options.operands, reveals: !options.has('brief') };
}

function cutRead(args: string[]): FileRead {
  const options = parseOptions(args, 'delimiter|d= fields|f= characters|c= bytes|b=');
  const isNamesOnly = options.value('delimiter') === '=' && options.value('fields') === '1';
  return { files: options.operands, reveals: !isNamesOnly };
}

function sedRead(args: string[]): FileRead {
  const options = parseOptions(args, 'expression|e= file|f= in-place|i?');
  const { program, files } = splitProgram(options, 'expression');
  const masksValues = /(?:^|[;\n] ?)s([/|#])=\.(?:\*|\\?\+)\$?\1[^&\\]{0,80}$/.test(program);
  return { files, reveals: !options.has('in-place') && !masksValues };
}

function awkRead(args: string[]): FileRead {
  const options = parseOptions(args, 'field-separator|F= assign|v= file|f= source|e=');
  const { program, files } = splitProgram(options, 'source');
  const isNamesOnly =
    options.value('field-separator') === '=' && /print \$1\b/.test(program) && !/\$(?!1\b)/.test(program);
  return { files, reveals: !isNamesOnly };
}

/** What jq or yq reads. The filter comes first and is left out, since `.env` or `.key` is a fine filter. */
function jqRead(args: string[]): FileRead {
  const isVariable = (index: number): boolean =>
    args.slice(Math.max(index - 2, 0), index).some((arg) => /^--arg(?:json)?$/.test(arg));
  const { operands } = parseOptions(
    args.filter((_, index) => !isVariable(index)),
    'indent= output-format|o=',
  );
  return { files: operands.slice(/^(?:e|eval)$/.test(operands[0] ?? '') ? 2 : 1), reveals: true };
}

/** What a copy prints, which it does when it has no destination, or when that is the terminal. */
function copyRead(paths: string[]): FileRead | undefined {
  const isToTerminal = /^\/dev\/(?:stdout|stderr|tty|fd\/[12])$/.test(paths.at(-1) ?? '');
  return paths.length === 1 || isToTerminal ? { files: paths, reveals: true } : undefined;
}

/** The input file, then the output file. */
function ddPaths(args: string[]): string[] {
  return args
    .filter((arg) => /^[io]f=/.test(arg))
    .sort()
    .map((arg) => arg.slice('if='.length));
}

function opensslRead(args: string[]): FileRead | undefined {
  if (!/^(?:rsa|ec|pkey|pkcs8|pkcs12|base64)$/.test(args[0] ?? '') || !args.includes('-in')) return undefined;
  const isQuiet = ['-out', '-pubout', '-pubin', '-nokeys', '-noout'].some((flag) => args.includes(flag));
  return { files: [args[args.indexOf('-in') + 1] ?? ''], reveals: !isQuiet || args.includes('-text') };
}

function gitRead(call: Call): FileRead | undefined {
  const { subcommand, args } = readGit(call);
  if (subcommand === 'grep') return grepRead(args, true);
  if (!/^(?:show|diff|blame|cat-file|log)$/.test(subcommand)) return undefined;
  const options = parseOptions(args, 'patch|p stat|numstat|name-only|name-status|quiet S= G= grep= author=');
  const reveals = options.has('patch') || !(subcommand === 'log' || options.has('stat'));
  const paths = options.operands.filter((operand) => !/^:[!^(]/.test(operand));
  return { files: paths.map((operand) => operand.slice(operand.indexOf(':') + 1)), reveals };
}

/** The files that a one-liner such as `print(open('.env').read())` reads, if it prints at all. */
function filesPrintedByCode(args: string[]): string[] {
  const flagAt = args.findIndex((arg) => /^(?:-[lnp]*[cepr]|--eval|--print)$/.test(arg));
  if (flagAt === -1) return [];
  const code = args[flagAt + 1] ?? '';
  const flag = args[flagAt] ?? '';
  if (!flag.includes('p') && !/\b(?:print|console\.log|puts|echo|stdout)\b/.test(code)) return [];
  const opened = code.matchAll(/\b(?:open|readFileSync|read|Path|file_get_contents)\(["']([^"']{1,200})["']/g);
  const filtered = /^-l?[np]l?e$/.test(flag) && !args.some((arg) => /^-\w*i/.test(arg)) ? args.slice(flagAt + 2) : [];
  return [...Array.from(opened, (match) => match[1] ?? ''), ...filtered];
}
