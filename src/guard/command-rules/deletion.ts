import { parseOptions } from '../../shell/options.ts';
import { UNSET } from '../../shell/unknown.ts';
import type { Call } from '../commands/analysis.ts';
import { readFind } from '../commands/find.ts';
import { absolutePath, isAnchored } from '../commands/shell-path.ts';
import { type Finding, quoted } from '../verdict.ts';
import { isEverything, judgeTarget } from './deletion-target.ts';
import { hookRemoval } from './hook-removal.ts';

/** Commands that delete, and whether what they delete may go. */
export function deletions(call: Call): Finding[] {
  const { program, args } = call;
  const judge = (paths: string[], isRecursive: boolean): Finding[] =>
    // `**` is how the results of `find` arrive, and walks a tree as `-r` does.
    paths.flatMap((path) => judgePath(path, isRecursive || path.includes('**'), call));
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
      return judge(rsyncDeletions(args), true);
    default:
      return [];
  }
}

/** `--delete` clears the destination of all that the source lacks, if the source's contents go straight into it. */
function rsyncDeletions(args: string[]): string[] {
  const options = parseOptions(args, 'dry-run|n rsh|e= exclude= include= exclude-from= include-from= filter|f=');
  const [source = '', destination] = options.operands.slice(-2);
  if (options.has('dry-run') || !args.some((arg) => arg.startsWith('--del'))) return [];
  if (destination === undefined || /^[^/]{2,}:/.test(destination)) return [];
  return [`${destination}/${/(?:\/|^\.|\/\.)$/.test(source) ? '*' : source.slice(source.lastIndexOf('/') + 1)}`];
}

function judgePath(path: string, isRecursive: boolean, call: Call): Finding[] {
  const { cwd, context, analysis } = call;
  if (path === '') return [];
  analysis.spendOnPath(path, cwd);
  const findings: Finding[] = [];
  if (isAnchored(path, cwd)) {
    findings.push(...judgeTarget(path, isRecursive, call), ...hookRemoval(absolutePath(path, cwd), context));
  } else if (/(?:^|\/)\.git\/?$/.test(path)) {
    findings.push(...judgeTarget('.git', isRecursive, { ...call, cwd: context.root }));
  }
  if (findings.length > 0 || !isRecursive || !couldSweep(path, call)) return findings;
  const reason = `What ${quoted(path)} deletes depends on a variable or folder that is not known here, and could be everything. Write the path out, or use \`\${name:?}\`.`;
  return [{ rule: 'delete-unknown-path', reason }];
}

/** `"$dir"/*` is `/*` when the variable is empty, and `*` is the project when a `cd` went wrong. */
function couldSweep(path: string, call: Call): boolean {
  const emptied = path.replaceAll(UNSET, '');
  const isSweeping = emptied.split('/').every((segment) => /^\.{0,2}$/.test(segment) || isEverything(segment));
  if (emptied === '') return false;
  if (!isAnchored(emptied, call.cwd) || emptied.startsWith('/')) {
    if (isSweeping || /^\/(?:bin|boot|etc|home|lib|opt|usr|var)\/?$/.test(emptied)) return true;
  }
  if (emptied === path || !isAnchored(emptied, call.cwd)) return false;
  return judgeTarget(emptied, true, call).some(({ rule }) => rule === 'delete-project');
}
