import { fileURLToPath } from 'node:url';
import { errorMessage, UserError } from '../shared/errors.ts';
import { tolerateClosedPipes } from './closed-pipe.ts';
import { HELP } from './help.ts';

type Command = (args: string[], packageRoot: string) => Promise<number>;

const COMMANDS: Record<string, Command> = {
  init: async (...call) => (await import('./init.ts')).init(...call),
  remove: async (...call) => (await import('./remove.ts')).remove(...call),
  audit: async (...call) => (await import('./audit.ts')).auditCommand(...call),
  stats: async (args) => (await import('./stats.ts')).stats(args),
  check: async (args) => (await import('../gates/check-command.ts')).runCheckCommand('check', args),
  scan: async (args) => (await import('../gates/check-command.ts')).runCheckCommand('scan', args),
  rehearse: async (args) => (await import('./rehearse.ts')).rehearse(args),
  fix: async (args) => (await import('./fix.ts')).fix(args),
  explain: async (args) => (await import('./explain.ts')).explain(args),
};

/** Options that may stand before the command's name, or with --remove in its place. */
const TAKE_A_VALUE = ['--cwd', '--agent'];

/** Gives the exit code: 0 fine, 1 findings or drift, 2 could not do the job. */
export async function main(argv: string[], packageUrl: URL): Promise<number> {
  tolerateClosedPipes();
  const packageRoot = fileURLToPath(packageUrl);
  const options = argv.slice(0, argv.includes('--') ? argv.indexOf('--') : undefined);
  const at = options.findIndex(
    (word, index) => !word.startsWith('-') && !TAKE_A_VALUE.includes(options[index - 1] ?? ''),
  );
  const removes = options.includes('--remove') && (at === -1 || argv[at] === 'init');
  const name = removes ? 'remove' : argv[at];
  try {
    if (argv[0] === '--version' || argv[0] === '-v') {
      console.log((await import('../installer/assets.ts')).loadAssets(packageRoot).version);
      return 0;
    }
    const asksForHelp =
      name === 'help' ||
      options.slice(0, name === 'explain' ? at + 2 : undefined).some((word) => word === '--help' || word === '-h');
    if (asksForHelp || argv.length === 0) {
      console.log(HELP);
      return 0;
    }
    if (name === undefined || !Object.hasOwn(COMMANDS, name)) {
      throw new UserError(
        name ?? argv.join(' '),
        'is not a command',
        `Choose from: ${Object.keys(COMMANDS).join(', ')}. See "hookwright --help".`,
      );
    }
    const args = argv.filter((word, index) => index !== at && !(removes && word === '--remove'));
    return await (COMMANDS[name] as Command)(args, packageRoot);
  } catch (error) {
    console.error(`hookwright: ${errorMessage(error)}`);
    if (options.includes('--json')) console.log(JSON.stringify({ error: errorMessage(error) }));
    return 2;
  }
}
