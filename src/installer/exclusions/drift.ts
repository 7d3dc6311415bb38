import { asText } from '../../project/folders.ts';
import { unique } from '../../shared/collections.ts';
import type { Manifest } from '../../shared/manifest.ts';
import type { Project } from '../detect/types.ts';
import type { FileChange } from '../plan/types.ts';
import { hasEntry, isSameEntry, withoutEntries } from './entry.ts';
import { installedEntries } from './installed.ts';
import { neededExclusions } from './needs.ts';
import { recordedEntries } from './records.ts';
import { surveyOf } from './survey.ts';

export interface ExclusionDrift {
  /** For each missing kind of exclusion, in whole sentences. One that is no longer needed does no harm. */
  missing: { problem: string; cost: string }[];
  /** The change does nothing else. */
  isAll: boolean;
}

/** Says which part of a planned change to a user's file concerns exclusions. `planned` is that plan's manifest. */
export function exclusionDrift(
  project: Project,
  planned: Manifest | undefined,
  isAt: (path: string) => boolean,
  change: FileChange,
): ExclusionDrift {
  const [before = '', after = ''] = [change.before, change.after].map((state) => asText(state?.content));
  const installed = installedEntries(project);
  const wanted = recordedEntries(planned).filter(({ path }) => isAt(path));
  const entries = [...wanted, ...installed.filter(({ path }) => isAt(path))];
  if (entries.length === 0) return { missing: [], isAll: false };

  const created = Object.keys(planned?.files ?? {}).filter((path) => planned?.files[path]?.editors.match(/^\w+$/));
  const absent = neededExclusions(surveyOf(project, planned?.runtime ?? 'vendored', installed), created).filter(
    (exclusion) => wanted.some((entry) => isSameEntry(entry, exclusion)) && !hasEntry(before, exclusion),
  );
  const missing = unique(absent.map(({ risk }) => risk)).map((risk) => {
    const items = absent.filter((each) => each.risk === risk).map(({ item }) => `"${item}"`);
    return { problem: `It lacks our entry ${items.join(', ')}.`, cost: `Without that, ${risk}.` };
  });
  // A formatter may have laid the rest out anew.
  const rest = (text: string): string => withoutEntries(text, entries).replace(/[\s,{}[\]]/g, '');
  return { missing, isAll: rest(before) === rest(after) };
}
