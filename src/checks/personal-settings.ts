// What reports say about personal settings.
import { describeLoosened } from '../config/notes.ts';
import type { LoadedConfig, PersonalLoosening } from '../config/types.ts';
import { projectFiles } from '../git/changes.ts';
import type { Checkout } from '../git/checkout.ts';
import { filesOnDisk, foldersOf } from '../project/folders.ts';
import { unique } from '../shared/collections.ts';
import { nameOf, parentOf } from '../shared/paths.ts';
import { markerFile, runFolder } from '../tools/markers.ts';
import { TOOLS } from '../tools/registry.ts';
import { cachedUsage } from '../usage/load.ts';

const PROJECT_FILE = /^(?:package\.json|pyproject\.toml|requirements.*\.txt|Gemfile|Makefile|justfile|tox\.ini)$/;

/** For each personal file, what it turns off or narrows in this project. */
export async function personalNotes(checkout: Checkout, { loosened }: LoadedConfig): Promise<string[]> {
  return describeLoosened(await inThisProject(checkout, loosened));
}

/** Leaves out the tools that the project does not use. A file for all projects may name many. */
export async function inThisProject(checkout: Checkout, loosened: PersonalLoosening[]): Promise<PersonalLoosening[]> {
  const tools = TOOLS.filter(({ name }) => loosened.some(({ tool }) => tool === name));
  const folders = foldersOf(filesOnDisk(checkout.root));
  const usage = cachedUsage(checkout, folders);
  const usedIn = (folder: string): string[] =>
    tools
      .filter(
        (tool) =>
          tool.inspect ||
          runFolder(tool, folders, folder) !== undefined ||
          usage(folder).uses.some((use) => use.tool === tool.name),
      )
      .map(({ name }) => name);

  const used = usedIn('');
  if (tools.some(({ name }) => !used.includes(name))) {
    const markers = new Set(tools.flatMap((tool) => tool.markers.map(markerFile)));
    const files = (await projectFiles(checkout)).filter(
      (path) => markers.has(nameOf(path)) || PROJECT_FILE.test(nameOf(path)),
    );
    used.push(...unique(files.map(parentOf)).flatMap(usedIn));
  }
  return loosened.filter(({ tool }) => tool === undefined || used.includes(tool));
}
