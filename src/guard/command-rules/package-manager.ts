import { dirname, join } from 'node:path';
import {
  detectPackageManager,
  detectPythonManager,
  isModernYarn,
  type ReadText,
} from '../../shared/package-manager.ts';
import { shellWord } from '../../shared/text.ts';
import { parseOptions } from '../../shell/options.ts';
import type { Call } from '../commands/analysis.ts';
import { absolutePath } from '../commands/shell-path.ts';
import { isWithin, readFileStart } from '../paths.ts';
import { actionOf, type GuardFinding, quoted } from '../verdict.ts';

type Change = 'install' | 'add' | 'remove' | 'update';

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
  const isPipModule = /^python[\d.]*$/.test(call.program) && call.args[0] === '-m' && call.args[1] === 'pip';
  const used = isPipModule || /^pip[\d.]*$/.test(call.program) ? 'pip' : call.program;
  if (used !== 'pip' && !Object.hasOwn(COMMANDS, used)) return [];

  const options = parseOptions(call.args.slice(isPipModule ? 2 : 0), OPTIONS);
  const [verb = used === 'yarn' ? 'install' : '', ...packages] = options.operands;
  const change = changeOf(verb, packages);
  if (!change || options.has('global', 'dry-run', 'help', 'version')) return [];
  analysis.countWork(WORK_PER_DETECTION);
  const folder = absolutePath(options.value('folder') ?? '.', call.cwd);
  const right = managerOf(folder, context.root, /^(?:pip|uv|poetry)$/.test(used));
  const spelling = right && right.name !== used ? COMMANDS[right.name] : undefined;
  if (!right || !spelling) return [];

  const words = [right.name, right.isClassicYarn && change === 'update' ? 'upgrade' : spelling[change]];
  if (change === 'add' && options.has('dev')) words.push(spelling.dev);
  if (change !== 'install' && !(right.name === 'uv' && change === 'update')) words.push(...packages.map(shellWord));
  const reason = `This project uses ${right.name}, and ${used} would bypass its lockfile. Run ${quoted(words.join(' '))} instead.`;
  return [{ rule: 'wrong-package-manager', reason }];
}

function changeOf(verb: string, packages: string[]): Change | undefined {
  if (/^(?:ci|clean-install|sync|lock|dedupe)$/.test(verb)) return 'install';
  if (/^(?:install|i|add|a)$/.test(verb)) return packages.some((name) => name !== '.') ? 'add' : 'install';
  if (/^(?:uninstall|un|remove|rm|r)$/.test(verb)) return 'remove';
  return /^(?:update|up|upgrade)$/.test(verb) ? 'update' : undefined;
}

/** The nearest folder that shows a choice decides: a workspace member has no lockfile, a separate example may. */
function managerOf(
  start: string,
  root: string,
  isPython: boolean,
): { name: string; isClassicYarn?: boolean } | undefined {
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
