import semver from 'semver';
import { claude } from '../../agents/claude.ts';
import { AGENTS } from '../../agents/registry.ts';
import { requireValid } from '../../config/load.ts';
import { unique } from '../../shared/collections.ts';
import { UserError } from '../../shared/errors.ts';
import { pathWithin } from '../../shared/files.ts';
import { MANIFEST_VERSION, type Manifest, type Runtime } from '../../shared/manifest.ts';
import { LOCAL_CONFIG_FILE, MANIFEST_NAME, nameOf } from '../../shared/paths.ts';
import { describeProject } from '../detect/project.ts';
import type { Project } from '../detect/types.ts';
import { localPackageNotes, planExclusions } from '../exclusions/plan.ts';
import { excludeFile, planExclude } from '../local/exclude.ts';
import { planLocalGitPart } from '../local/git-part.ts';
import { WORKTREE_CONFIG } from '../local/lefthook.ts';
import { planPersonalEntries } from '../local/personal-entries.ts';
import { planAgentPart } from './agent-part.ts';
import { type Draft, openDraft } from './draft.ts';
import { type GitPart, planGitPart } from './git-part.ts';
import { deleteScripts, manifestFile, ownPath, pruneScripts, writeManifest, writeScripts } from './own-files.ts';
import { installedRuntime, type Parts } from './runtime.ts';
import { planSharedFiles } from './shared-files.ts';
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
  const { local, manifest: earlier } = project;
  const runtime = goal.runtime ?? installedRuntime(project);
  const draft = openDraft(project);
  const git = goal.git === undefined ? undefined : (local ? planLocalGitPart : planGitPart)(project, goal);
  const parts: Parts = { git: git ? git.record : earlier?.git, agents: agentRecords(project, goal) };
  const removesAll = goal.git === false && Object.keys(goal.agents).length > 0;
  // With no manifest to say what else is installed, only a full removal may take the scripts away.
  const staysInstalled = Boolean(parts.git ?? parts.agents) || (!earlier && !removesAll);

  const agents = AGENTS.filter(({ name }) => name in goal.agents).map((agent) => planAgentPart(project, agent, goal));
  const settingsPaths = agents.flatMap(({ insertions }) => insertions.map(({ path }) => path));
  const exclusions =
    !local && (installs || !staysInstalled)
      ? [planExclusions(project, installs ? runtime : undefined, settingsPaths)]
      : [];
  const files = await planSharedFiles(project, draft, [...(git ? [git] : []), ...agents, ...exclusions]);
  const clone = git?.planClone(draft) ?? { changes: [], notes: [] };
  if (local) planExclude(project, draft, staysInstalled ? personalFiles({ ...parts, files }) : []);
  else if (goal.agents[claude.name] !== undefined)
    planPersonalEntries(project, draft, goal.agents[claude.name] === true);

  const notes = [...clone.notes, ...exclusions.flatMap((part) => part.notes ?? [])];
  if (local && installs) notes.push(...localPackageNotes(project, [LOCAL_CONFIG_FILE, ...Object.keys(files)]));
  let manifest: Manifest | undefined;
  if (installs) {
    const own = await installOwnFiles(project, draft, assets, runtime, parts, git);
    manifest = buildManifest(own, { ...parts, files });
  } else if (!staysInstalled) {
    notes.push(...removeOwnFiles(project, draft, assets));
  } else if (earlier) {
    manifest = buildManifest({ ...earlier, ...pruneScripts(project, draft, parts) }, { ...parts, files });
  }
  if (manifest || !staysInstalled) await writeManifest(project, draft, manifest);
  return { changes: [...inSafeOrder(project, draft, installs), ...clone.changes], notes, manifest, staysInstalled };
}

/** The files of a local installation that git must not see, in any worktree. */
function personalFiles({ git, files }: Records): string[] {
  const forWorktrees = git?.manager === 'lefthook' ? [WORKTREE_CONFIG] : [];
  return unique([LOCAL_CONFIG_FILE, ...forWorktrees, ...Object.keys(files)]).sort();
}

/** Plans our scripts and the starter config, and gives what the manifest says of them and of this run. */
async function installOwnFiles(
  project: Project,
  draft: Draft,
  assets: Assets,
  runtime: Runtime,
  parts: Parts,
  git: GitPart | undefined,
): Promise<Omit<Manifest, keyof Records>> {
  const [own, starterConfig] = await Promise.all([
    writeScripts(project, draft, assets, { runtime, parts, managerFiles: git?.ownFiles }),
    project.local ? undefined : planStarterConfig(project, draft, assets, runtime),
  ]);
  return {
    version: MANIFEST_VERSION,
    program: writingVersion(project, draft, assets, runtime),
    runtime: runtime === 'package' ? runtime : undefined,
    detected: describeProject(project, runtime),
    starterConfig,
    ...own,
  };
}

/** A new version of the package changes no committed file, so the manifest names the one that wrote the launchers. */
function writingVersion(project: Project, draft: Draft, { version }: Assets, runtime: Runtime): string {
  const folder = ownPath(project, draft);
  const rewrites = draft.changes().some(({ path }) => pathWithin(folder, path) !== undefined);
  return (runtime === 'package' && !rewrites && project.manifest?.program) || version;
}

/** Plans the deletion of our scripts and the starter config, and gives notes on what stays behind. */
function removeOwnFiles(project: Project, draft: Draft, assets: Assets): string[] {
  deleteScripts(project, draft, assets);
  const hasLocalConfig = project.folders('').has(LOCAL_CONFIG_FILE);
  return [
    ...(project.local ? [] : removeStarterConfig(project, draft, assets)),
    ...(hasLocalConfig ? [`${LOCAL_CONFIG_FILE} is yours and stays, so git may now show it.`] : []),
    ...danglingCallNotes(project, draft),
  ];
}

/** Puts the keys in the order that they have in the file. */
function buildManifest(
  { version, program, runtime, detected, starterConfig, scripts, digests }: Omit<Manifest, keyof Records>,
  { git, agents, files }: Records,
): Manifest {
  return { version, program, runtime, detected, git, agents, starterConfig, scripts, digests, files };
}

/** Warns of entries that the user has rewritten. We cannot tell them for ours, and they call scripts that are gone. */
function danglingCallNotes({ manifest, ownFolder }: Project, draft: Draft): string[] {
  const folder = `${nameOf(ownFolder)}/`;
  return Object.keys(manifest?.files ?? {})
    .filter((path) => draft.read(draft.locate(path))?.content?.includes(folder))
    .map((path) => `${path} still names ${folder}, in a line that you have edited. Take that out by hand.`);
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
      manifestFile(project),
      `is from hookwright ${project.manifest?.program}, and this is ${assets.version}`,
      'Upgrade hookwright. To go back on purpose, run "hookwright --remove" first.',
    );
  }
}

/**
 * Orders the changes for a run that may be killed half-way: no entry may point at a script that is not there, and the
 * manifest must know of every edit that has been made.
 */
function inSafeOrder(project: Project, draft: Draft, installs: boolean): FileChange[] {
  const [manifest, scripts] = [ownPath(project, draft, MANIFEST_NAME), ownPath(project, draft)];
  const rank = ({ path, after }: FileChange): number => {
    if (path === manifest) return installs ? 1 : 4;
    if (path === excludeFile(project)) return installs ? 0 : 3;
    return pathWithin(scripts, path) === undefined ? 2 : after ? 0 : 3;
  };
  return draft.changes().sort((a, b) => rank(a) - rank(b));
}
