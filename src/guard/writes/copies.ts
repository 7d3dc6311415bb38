import { flavourOf, plainPath } from '../../shared/windows-paths.ts';
import { type Options, parseOptions } from '../../shell/options.ts';
import { UNKNOWN } from '../../shell/unknown.ts';
import { matchesEveryName } from '../command-rules/deletion-target.ts';
import type { Call } from '../commands/analysis.ts';
import { absolutePath } from '../commands/shell-path.ts';
import { realFile, spelledAsOnDisk } from '../disk-spelling.ts';
import { entryAt } from '../paths.ts';
import { expandPath } from './expand-path.ts';

const COPY_OPTIONS = 'target-directory|t= no-target-directory|T suffix|S= no-clobber|n force|f backup|b?';
const INSTALL_OPTIONS = `${COPY_OPTIONS} mode|m= owner|o= group|g= directory|d`;
export const RSYNC_OPTIONS =
  'dry-run|n backup|b ignore-existing rsh|e= exclude= include= exclude-from= include-from= files-from= filter|f= chmod=';

export function recordRemovals(operands: string[], call: Call): void {
  for (const operand of operands) {
    const removal = matchesEveryName(flavourOf(call.cwd).basename(operand)) ? 'with-folder' : 'named';
    for (const path of expandPath(operand, call)) call.analysis.writes.files.set(path, { text: '', removal });
  }
}

/** Records what cp, mv, install, ln or rsync puts where. */
export function recordCopies(call: Call): void {
  const { program, args } = call;
  const table = program === 'rsync' ? RSYNC_OPTIONS : program === 'install' ? INSTALL_OPTIONS : COPY_OPTIONS;
  const options = parseOptions(args, table);
  if (options.has('dry-run', 'directory')) return;
  const { basename, join } = flavourOf(call.cwd);
  const sources = options.operands.map((operand) => plainPath(operand, call.cwd));
  const isLoneLink = program === 'ln' && sources.length === 1;
  const destination = options.value('target-directory') ?? (isLoneLink ? '.' : sources.pop());
  if (!destination || (program === 'rsync' && /^[^/]{2,}:/.test(destination))) return;

  const { writes, steps } = call.analysis;
  const kind = program === 'ln' ? 'link' : program.endsWith('mv') ? 'move' : 'copy';
  const except = options.values('exclude');
  const overwrites = !options.has('backup', 'ignore-existing') && (kind !== 'link' || options.has('force'));
  const target = spelledAsOnDisk(absolutePath(destination, call.cwd), call.context);
  const intoFolder = sources.length > 1 || namesFolder(destination, options, call);
  for (const source of sources) {
    // These copy what is in the folder, and not the folder itself.
    const isContents = source.endsWith('/.') || source === '.' || (program === 'rsync' && source.endsWith('/'));
    const matches = expandPath(source, call);
    // A wildcard may match a file that the line has yet to make.
    for (const from of matches.length > 0 || intoFolder ? matches : [UNKNOWN]) {
      const name = basename(from === UNKNOWN ? source : from);
      const to = intoFolder && !isContents ? spelledAsOnDisk(join(target, name), call.context) : target;
      const isKept = options.has('no-clobber') && program !== 'ln' && entryAt(to) !== undefined;
      if (isKept) continue;
      writes.write(to, writes.textOf(from));
      if (overwrites) steps.noteFile({ kind: 'overwrite', path: to, from, replacesLink: kind !== 'copy', except });
      steps.noteFile({ kind, from, path: to });
    }
  }
  if (program.endsWith('mv')) recordRemovals(sources, call);
}

function namesFolder(destination: string, options: Options, { program, cwd, context }: Call): boolean {
  if (options.has('no-target-directory') || (program === 'ln' && options.has('no-clobber'))) return false;
  if (options.has('target-directory') || destination.endsWith('/')) return true;
  return entryAt(realFile(absolutePath(destination, cwd), cwd, context))?.isDirectory() === true;
}
