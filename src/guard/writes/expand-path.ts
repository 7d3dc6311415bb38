import { couldExpandTo, hasWildcard } from '../../shared/wildcard.ts';
import { flavourOf, plainPath } from '../../shared/windows-paths.ts';
import { isKnown } from '../../shell/unknown.ts';
import type { Call } from '../commands/analysis.ts';
import { absolutePath } from '../commands/shell-path.ts';
import { spelledAsOnDisk } from '../disk-spelling.ts';
import { comparable } from '../letter-case.ts';
import { entryAt, namesIn } from '../paths.ts';
import type { GuardContext } from '../types.ts';

const MAX_FOLDERS = 200;
const MAX_MATCHES = 2000;
const MAX_PATTERN_LENGTH = 1000;

/** The absolute paths that an operand names. A search of a whole tree, `**`, is too costly and stays as it is. */
export function expandPath(given: string, { cwd, analysis, context }: Call): string[] {
  if (given === '') return [];
  const operand = plainPath(given, cwd);
  const path = spelledAsOnDisk(absolutePath(operand, cwd), context);
  analysis.countWork(path.length);
  if (!hasWildcard(operand) || !isKnown(path) || path.includes('**') || path.length > MAX_PATTERN_LENGTH) return [path];
  const matches = matchesOnDisk(path, context);
  analysis.countWork(matches.length);
  // Brackets that match nothing are part of a name, as in `app/[id]/page.tsx`.
  return matches.length > 0 || /[*?]/.test(operand) ? matches : [path];
}

export function matchesOnDisk(given: string, context: GuardContext): string[] {
  const pattern = spelledAsOnDisk(given, context);
  const { basename, dirname, join } = flavourOf(pattern);
  if (entryAt(pattern)) return [pattern];
  if (!hasWildcard(pattern) || pattern === dirname(pattern)) return [];
  const name = comparable(basename(pattern), context);
  const paths = matchesOnDisk(dirname(pattern), context)
    .slice(0, MAX_FOLDERS)
    .flatMap((folder) =>
      namesIn(folder)
        .filter((candidate) => couldExpandTo(name, comparable(candidate, context)))
        .map((match) => join(folder, match)),
    );
  return paths.slice(0, MAX_MATCHES);
}
