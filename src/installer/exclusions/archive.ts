import { inFolder, LOCAL_CONFIG_FILE, SCRIPTS_FOLDER } from '../../shared/paths.ts';
import { type Exclusion, LINE } from './entry.ts';
import { patternFor } from './our-files.ts';
import type { Entry } from './records.ts';
import type { Survey } from './survey.ts';

/** Keeps our files out of `git archive`. Our folder has its own attributes, and the personal config is not tracked. */
export function archiveEntries({ text }: Survey, folder: string, ours: string[]): Entry[] {
  const path = inFolder(folder, '.gitattributes');
  const loose = ours.filter((each) => each !== SCRIPTS_FOLDER && each !== LOCAL_CONFIG_FILE);
  const itself = text(path) === undefined ? ['.gitattributes'] : [];
  return [...loose, ...itself].map((each) => ({ path, key: LINE, item: `/${patternFor(each)} export-ignore` }));
}

/** Only a project that already leaves files out of its archives is taken to care what they hold. */
export function archiveExclusions(survey: Survey, ours: string[]): Exclusion[] {
  if (!/^[^#\n]*\sexport-ignore\b/m.test(survey.text('.gitattributes') ?? '')) return [];
  return archiveEntries(survey, '', ours).map((entry) => ({ ...entry, risk: 'source archives ship our files' }));
}
