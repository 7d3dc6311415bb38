import semver from 'semver';
import { AGENTS } from '../../agents/registry.ts';
import { requireValid } from '../../config/load.ts';
import { UserError } from '../../shared/errors.ts';
import { MANIFEST_VERSION, type Manifest } from '../../shared/manifest.ts';
import { MANIFEST_FILE, SCRIPTS_FOLDER } from '../../shared/paths.ts';
import { describeProject } from '../detect/project.ts';
import type { Project } from '../detect/types.ts';
import { planExclusions } from '../exclusions/plan.ts';
import { settingsEditor, settingsInsertion } from './agent-settings.ts';
import { type Draft, openDraft } from './draft.ts';
import { type GitPart, planGitPart } from './git-part.ts';
import { deleteManagerFiles, deleteScripts, writeManifest, writeScripts } from './own-files.ts';
import { planSharedFiles, type SharedFiles } from './shared-files.ts';
import { planStarterConfig, removeStarterConfig } from './starter-config.ts';
import type { Assets, FileChange, Goal, Plan } from './types.ts';

/** What the manifest says of the installed parts and of the user's files, as the plan leaves them. */
type Records = Pick<Manifest, 'git' | 'agents' | 'files'>;

/** The changes that take the project from what it is to the goal. Installing, repairing and removing are all this. */
export async function plan(
  project: Project,
  goal: Goal,
  assets: Assets,
): Promise<Plan & { manifest?: Manifest; staysInstalled: boolean }> {
  const installs = goal.git || Object.values(goal.agents).includes(true);
  if (installs) assertInstallable(project, assets);
  const draft = openDraft(project);
  const git = goal.git === undefined ? undefined : planGitPart(project, goal);
  const earlier = project.manifest;
  const parts = { git: git ? git.record : earlier?.git, agents: agentRecords(project, goal) };
  const removesAll = goal.git === false && Object.keys(goal.agents).length > 0;
  // With no manifest to say what else is installed, only a full removal may take the scripts away.
  const staysInstalled = Boolean(parts.git ?? parts.agents) || (!earlier && !removesAll);
  const exclusions = installs || !staysInstalled ? [planExclusions(project, installs ? 'vendored' : undefined)] : [];
  const shared = [...(git ? [git] : []), ...agentParts(project, goal), ...exclusions];
  const records: Records = { ...parts, files: await planSharedFiles(project, draft, shared) };
  const clone = git?.planClone(draft) ?? { changes: [], notes: [] };
  const notes = [...clone.notes];
  let manifest: Manifest | undefined;

  if (installs) {
    manifest = buildManifest(await installOwnFiles(project, draft, assets, git), records);
  } else if (!staysInstalled) {
    notes.push(...removeOwnFiles(project, draft, assets));
  } else if (earlier) {
    const scripts = git ? deleteManagerFiles(project, draft) : earlier.scripts;
    manifest = buildManifest({ ...earlier, scripts }, records);
  }
  if (manifest || !staysInstalled) await writeManifest(project, draft, manifest);
  return { changes: [...inSafeOrder(draft, installs), ...clone.changes], notes, manifest, staysInstalled };
}

/** Plans our scripts and the starter config, and gives what the manifest says of them and of this run. */
async function installOwnFiles(
  project: Project,
  draft: Draft,
  assets: Assets,
  git: GitPart | undefined,
): Promise<Omit<Manifest, keyof Records>> {
  const [scripts, starterConfig] = await Promise.all([
    writeScripts(project, draft, assets, git?.ownFiles),
    planStarterConfig(project, draft, assets),
  ]);
  return {
    version: MANIFEST_VERSION,
    program: assets.version,
    detected: describeProject(project),
    starterConfig,
    scripts,
  };
}

/** Plans the deletion of our scripts and the starter config, and gives notes on what stays behind. */
function removeOwnFiles(project: Project, draft: Draft, assets: Assets): string[] {
  deleteScripts(project, draft, assets);
  return [
    ...removeStarterConfig(project, draft, assets),
    ...danglingCallNotes(draft, Object.keys(project.manifest?.files ?? {})),
  ];
}

/** Puts the keys in the order that they have in the file. */
function buildManifest(
  { version, program, detected, starterConfig, scripts }: Omit<Manifest, keyof Records>,
  { git, agents, files }: Records,
): Manifest {
  return { version, program, detected, git, agents, starterConfig, scripts, files };
}

/** Warns of entries that the user has rewritten. We cannot tell them for ours, and they call scripts that are gone. */
function danglingCallNotes(draft: Draft, paths: string[]): string[] {
  return paths
    .filter((path) => draft.read(draft.locate(path))?.content?.includes(`${SCRIPTS_FOLDER}/`))
    .map((path) => `${path} still names ${SCRIPTS_FOLDER}/, in a line that you have edited. Take that out by hand.`);
}

function agentParts(project: Project, goal: Goal): SharedFiles[] {
  return AGENTS.filter(({ name }) => goal.agents[name] !== undefined).map((agent) => {
    const editor = settingsEditor(agent);
    return {
      insertions: goal.agents[agent.name] ? [settingsInsertion(project, agent, goal.statusLine)] : [],
      editors: [editor],
      candidates: [{ path: agent.settingsFile, editor }],
    };
  });
}

function agentRecords({ manifest }: Project, goal: Goal): Manifest['agents'] {
  const names = Object.keys({ ...manifest?.agents, ...goal.agents }).filter((name) => goal.agents[name] !== false);
  return names.length > 0 ? Object.fromEntries(names.sort().map((name) => [name, {}])) : undefined;
}

export function isFromLaterVersion({ manifest }: Project, { version }: Assets): boolean {
  const installed = semver.valid(manifest?.program);
  return installed !== null && semver.gt(installed, version);
}

function assertInstallable(project: Project, assets: Assets): void {
  requireValid(project.loadedConfig);
  if (isFromLaterVersion(project, assets)) {
    throw new UserError(
      MANIFEST_FILE,
      `is from hookwright ${project.manifest?.program}, and this is ${assets.version}`,
      'Upgrade hookwright. To go back on purpose, run "hookwright --remove" first.',
    );
  }
}

/**
 * Orders the changes for a run that may be killed half-way: no entry may point at a script that is not there, and the
 * manifest must know of every edit that has been made.
 */
function inSafeOrder(draft: Draft, installs: boolean): FileChange[] {
  const [manifest, scripts] = [draft.locate(MANIFEST_FILE), draft.locate(SCRIPTS_FOLDER)];
  const rank = ({ path, after }: FileChange): number => {
    if (path === manifest) return installs ? 1 : 4;
    return path.startsWith(scripts) ? (after ? 0 : 3) : 2;
  };
  return draft.changes().sort((a, b) => rank(a) - rank(b));
}
