import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readBytes } from '../../shared/files.ts';
import { isSameText, withLineEnding } from '../../shared/text.ts';
import { convertedAmong } from '../../snapshot/line-ends.ts';
import type { UserCopies } from '../../snapshot/site.ts';
import type { Snapshot } from '../../snapshot/snapshot.ts';
import { configuredTools } from '../../tools/configured.ts';
import { hiddenFiles, patchesOf } from './hidden-work.ts';
import { fixedCopy, replaceFile } from './write-fixes.ts';

/** Keeps the user's copies in step with the snapshot, for those of the files that a tool with `in: checkout` takes. */
export async function trackUserCopies(
  { checkout, config, dir }: Snapshot,
  paths: string[],
  manager: string | undefined,
): Promise<UserCopies> {
  const tools = configuredTools(config).filter(({ place }) => place === 'checkout');
  const files = paths.filter((path) => tools.some((tool) => tool.accepts(path)));
  const hidden = files.length > 0 ? await hiddenFiles(checkout, manager) : new Set();
  const staged = new Map(files.filter((file) => !hidden.has(file)).map((file) => [file, readBytes(join(dir, file))]));
  const written = new Map<string, Buffer>();
  const onDisk = (file: string): Buffer | undefined => readBytes(join(checkout.root, file));
  const lastShared = (file: string): Buffer | undefined => written.get(file) ?? staged.get(file);
  const isAsLeft = (file: string, content: Buffer | undefined): boolean =>
    staged.has(file) && isSameText(content, lastShared(file));
  const converted = new Set(await convertedAmong(checkout, files));

  return {
    files,
    written,
    mayHideEdits: () => patchesOf(checkout, manager).length > 0,
    isFullyStaged: (file) => isAsLeft(file, onDisk(file)),
    send(file) {
      const [current, fixed] = [onDisk(file), readBytes(join(dir, file))];
      if (isSameText(current, fixed)) return true;
      const before = lastShared(file);
      if (!current || !fixed || !before || !isAsLeft(file, current)) return false;
      const isSent = replaceFile(checkout, file, current, fixedCopy(current, { before, after: fixed }));
      if (isSent) written.set(file, fixed);
      return isSent;
    },
    fetch(file) {
      const current = onDisk(file);
      if (!current || isAsLeft(file, current)) return;
      const fixed = converted.has(file) ? withLineEnding(current, '\n') : current;
      writeFileSync(join(dir, file), fixed);
      written.set(file, fixed);
    },
  };
}
