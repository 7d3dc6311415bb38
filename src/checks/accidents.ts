import type { Config } from '../config/schema/config.ts';
import { type FileChange, isRegularFile } from '../git/changes.ts';
import type { Checkout } from '../git/checkout.ts';
import { forEachNewContent } from '../git/contents.ts';
import type { Finding } from '../tools/findings.ts';
import { CONFLICT_MARKERS, findMarkers, type Marker, newConflicts } from './conflict-markers.ts';
import { FILE_SIZE, largeFile } from './file-size.ts';
import { MAX_SCANNED_BYTES } from './secret-exemptions.ts';
import type { Selection } from './selection.ts';
import type { Outcome } from './types.ts';

/** Looks for what gets into a commit by accident in any project: conflict markers and huge files. */
export async function checkForAccidents(
  checkout: Checkout,
  config: Config,
  changes: FileChange[],
  selection: Selection,
): Promise<Partial<Outcome>> {
  const [wantsMarkers, wantsSizes] = [CONFLICT_MARKERS, FILE_SIZE].map(selection.allows);
  const withNewContent = changes.filter(
    (change) => isRegularFile(change) && !change.oldBlobs.includes(change.blob ?? ''),
  );
  const markers = new Map<FileChange, Marker[]>();
  const large: Finding[] = [];
  await forEachNewContent(checkout, withNewContent, MAX_SCANNED_BYTES, (change, content, size) => {
    const found = wantsMarkers ? findMarkers(content) : [];
    if (found.length > 0) markers.set(change, found);
    if (wantsSizes) large.push(...largeFile(config, change, size));
  });
  return { findings: [...(await newConflicts(checkout, markers)), ...large] };
}
