import {
  detectPackageManager,
  detectPythonManager,
  isModernYarn,
  type ReadText,
} from '../../shared/package-manager.ts';
import { shellWord } from '../../shared/text.ts';
import { flavourOf } from '../../shared/windows-paths.ts';
import { type Options, parseOptions } from '../../shell/options.ts';
import type { Call } from '../commands/analysis.ts';
import { absolutePath } from '../commands/shell-path.ts';
import { spelledAsOnDisk } from '../disk-spelling.ts';
import { isWithin, readFileStart } from '../paths.ts';
import { actionOf, type GuardFinding, quoted } from '../verdict.ts';

type Change = 'install' | 'add' | 'remove' | 'update';

/** A call of a package manager that changes the project's dependencies. */
interface DependencyCommand {
  manager: string;
  change: Change;
  packages: string[];
  options: Options;
}

interface ProjectManager {
  name: string;
  isClassicYarn?: boolean;
}

/** How each manager spells each change, and its flag for a development dependency. */
const COMMANDS: Record<string, Record<Change | 'dev', string>> = {
  npm: { install: 'install', add: 'install', remove: 'uninstall', update: 'update', dev: '-D' },
  pnpm: { install: 'install', add: 'add', remove: 'remove', update: 'update', dev: '-D' },
  yarn: { install: 'install', add: 'add', remove: 'remove', update: 'up', dev: '-D' },
  bun: { install: 'install', add: 'add', remove: 'remove', update: 'update', dev: '-d' },
  uv: { install: 'sync', add: 'add', remove: 'remove', update: 'lock --upgrade', dev: '--dev' },
  poetry: { install: 'install', add: 'add', remove: 'remove', update: 'update', dev: '--group dev' },
};

const OPTIONS =
  'global|g dev|save-dev|D|d dry-run help|h version|v folder|prefix|cwd|dir|directory|C= filter|F= workspace= ' +
  'registry= requirement|r= editable|e= index-url= group|G=';
const MAX_MANIFEST_BYTES = 1_000_000;
const WORK_PER_DETECTION = 20_000;

export function judgePackageManager(call: Call): GuardFinding[] {
  const { context, analysis } = call;
  if (actionOf('wrong-package-manager', context.config) === 'off') return [];
  const command = readDependencyCommand(call);
  if (!command) return [];
  analysis.countWork(WORK_PER_DETECTION);
  const folder = spelledAsOnDisk(absolutePath(command.options.value('folder') ?? '.', call.cwd), call.context);
  const expected = managerOf(folder, context.root, /^(?:pip|uv|poetry)$/.test(command.manager));
  if (!expected || expected.name === command.manager) return [];
  const replacement = equivalentCommand(command, expected);
  if (!replacement) return [];
  const reason = `This project uses ${expected.name}, and ${command.manager} would bypass its lockfile. Run ${quoted(replacement)} instead.`;
  return [{ rule: 'wrong-package-manager', reason }];
}

function readDependencyCommand({ program, args }: Call): DependencyCommand | undefined {
  const isPipModule = /^python[\d.]*$/.test(program) && args[0] === '-m' && args[1] === 'pip';
  const manager = isPipModule || /^pip[\d.]*$/.test(program) ? 'pip' : program;
  if (manager !== 'pip' && !Object.hasOwn(COMMANDS, manager)) return undefined;
  const options = parseOptions(args.slice(isPipModule ? 2 : 0), OPTIONS);
  const [verb = manager === 'yarn' ? 'install' : '', ...packages] = options.operands;
  const change = changeOf(verb, packages);
  if (!change || options.has('global', 'dry-run', 'help', 'version')) return undefined;
  return { manager, change, packages, options };
}

/** The same change as the project's own manager spells it. */
function equivalentCommand(
  { change, packages, options }: DependencyCommand,
  { name, isClassicYarn }: ProjectManager,
): string | undefined {
  const spelling = COMMANDS[name];
  if (!spelling) return undefined;
  const words = [name, isClassicYarn && change === 'update' ? 'upgrade' : spelling[change]];
  if (change === 'add' && options.has('dev')) words.push(spelling.dev);
  if (change !== 'install' && !(name === 'uv' && change === 'update')) words.push(...packages.map(shellWord));
  return words.join(' ');
}

function changeOf(verb: string, packages: string[]): Change | undefined {
  if (/^(?:ci|clean-install|sync|lock|dedupe)$/.test(verb)) return 'install';
  if (/^(?:install|i|add|a)$/.test(verb)) return packages.some((name) => name !== '.') ? 'add' : 'install';
  if (/^(?:uninstall|un|remove|rm|r)$/.test(verb)) return 'remove';
  return /^(?:update|up|upgrade)$/.test(verb) ? 'update' : undefined;
}

/**
 * The package manager in use at `start`. The nearest folder that shows a choice decides: a workspace member has no
 * lockfile, a separate example may.
 */
function managerOf(start: string, root: string, isPython: boolean): ProjectManager | undefined {
  const { dirname, join } = flavourOf(root);
  for (let folder = start; isWithin(root, folder); folder = dirname(folder)) {
    const read: ReadText = (path) => readFileStart(join(folder, path), MAX_MANIFEST_BYTES);
    const python = isPython ? detectPythonManager(read) : undefined;
    if (python && python !== 'pip') return { name: python };
    const node = isPython ? undefined : detectPackageManager(read);
    // A bare package.json is no sign of npm.
    if (node && node.source !== 'package.json') {
      return { name: node.name, isClassicYarn: node.name === 'yarn' && !isModernYarn(node) };
    }
    if (folder === dirname(folder)) break;
  }
  return undefined;
}
