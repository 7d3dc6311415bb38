import type { Settings } from '../../project/settings.ts';
import { isRecord } from '../../shared/collections.ts';
import type { Runtime } from '../../shared/manifest.ts';
import { parseData, textAt } from '../../usage/read/documents.ts';
import type { Project } from '../detect/types.ts';
import { withLayout } from '../edit/layout.ts';
import { editorFor, withoutEntries } from './entry.ts';
import type { Entry } from './records.ts';

/** The project as its owners wrote it, so that our own entries are never taken for their settings. */
export interface Survey {
  project: Project;
  runtime: Runtime;
  /** Undefined for a file that is missing, or that is there only for our entries. */
  text(path: string): string | undefined;
  settings(path: string): Settings;
}

export function surveyOf(project: Project, runtime: Runtime, installed: Entry[]): Survey {
  const text = (path: string): string | undefined => {
    const present = textAt(project.folders, path);
    const ours = installed.filter((entry) => entry.path === path);
    if (present === undefined || !ours[0]) return present;
    const record = project.manifest?.files[path];
    const theirs = withLayout(withoutEntries(present, ours), record?.layout);
    return record?.created && editorFor(ours[0]).isBlank(theirs) ? undefined : theirs;
  };
  const settings = (path: string): Settings => {
    const data = parseData(path, text(path) ?? '');
    return isRecord(data) ? data : {};
  };
  return { project, runtime, text, settings };
}
