import { isDeepStrictEqual } from 'node:util';
import { parse } from 'yaml';
import { asText } from '../../project/folders.ts';
import { parseObject } from '../../shared/collections.ts';
import { UserError } from '../../shared/errors.ts';
import type { Manifest } from '../../shared/manifest.ts';
import { MANIFEST_FILE, nameOf, SCRIPTS_FOLDER } from '../../shared/paths.ts';
import type { Project } from '../detect/types.ts';
import { printJson } from '../edit/json.ts';
import type { Draft } from './draft.ts';
import { formatForProject } from './format.ts';
import { supportFiles } from './support-files.ts';
import type { Assets } from './types.ts';

/** The shell cannot read these with other line ends; Node can read the rest. */
const SHELL_SCRIPTS = ['git-hook', 'find-node'];

/** A hook manager's part of our folder: a config that its own config extends. */
const MANAGER_FILES = ['lefthook.yml'];

function ownFileTexts({ style }: Project, assets: Assets, extra: Record<string, string>): Record<string, string> {
  return {
    ...supportFiles('vendored'),
    ...assets.scripts,
    'schema.json': printJson(assets.schema, style) + style.ending,
    ...extra,
  };
}

/** Whether two texts of one of our files differ only in layout. A file that was only reformatted is left as it is. */
function isEquivalent(name: string, present: string, wanted: string): boolean {
  if (name.endsWith('.json')) return isDeepStrictEqual(parseObject(present), parseObject(wanted));
  if (!name.endsWith('.yml')) {
    return (SHELL_SCRIPTS.includes(name) ? present : present.replaceAll('\r\n', '\n')) === wanted;
  }
  try {
    return isDeepStrictEqual(parse(present), parse(wanted));
  } catch {
    return false;
  }
}

async function writeOwnFile(project: Project, draft: Draft, name: string, text: string): Promise<void> {
  const path = `${SCRIPTS_FOLDER}/${name}`;
  // A link in our folder is replaced, never followed.
  const place = draft.locate(path);
  const { content: present, mode } = draft.read(place) ?? {};
  const presentText = SHELL_SCRIPTS.includes(name) ? present?.toString() : asText(present);
  if (presentText !== undefined && isEquivalent(name, presentText, text)) return;
  const content = Buffer.from(await formatForProject(project, path, text));
  draft.apply([{ path: place, after: { content, mode } }], { generated: true });
}

function deleteOwnFile(draft: Draft, name: string): void {
  const path = draft.locate(`${SCRIPTS_FOLDER}/${name}`);
  draft.apply([{ path }], { generated: true, pruneUpTo: draft.locate(SCRIPTS_FOLDER) });
}

function listedScripts({ manifest }: Project): string[] {
  return manifest?.scripts.split(' ').filter((name) => /\w/.test(name)) ?? [];
}

function isManagerFile(name: string): boolean {
  return MANAGER_FILES.includes(name);
}

/** Brings our folder up to date, and gives the names in it. Without `managerFiles`, those that are there stay. */
export async function writeScripts(
  project: Project,
  draft: Draft,
  assets: Assets,
  managerFiles: Record<string, string> | undefined,
): Promise<string> {
  const texts = ownFileTexts(project, assets, managerFiles ?? {});
  const kept = managerFiles ? [] : listedScripts(project).filter(isManagerFile);
  const names = [...Object.keys(texts), ...kept].sort();
  for (const name of listedScripts(project)) if (!names.includes(name)) deleteOwnFile(draft, name);
  await Promise.all(Object.entries(texts).map(([name, text]) => writeOwnFile(project, draft, name, text)));
  return names.join(' ');
}

/** Deletes the files that we wrote into our folder. Those that the user has put there stay. */
export function deleteScripts(project: Project, draft: Draft, assets: Assets): void {
  const names = [...listedScripts(project), ...MANAGER_FILES, ...Object.keys(ownFileTexts(project, assets, {}))];
  for (const name of names) deleteOwnFile(draft, name);
}

/** Deletes the hook managers' files from our folder, and gives the names that remain. */
export function deleteManagerFiles(project: Project, draft: Draft): string {
  for (const name of MANAGER_FILES) deleteOwnFile(draft, name);
  return listedScripts(project)
    .filter((name) => !isManagerFile(name))
    .join(' ');
}

export async function writeManifest(project: Project, draft: Draft, manifest: Manifest | undefined): Promise<void> {
  const present = draft.read(draft.locate(MANIFEST_FILE));
  // Another run's entries would be taken for the user's, and what they replaced would be forgotten.
  if (asText(present?.content) !== project.manifestText && !present?.link) {
    throw new UserError(
      MANIFEST_FILE,
      'another hookwright is changing this repository',
      'Wait for it to finish, then try again.',
    );
  }
  const { style } = project;
  if (manifest) await writeOwnFile(project, draft, nameOf(MANIFEST_FILE), printJson(manifest, style) + style.ending);
  else deleteOwnFile(draft, nameOf(MANIFEST_FILE));
}
