import { fileURLToPath } from 'node:url';
import { errorMessage, UserError } from '../shared/errors.ts';
import { commandHelp, overview } from '../shared/help.ts';
import { adoptProjectNode } from '../shared/project-node.ts';
import { didYouMean } from '../shared/suggest.ts';
import { tolerateClosedPipes } from './closed-pipe.ts';

type Command = (args: string[], packageRoot: string) => Promise<number>;

const COMMANDS: Record<string, Command> = {
  init: async (...call) => (await import('./init.ts')).init(...call),
  remove: async (...call) => (await import('./remove.ts')).remove(...call),
  audit: async (...call) => (await import('./audit.ts')).auditCommand(...call),
  stats: async (args) => (await import('./stats.ts')).stats(args),
  check: async (args) => (await import('../gates/check-command.ts')).runCheckCommand('check', args),
  scan: async (args) => (await import('../gates/check-command.ts')).runCheckCommand('scan', args),
  run: async (args) => (await import('../gates/hook-runs/command.ts')).runHookCommand(args),
  undo: async (args) => (await import('../undo/command.ts')).runUndoCommand(args),
  rehearse: async (args) => (await import('./rehearse.ts')).rehearse(args),
  fix: async (args) => (await import('./fix.ts')).fix(args),
  explain: async (args) => (await import('./explain.ts')).explain(args),
};

/** Options that may stand before the command's name, or with --remove in its place. */
const TAKE_A_VALUE = ['--cwd', '--agent', '--runtime'];

/** What other tools call our commands. */
const SYNONYMS: Record<string, string> = { install: 'init', setup: 'init', uninstall: 'remove', doctor: 'audit' };

interface CommandLine {
  name?: string;
  /** What the command is given. */
  args: string[];
  asksForHelp: boolean;
  json: boolean;
}

/** Gives the exit code: 0 fine, 1 findings or drift, 2 could not do the job. */
export async function main(argv: string[], packageUrl: URL): Promise<number> {
  tolerateClosedPipes();
  adoptProjectNode();
  const packageRoot = fileURLToPath(packageUrl);
  const { name, args, asksForHelp, json } = parseCommandLine(argv);
  try {
    if (argv[0] === '--version' || argv[0] === '-v') {
      console.log((await import('../installer/assets.ts')).loadAssets(packageRoot).version);
      return 0;
    }
    if (asksForHelp || argv.length === 0) {
      console.log(helpOn(name === 'help' ? args.find((word) => !word.startsWith('-')) : name, argv));
      return 0;
    }
    return await requireCommand(name, argv)(args, packageRoot);
  } catch (error) {
    console.error(`hookwright: ${errorMessage(error)}`);
    if (json) console.log(JSON.stringify({ error: errorMessage(error) }));
    return 2;
  }
}

function parseCommandLine(argv: string[]): CommandLine {
  const options = argv.slice(0, argv.includes('--') ? argv.indexOf('--') : undefined);
  const at = options.findIndex(
    (word, index) => !word.startsWith('-') && !TAKE_A_VALUE.includes(options[index - 1] ?? ''),
  );
  const removes = options.includes('--remove') && (at === -1 || argv[at] === 'init');
  const name = removes ? 'remove' : argv[at];
  const ownOptions = options.slice(0, name === 'explain' ? at + 2 : undefined);
  return {
    name,
    args: argv.filter((word, index) => index !== at && !(removes && word === '--remove')),
    asksForHelp: name === 'help' || ownOptions.some((word) => word === '--help' || word === '-h'),
    json: options.includes('--json'),
  };
}

function helpOn(name: string | undefined, argv: string[]): string {
  if (name === undefined || name === 'help') return overview(Object.keys(COMMANDS));
  requireCommand(name, argv);
  return commandHelp(name);
}

function requireCommand(name: string | undefined, argv: string[]): Command {
  if (name !== undefined && Object.hasOwn(COMMANDS, name)) return COMMANDS[name] as Command;
  const names = Object.keys(COMMANDS);
  const word = name ?? argv[0] ?? '';
  const suggestion = didYouMean(Object.hasOwn(SYNONYMS, word) ? (SYNONYMS[word] as string) : word, names);
  throw new UserError(
    name ?? argv.join(' '),
    'is not a command',
    `Choose from: ${names.join(', ')}.${suggestion || ' See "hookwright --help".'}`,
  );
}
