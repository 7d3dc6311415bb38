import { join, relative } from 'node:path';
import { claude } from '../agents/claude.ts';
import type { Project } from '../installer/detect/types.ts';
import { exclusionDrift } from '../installer/exclusions/drift.ts';
import { excludeFile } from '../installer/local/exclude.ts';
import { PERSONAL_SETTINGS } from '../installer/local/personal-entries.ts';
import { agentEntries } from '../installer/plan/agent-part.ts';
import { manifestFile } from '../installer/plan/own-files.ts';
import { plan } from '../installer/plan/plan.ts';
import type { Assets, Change, FileChange } from '../installer/plan/types.ts';
import { UserError } from '../shared/errors.ts';
import { pathWithin, unlessAbsent } from '../shared/files.ts';
import type { Manifest } from '../shared/manifest.ts';
import { CONFIG_FILE, isUnder } from '../shared/paths.ts';
import { agentEntryFindings, gitEntryFindings, turboFindings } from './entries.ts';
import { type Finding, refusal, repairable } from './finding.ts';
import { goalFor } from './installed.ts';
import { manifestFindings, scriptFindings } from './own-files.ts';

export interface Drift {
  findings: Finding[];
  changes: Change[];
}

/** Whether a change is to this clone alone, so that no commit would carry it. */
function isLocal({ checkout }: Project, change: Change): boolean {
  if (change.kind !== 'file' || change.path === join(checkout.root, PERSONAL_SETTINGS)) return true;
  return pathWithin(checkout.commonDir, change.path) !== undefined;
}

function isHookScript({ checkout }: Project, { path }: FileChange): boolean {
  return /^(?:hookwright-)?hooks\//.test(pathWithin(checkout.commonDir, path) ?? '');
}

function shownPath({ checkout, local }: Project, path: string): string {
  return pathWithin(checkout.root, path) ?? (local ? relative(checkout.root, path).replaceAll('\\', '/') : path);
}

/** Plans the installed parts anew, and says what each planned change stands for. */
export async function findDrift(
  project: Project,
  assets: Assets,
  parts: string[],
  includesLocal: boolean,
): Promise<Drift> {
  const planned = await plan(project, goalFor(parts), assets).catch(asRefusal);
  if (planned instanceof UserError) return driftInUsableParts(project, assets, parts, includesLocal, planned);

  const changes = planned.changes.filter((change) => includesLocal || project.local || !isLocal(project, change));
  const files = changes.flatMap((change) =>
    change.kind === 'file' ? [{ change, file: shownPath(project, change.path) }] : [],
  );
  const scripts = files.filter(({ file }) => isUnder(project.ownFolder, file) && file !== manifestFile(project));
  const findings = [
    ...manifestFindings(project, planned.manifest, changes.length === 1 && files[0]?.file === manifestFile(project)),
    ...scriptFindings(project, planned.manifest, scripts),
    ...(changes.some(({ kind }) => kind === 'git-config') ? [hooksPathFinding(project)] : []),
    ...files
      .filter(({ file }) => !isUnder(project.ownFolder, file))
      // The finding on core.hooksPath stands for the scripts that bridge it.
      .filter(({ change }) => project.hooksFolder.kind !== 'outside' || !isHookScript(project, change))
      .flatMap(({ change, file }) => sharedFileFindings(project, parts, planned.manifest, change, file)),
  ];
  return { findings, changes: findings.length > 0 ? changes : [] };
}

function asRefusal(error: unknown): UserError {
  if (error instanceof UserError) return error;
  throw error;
}

/**
 * Finds the drift in the parts that can be planned, and reports the others. One file that cannot be edited must not
 * hide the drift elsewhere, or keep it from being repaired.
 */
async function driftInUsableParts(
  project: Project,
  assets: Assets,
  parts: string[],
  includesLocal: boolean,
  first: UserError,
): Promise<Drift> {
  const alone = await Promise.all(parts.map((part) => plan(project, goalFor([part]), assets).catch(asRefusal)));
  const refusals = alone.filter((result) => result instanceof UserError);
  const usable = refusals.length > 0 ? parts.filter((_, at) => !(alone[at] instanceof UserError)) : [];
  const rest = usable.length > 0 ? await findDrift(project, assets, usable, includesLocal) : undefined;
  const findings = (refusals.length > 0 ? refusals : [first]).map((error) =>
    refusal('unusable-file', error, 'The hooks that depend on this file can be neither checked nor repaired.'),
  );
  return { findings: [...findings, ...(rest?.findings ?? [])], changes: rest?.changes ?? [] };
}

function hooksPathFinding({ hooksFolder, local }: Project): Finding {
  return repairable(
    'hooks-path-elsewhere',
    '.git/config',
    local
      ? `The include that puts your hooks in front of ${hooksFolder.path} is out of date.`
      : `core.hooksPath points outside this repository, to ${hooksFolder.path}.`,
    'Git never calls our hooks, so commits and pushes go unchecked.',
  );
}

function sharedFileFindings(
  project: Project,
  parts: string[],
  planned: Manifest | undefined,
  change: FileChange,
  file: string,
): Finding[] {
  if (file === CONFIG_FILE) {
    return [repairable('config-missing', file, 'It is missing.', 'The hooks run with their defaults and no rules.')];
  }
  if (change.path === excludeFile(project)) {
    const problem = 'Its list of the files that are yours alone is out of date.';
    return [repairable('entry-edited', file, problem, 'One that git shows may get committed.')];
  }
  // The plan edits the file that a link leads to.
  const isAt = (path: string): boolean =>
    path === file || unlessAbsent(() => project.fs.realpathSync(join(project.checkout.root, path))) === change.path;
  const settings = agentEntries(project, goalFor(parts)).find(({ path }) => isAt(path));
  if (settings) return agentEntryFindings({ ...settings.agent, settingsFile: settings.path }, change);
  if (isAt(PERSONAL_SETTINGS)) return agentEntryFindings({ ...claude, settingsFile: PERSONAL_SETTINGS }, change);
  const turbo = project.turbo.find((config) => isAt(config.file));
  if (turbo) return turboFindings(project, turbo);
  const { missing, isAll } = exclusionDrift(project, planned, isAt, change);
  return [
    ...missing.map(({ problem, cost }) => repairable('entry-missing', file, problem, cost)),
    ...(isAll ? [] : gitEntryFindings(change, file)),
  ];
}
