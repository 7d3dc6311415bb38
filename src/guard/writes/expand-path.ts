import { basename, dirname, join } from 'node:path';
import { couldExpandTo, hasWildcard } from '../../shared/wildcard.ts';
import { isKnown } from '../../shell/unknown.ts';
import type { Call } from '../commands/analysis.ts';
import { absolutePath } from '../commands/shell-path.ts';
import { entryAt, namesIn } from '../paths.ts';

const MAX_FOLDERS = 200;
const MAX_MATCHES = 2000;
const MAX_PATTERN_LENGTH = 1000;

/** The absolute paths that an operand names. A search of a whole tree, `**`, is too costly and stays as it is. */
export function expandPath(operand: string, { cwd, analysis }: Call): string[] {
  if (operand === '') return [];
  const path = absolutePath(operand, cwd);
  analysis.countWork(path.length);
  if (!hasWildcard(operand) || !isKnown(path) || path.includes('**') || path.length > MAX_PATTERN_LENGTH) return [path];
  const matches = matchesOnDisk(path);
  analysis.countWork(matches.length);
  // Brackets that match nothing are part of a name, as in `app/[id]/page.tsx`.
  return matches.length > 0 || /[*?]/.test(operand) ? matches : [path];
}

export function matchesOnDisk(pattern: string): string[] {
  if (entryAt(pattern)) return [pattern];
  if (!hasWildcard(pattern)) return [];
  const name = basename(pattern);
  const paths = matchesOnDisk(dirname(pattern))
    .slice(0, MAX_FOLDERS)
    .flatMap((folder) =>
      namesIn(folder)
        .filter((candidate) => couldExpandTo(name, candidate))
        .map((match) => join(folder, match)),
    );
  return paths.slice(0, MAX_MATCHES);
}
