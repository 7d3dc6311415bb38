import { AGENTS } from '../../agents/registry.ts';
import { unique, uniqueBy } from '../../shared/collections.ts';
import { CONFIG_FILE, foldersAbove, LOCAL_CONFIG_FILE, SCRIPTS_FOLDER } from '../../shared/paths.ts';
import { archiveExclusions } from './archive.ts';
import { checkerExclusions } from './checkers.ts';
import type { Exclusion } from './entry.ts';
import { npmExclusions } from './npm.ts';
import { within } from './our-files.ts';
import { personalConfigExclusions } from './personal-config.ts';
import { pythonExclusions } from './python.ts';
import type { Survey } from './survey.ts';
import { unusedDependencyExclusions } from './unused-dependency.ts';

/** All that the project's tools must be told. `settingsPaths` are the agents' settings that get our entries. */
export function neededExclusions(survey: Survey, settingsPaths: string[]): Exclusion[] {
  const committed = [SCRIPTS_FOLDER, CONFIG_FILE, ...createdSettings(survey, settingsPaths)];
  const exclusions = [
    ...personalConfigExclusions(survey),
    ...checkerExclusions(survey, committed),
    ...unusedDependencyExclusions(survey),
  ];
  // A config that is created to hold an exclusion is one more file of ours.
  const ours = (): string[] => {
    const created = exclusions.map(({ path }) => path).filter((path) => survey.text(path) === undefined);
    return unique([...committed, LOCAL_CONFIG_FILE, ...created]);
  };
  for (const packer of [pythonExclusions, npmExclusions]) {
    for (const folder of foldersAbove(committed).reverse()) {
      exclusions.push(...packer(survey, folder, within(folder, ours())));
    }
  }
  exclusions.push(...archiveExclusions(survey, ours()));
  return uniqueBy(exclusions, ({ path, key, item }) => `${path} ${key} ${item}`);
}

/** The agents' settings files that this run or an earlier one creates. */
function createdSettings({ project, text }: Survey, planned: string[]): string[] {
  const isAgent = (id: string): boolean => AGENTS.some(({ name }) => name === id);
  const recorded = Object.entries(project.manifest?.files ?? {})
    .filter(([, { created, editors }]) => created && editors.split(' ').some(isAgent))
    .map(([path]) => path);
  return unique([...recorded, ...planned.filter((path) => text(path) === undefined)]).sort();
}
