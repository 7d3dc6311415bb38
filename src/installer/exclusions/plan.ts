import { groupBy } from '../../shared/collections.ts';
import type { Runtime } from '../../shared/manifest.ts';
import type { Project } from '../detect/types.ts';
import { openDraft } from '../plan/draft.ts';
import type { SharedFiles } from '../plan/shared-files.ts';
import type { Insertion } from '../plan/types.ts';
import { checkerNotes } from './checkers.ts';
import { type Exclusion, editorFor, hasEntry, LINE, NPM_LINE, unlessRefused, withEntry } from './entry.ts';
import { installedEntries } from './installed.ts';
import { neededExclusions } from './needs.ts';
import { npmExclusions } from './npm.ts';
import { pythonExclusions } from './python.ts';
import { surveyOf } from './survey.ts';

/**
 * Keeps the project's own tools and packages away from our files. With no runtime, those entries go. `settingsPaths`
 * are the agents' settings files that the same plan writes.
 */
export function planExclusions(
  project: Project,
  runtime: Runtime | undefined,
  settingsPaths: string[] = [],
): SharedFiles & { notes?: string[] } {
  const installed = installedEntries(project);
  const candidates = installed.map((entry) => ({ path: entry.path, editor: editorFor(entry) }));
  const editors = candidates.map(({ editor }) => editor);
  if (!runtime) return { insertions: [], editors, candidates };

  const survey = surveyOf(project, runtime, installed);
  const lacking = neededExclusions(survey, settingsPaths).filter(
    (exclusion) => !hasEntry(survey.text(exclusion.path) ?? '', exclusion),
  );
  const refused = lacking.filter((exclusion) => exclusion.remedy || !canAdd(project, exclusion));
  const insertions = lacking.filter((each) => !refused.includes(each)).map((each) => insertionFor(project, each));
  return { insertions, editors, candidates, notes: [...refusalNotes(refused), ...checkerNotes(survey)] };
}

/** A local installation edits no list of the project's, and not every packer reads git's own. */
export function localPackageNotes(project: Project, files: string[]): string[] {
  const survey = surveyOf(project, 'vendored', []);
  const isPacked = [npmExclusions, pythonExclusions].some((packer) => packer(survey, '', files).length > 0);
  return isPacked
    ? [`A package that is built in this checkout may hold ${files.join(', ')}. Publish from a clean clone.`]
    : [];
}

function canAdd(project: Project, exclusion: Exclusion): boolean {
  const attempt = (): string | undefined =>
    withEntry(openDraft(project).open(exclusion.path).text ?? '', exclusion, project.style);
  return unlessRefused(attempt) !== undefined;
}

function insertionFor({ style }: Project, exclusion: Exclusion): Insertion {
  return {
    path: exclusion.path,
    editor: editorFor(exclusion),
    add: (text) => withEntry(text, exclusion, style) ?? text,
  };
}

function refusalNotes(refused: Exclusion[]): string[] {
  return [...groupBy(refused, ({ path, key }) => `${path} ${key}`).values()].map((group) => {
    const { path, key, risk, remedy } = group[0] as Exclusion;
    const items = group.map(({ item }) => `"${item}"`).join(', ');
    if (remedy) return `By ${path}, ${risk}. ${remedy} ${items}.`;
    const place = key === LINE || key === NPM_LINE ? 'its lines' : `its "${key}"`;
    return `${path} cannot be edited safely, so ${risk}. Add ${items} to ${place} by hand.`;
  });
}
