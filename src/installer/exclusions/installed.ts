import { PRE_COMMIT_CONFIGS } from '../../project/manager-files.ts';
import { SCRIPTS_FOLDER } from '../../shared/paths.ts';
import { textAt } from '../../usage/read/documents.ts';
import type { Project } from '../detect/types.ts';
import { hasEntry, isSameEntry, itemsBeside, NPM_LINE } from './entry.ts';
import { neededExclusions } from './needs.ts';
import { IGNORE_PERSONAL_CONFIG } from './personal-config.ts';
import { FOLDER_PATTERN } from './pre-commit-pattern.ts';
import { type Entry, recordedEntries } from './records.ts';
import { surveyOf } from './survey.ts';

/** The entries that earlier runs have added. */
export function installedEntries(project: Project): Entry[] {
  const { manifest, folders } = project;
  const recorded = recordedEntries(manifest);
  // Earlier versions wrote this one without a record of its own.
  const inPreCommit = PRE_COMMIT_CONFIGS.map((path) => ({ path, key: 'exclude', item: FOLDER_PATTERN })).filter(
    ({ path }) => !manifest || manifest.files[path]?.editors === 'pre-commit',
  );
  const unrecorded = [...inPreCommit, ...(!manifest && folders('').has(SCRIPTS_FOLDER) ? namingUs(project) : [])];
  const isThere = (entry: Entry): boolean => hasEntry(textAt(folders, entry.path) ?? '', entry);
  return [
    ...recorded,
    ...unrecorded.filter((entry) => isThere(entry) && !recorded.some((each) => isSameEntry(each, entry))),
  ];
}

/** With the manifest lost, the entries that we would write and that name hookwright are taken for ours. */
function namingUs(project: Project): Entry[] {
  const needed = [IGNORE_PERSONAL_CONFIG, ...neededExclusions(surveyOf(project, 'vendored', []), [])];
  return needed.flatMap((entry): Entry[] => {
    if (entry.key !== NPM_LINE) return entry.item.includes('hookwright') ? [entry] : [];
    const lines = itemsBeside(entry, textAt(project.folders, entry.path) ?? '');
    return lines.filter((line) => line.startsWith(`/{${SCRIPTS_FOLDER},`)).map((item) => ({ ...entry, item }));
  });
}
