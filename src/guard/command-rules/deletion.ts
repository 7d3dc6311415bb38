import { isOnWindows, isWindowsSystemPath, plainPath } from '../../shared/windows-paths.ts';
import { parseOptions } from '../../shell/options.ts';
import { UNSET } from '../../shell/unknown.ts';
import type { Call } from '../commands/analysis.ts';
import { readFind } from '../commands/find.ts';
import { absolutePath, hasKnownStart } from '../commands/shell-path.ts';
import type { Destruction } from '../commands/steps.ts';
import { realFile } from '../disk-spelling.ts';
import { matchesName } from '../letter-case.ts';
import { type GuardFinding, quoted } from '../verdict.ts';
import { RSYNC_OPTIONS } from '../writes/copies.ts';
import { expandPath } from '../writes/expand-path.ts';
import { judgeDeletedPath, matchesEveryName } from './deletion-target.ts';
import { judgeHookPath } from './hook-removal.ts';

const SYSTEM_FOLDER = /^\/(?:bin|boot|etc|home|lib|opt|usr|var)\/?$/;

/** Judges each path that a command would delete. */
export function judgeDeletion(call: Call): GuardFinding[] {
  const { program, args } = call;
  const judge = (paths: string[], takesFolders: boolean, except?: string[]): GuardFinding[] =>
    paths.flatMap((operand) => {
      // `**` is how the results of `find` arrive, and walks a tree as `-r` does.
      const isRecursive = takesFolders || operand.includes('**');
      const findings = judgeOperand(operand, isRecursive, call);
      noteDeletion(operand, { isRecursive, except }, call);
      return findings;
    });
  switch (program) {
    case 'rm':
    case 'grm': {
      const options = parseOptions(args, 'recursive|r|R help version');
      return options.has('help', 'version') ? [] : judge(options.operands, options.has('recursive'));
    }
    case 'unlink':
    case 'shred':
      return judge(parseOptions(args, 'iterations|n= size|s=').operands, false);
    case 'rimraf':
    case 'del-cli':
      return args.includes('--dry-run') ? [] : judge(parseOptions(args, '').operands, true);
    case 'find': {
      const { deletes, paths } = readFind(args);
      return deletes ? judge(paths, true) : [];
    }
    case 'rsync':
      return judge(rsyncDeletions(args, call.cwd), true, parseOptions(args, RSYNC_OPTIONS).values('exclude'));
    default:
      return [];
  }
}

/**
 * The paths that rsync may delete. `--delete` clears the destination of all that the source lacks, if the source's
 * contents go straight into it.
 */
function rsyncDeletions(args: string[], cwd: string): string[] {
  const options = parseOptions(args, RSYNC_OPTIONS);
  const [source = '', destination] = options.operands.slice(-2).map((operand) => plainPath(operand, cwd));
  if (options.has('dry-run') || !args.some((arg) => arg.startsWith('--del'))) return [];
  if (destination === undefined || /^[^/]{2,}:/.test(destination)) return [];
  return [`${destination}/${/(?:\/|^\.|\/\.)$/.test(source) ? '*' : source.slice(source.lastIndexOf('/') + 1)}`];
}

function noteDeletion(operand: string, how: Pick<Destruction, 'isRecursive' | 'except'>, call: Call): void {
  const { cwd, context } = call;
  for (const path of expandPath(operand, call)) {
    // With a slash after it, a link stands for the folder that it points to.
    const throughLink = plainPath(operand, cwd).endsWith('/') && hasKnownStart(operand, cwd);
    call.analysis.steps.noteFile({ kind: 'delete', path: throughLink ? realFile(path, cwd, context) : path, ...how });
  }
}

function judgeOperand(path: string, isRecursive: boolean, call: Call): GuardFinding[] {
  const { cwd, context, analysis } = call;
  if (path === '') return [];
  analysis.countPathWork(path, cwd);
  const findings: GuardFinding[] = [];
  if (hasKnownStart(path, cwd)) {
    findings.push(...judgeDeletedPath(path, isRecursive, call), ...judgeHookPath(absolutePath(path, cwd), context));
  } else if (matchesName(/(?:^|\/)\.git\/?$/, plainPath(path, context.root), context)) {
    findings.push(...judgeDeletedPath('.git', isRecursive, { ...call, cwd: context.root }));
  }
  if (findings.length > 0 || !isRecursive || !couldDeleteEverything(path, call)) return findings;
  const reason = `What ${quoted(path)} deletes depends on a variable or folder that is not known here, and could be everything. Write the path out, or use \`\${name:?}\`.`;
  return [{ rule: 'delete-unknown-path', reason }];
}

/**
 * Whether an unknown part could make the path mean everything. `"$dir"/*` is `/*` when the variable is empty, and `*`
 * is the project when a `cd` went wrong.
 */
function couldDeleteEverything(path: string, call: Call): boolean {
  const { root } = call.context;
  const emptied = plainPath(path.replaceAll(UNSET, ''), root);
  const namesNoFile = emptied.split('/').every((segment) => /^\.{0,2}$/.test(segment) || matchesEveryName(segment));
  if (emptied === '') return false;
  if (isOnWindows(root) && path.includes(UNSET) && isWindowsSystemPath(absolutePath(emptied, call.cwd))) return true;
  if (!hasKnownStart(emptied, call.cwd) || emptied.startsWith('/')) {
    if (namesNoFile || matchesName(SYSTEM_FOLDER, emptied, call.context)) return true;
  }
  if (!path.includes(UNSET) || !hasKnownStart(emptied, call.cwd)) return false;
  return judgeDeletedPath(emptied, true, call).some(({ rule }) => rule === 'delete-project');
}
