import { flavourOf } from '../../shared/windows-paths.ts';
import { isKnown } from '../../shell/unknown.ts';
import { realEntry, realFile } from '../disk-spelling.ts';
import { configJudge, hookConfigFinding } from '../files/config.ts';
import { isInOutputFolder } from '../files/generated.ts';
import { ownFiles } from '../own-files.ts';
import { pathWithin, resolveLinks } from '../paths.ts';
import type { GuardContext } from '../types.ts';
import type { GuardFinding } from '../verdict.ts';
import { type FileWrites, resolveBefore, TIME_LIMIT_MS } from './file-writes.ts';

/** The known paths that a line changes. */
export function writtenPaths({ files }: FileWrites): string[] {
  return [...files.keys()].filter((path) => isKnown(path) && !path.includes('**'));
}

/** Judges each config file that a line changes, as a file tool's write to it is judged. */
export function judgeWrites(writes: FileWrites, context: GuardContext): GuardFinding[] {
  if (writes.files.size === 0) return [];
  const judge = configJudge(context);
  const root = resolveLinks(context.root);
  const { basename, dirname } = flavourOf(root);
  const own = ownFiles(context);
  const deadline = Date.now() + TIME_LIMIT_MS;
  return [...writes.files].flatMap(([path, { text, removal }]) => {
    if (!isKnown(path)) return [];
    // Removing a link leaves what it points to.
    const file = (removal ? realEntry : realFile)(path, root, context);
    const finding = judge(path, file, () => resolveBefore(deadline, () => writes.resolve(text)));
    const within = pathWithin(root, file) ?? '';
    // `rm -rf node_modules/*` clears out the dependencies, ours among them.
    if (removal === 'with-folder' && basename(dirname(path)) === 'node_modules') return [];
    if (!finding) return removal && own.areHeldBy(file) ? [hookConfigFinding(within || file)] : [];
    if ([path, file].some(own.includes)) return [finding];
    // The checks of a package go with it, and a build may copy config into its output.
    const goesWithFolder = removal === 'with-folder' && finding.rule === 'edit-check-config' && within.includes('/');
    return goesWithFolder || isInOutputFolder(within, root) ? [] : [finding];
  });
}
