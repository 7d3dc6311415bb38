// Knip and depcheck cannot see that the hooks use the package. Both count a script that runs it, whatever the form of
// their config, and neither minds such a script when it is no longer needed.
import { isRecord } from '../../shared/collections.ts';
import { inFolder } from '../../shared/paths.ts';
import { type JsonStyle, removeJson, valueAt } from '../edit/json.ts';
import { readConfig } from '../edit/list.ts';
import { setJsonInOrder } from '../edit/sorted-json.ts';
import type { StringList } from '../edit/string-list.ts';
import { dependentFolder } from '../plan/runtime.ts';
import { linesNaming } from './commands.ts';
import type { Exclusion } from './entry.ts';
import type { Survey } from './survey.ts';

export const SCRIPT_KEY = 'scripts';

export function unusedDependencyExclusions({ project, settings }: Survey): Exclusion[] {
  const folder = dependentFolder(project);
  if (folder === undefined) return [];
  const finder = ['knip', 'depcheck'].find(
    (tool) => ['', folder].some((each) => project.folders(each).dependsOn(tool)) || linesNaming(project, tool)[0],
  );
  const path = inFolder(folder, 'package.json');
  const { scripts } = settings(path);
  const isRun = Object.entries(isRecord(scripts) ? scripts : {}).some(
    ([name, command]) => name === 'hookwright' || /(?:^|[;&|] *)hookwright(?: |$)/.test(String(command)),
  );
  if (!finder || isRun) return [];
  return [{ path, key: SCRIPT_KEY, item: 'hookwright', risk: `${finder} reports hookwright as an unused dependency` }];
}

/** The scripts of a package.json that only run the program of their own name. */
export function scriptList(file: string, style: JsonStyle): StringList {
  const items = (text: string): string[] => {
    const { scripts } = readConfig(file, text);
    return Object.keys(isRecord(scripts) ? scripts : {}).filter((name) => valueAt(text, [SCRIPT_KEY, name]) === name);
  };
  return {
    items,
    add: (text, item) => setJsonInOrder(text, [SCRIPT_KEY, item], item, style),
    remove: (text, item) => (items(text).includes(item) ? removeJson(text, [SCRIPT_KEY, item], 1) : text),
  };
}
