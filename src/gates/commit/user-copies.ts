import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type FileChange, isRegularFile, pathsOf } from '../../git/changes.ts';
import { readBytes } from '../../shared/files.ts';
import { isSameText } from '../../shared/text.ts';
import type { UserCopies } from '../../snapshot/site.ts';
import type { Snapshot } from '../../snapshot/snapshot.ts';
import { configuredTools } from '../../tools/configured.ts';
import { hiddenFiles, patchesOf } from './hidden-work.ts';
import { replaceFile } from './write-fixes.ts';

export interface TrackedCopies extends UserCopies {
  /** The copies that have been written, with what each was left holding. */
  written: Map<string, Buffer>;
}

/** Keeps the user's copies in step with the snapshot, for the staged files that a tool with `in: checkout` takes. */
export async function trackUserCopies(
  { checkout, config, dir }: Snapshot,
  changes: FileChange[],
  manager: string | undefined,
): Promise<TrackedCopies> {
  const tools = configuredTools(config).filter(({ place }) => place === 'checkout');
  const files = pathsOf(changes.filter(isRegularFile)).filter((path) => tools.some((tool) => tool.accepts(path)));
  const hidden = files.length > 0 ? await hiddenFiles(checkout, manager) : new Set();
  const staged = new Map(files.filter((file) => !hidden.has(file)).map((file) => [file, readBytes(join(dir, file))]));
  const written = new Map<string, Buffer>();
  const onDisk = (file: string): Buffer | undefined => readBytes(join(checkout.root, file));
  const isAsLeft = (file: string, content: Buffer | undefined): boolean =>
    staged.has(file) && isSameText(content, written.get(file) ?? staged.get(file));

  return {
    files,
    written,
    mayHideEdits: () => patchesOf(checkout, manager).length > 0,
    isFullyStaged: (file) => isAsLeft(file, onDisk(file)),
    send(file) {
      const [current, fixed] = [onDisk(file), readBytes(join(dir, file))];
      if (isSameText(current, fixed)) return true;
      const isSent = current && fixed && isAsLeft(file, current) && replaceFile(checkout, file, current, fixed);
      if (isSent) written.set(file, fixed);
      return Boolean(isSent);
    },
    fetch(file) {
      const fixed = onDisk(file);
      if (!fixed || isAsLeft(file, fixed)) return;
      writeFileSync(join(dir, file), fixed);
      written.set(file, fixed);
    },
  };
}
