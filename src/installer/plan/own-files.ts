import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { parse } from 'yaml';
import { asText } from '../../project/folders.ts';
import { parseObject, unique } from '../../shared/collections.ts';
import { UserError } from '../../shared/errors.ts';
import type { Manifest, Runtime } from '../../shared/manifest.ts';
import { inFolder, MANIFEST_NAME } from '../../shared/paths.ts';
import type { Project } from '../detect/types.ts';
import { printJson } from '../edit/json.ts';
import { toStored } from '../exclusions/records.ts';
import type { Draft } from './draft.ts';
import { formatForProject } from './format.ts';
import { type Parts, SHELL_SCRIPTS, scriptsFor, serves } from './runtime.ts';
import { supportFiles } from './support-files.ts';
import type { Assets } from './types.ts';

/** What the manifest says of our folder. */
export type OwnFiles = Pick<Manifest, 'scripts' | 'digests'>;

const SCHEMA_NAME = 'schema.json';

/** A hook manager's part of our folder: a config that its own config extends. */
const MANAGER_FILES = ['lefthook.yml'];

/** The full path of our folder, or of a file in it. A link in the folder is replaced, never followed. */
export function ownPath({ local, checkout, ownFolder }: Project, draft: Draft, name = ''): string {
  return local ? join(checkout.root, ownFolder, name) : draft.locate(inFolder(ownFolder, name));
}

export function manifestFile({ ownFolder }: Project): string {
  return `${ownFolder}/${MANIFEST_NAME}`;
}

/** A line as `sha256sum --tag` prints it. In the plain form, gitleaks takes the digest after "secrets" for a key. */
export function digestLine(name: string, text: string): string {
  return `SHA256 (${name}) = ${createHash('sha256').update(text).digest('hex')}`;
}

export function nameInDigest(line: string): string {
  return /\((.*)\)/.exec(line)?.[1] ?? '';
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
  const path = ownPath(project, draft, name);
  const { content: present, mode } = draft.read(path) ?? {};
  const presentText = SHELL_SCRIPTS.includes(name) ? present?.toString() : asText(present);
  if (presentText !== undefined && isEquivalent(name, presentText, text)) return;
  const laidOut = project.local ? text : await formatForProject(project, `${project.ownFolder}/${name}`, text);
  draft.apply([{ path, after: { content: Buffer.from(laidOut), mode } }], { generated: true });
}

function deleteOwnFile(project: Project, draft: Draft, name: string): void {
  draft.apply([{ path: ownPath(project, draft, name) }], { generated: true, pruneUpTo: ownPath(project, draft) });
}

function listedScripts({ manifest }: Project): string[] {
  return manifest?.scripts.split(' ').filter((name) => /\w/.test(name)) ?? [];
}

/** Every name that we may have written. Files that the user has put into our folder are not among them. */
function knownNames(project: Project, { scripts }: Assets): string[] {
  const generated = Object.keys({ ...supportFiles('vendored'), ...scripts });
  return unique([...listedScripts(project), ...generated, ...MANAGER_FILES, SCHEMA_NAME]);
}

/** Brings our folder up to date. Without `managerFiles`, those that are there stay. */
export async function writeScripts(
  project: Project,
  draft: Draft,
  assets: Assets,
  { runtime, parts, managerFiles }: { runtime: Runtime; parts: Parts; managerFiles?: Record<string, string> },
): Promise<OwnFiles> {
  const { style } = project;
  const scripts = scriptsFor(project, assets, runtime, parts);
  const isVendored = runtime === 'vendored';
  const texts = {
    ...supportFiles(runtime, project),
    ...scripts,
    ...(isVendored && { [SCHEMA_NAME]: printJson(assets.schema, style) + style.ending }),
    ...managerFiles,
  };
  const kept = managerFiles ? [] : listedScripts(project).filter((name) => MANAGER_FILES.includes(name));
  const names = [...Object.keys(texts), ...kept].sort();
  for (const name of knownNames(project, assets)) if (!names.includes(name)) deleteOwnFile(project, draft, name);
  await Promise.all(Object.entries(texts).map(([name, text]) => writeOwnFile(project, draft, name, text)));
  const digests = names.flatMap((name) => (scripts[name] === undefined ? [] : digestLine(name, scripts[name])));
  return { scripts: names.join(' '), digests: isVendored ? digests : undefined };
}

export function deleteScripts(project: Project, draft: Draft, assets: Assets): void {
  for (const name of knownNames(project, assets)) deleteOwnFile(project, draft, name);
}

/** Deletes the files that served only parts which are being removed. The rest stay as they are, whatever their age. */
export function pruneScripts(project: Project, draft: Draft, parts: Parts): OwnFiles {
  const { digests, runtime } = project.manifest ?? {};
  // Scripts from before digests were recorded load one another in other ways.
  const mayPrune = !project.local && (digests !== undefined || runtime !== undefined);
  const stays = (name: string): boolean =>
    MANAGER_FILES.includes(name) ? parts.git !== undefined : !mayPrune || serves(name, parts);
  for (const name of listedScripts(project)) if (!stays(name)) deleteOwnFile(project, draft, name);
  return {
    scripts: listedScripts(project).filter(stays).join(' '),
    digests: digests?.filter((line) => stays(nameInDigest(line))),
  };
}

export async function writeManifest(project: Project, draft: Draft, manifest: Manifest | undefined): Promise<void> {
  const present = draft.read(ownPath(project, draft, MANIFEST_NAME));
  // Another run's entries would be taken for the user's, and what they replaced would be forgotten.
  if (asText(present?.content) !== project.manifestText && !present?.link) {
    throw new UserError(
      manifestFile(project),
      'another hookwright is changing this repository',
      'Wait for it to finish, then try again.',
    );
  }
  const { style } = project;
  if (manifest) await writeOwnFile(project, draft, MANIFEST_NAME, printJson(toStored(manifest), style) + style.ending);
  else deleteOwnFile(project, draft, MANIFEST_NAME);
}
