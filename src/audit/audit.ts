import { AGENTS } from '../agents/registry.ts';
import { type ConfigHook, configHooks } from '../git/config-hooks.ts';
import type { Project } from '../installer/detect/types.ts';
import { planActivation } from '../installer/plan/activation.ts';
import { manifestFile } from '../installer/plan/own-files.ts';
import { isFromLaterVersion } from '../installer/plan/plan.ts';
import type { Assets, Change } from '../installer/plan/types.ts';
import { uniqueBy } from '../shared/collections.ts';
import { SCRIPTS_FOLDER } from '../shared/paths.ts';
import { settingsFindings } from './agent-hooks/settings.ts';
import { ciFindings } from './ci.ts';
import { configFindings } from './config.ts';
import { configHookFindings } from './config-hooks.ts';
import { type Drift, findDrift } from './drift.ts';
import { type Finding, finding, isDrift } from './finding.ts';
import { GIT_PART, installedParts } from './installed.ts';
import { lfsFindings } from './lfs.ts';
import { lefthookSkips, managerFindings, uncalledManagers } from './managers.ts';
import { digestFindings, sourceFindings } from './own-files.ts';
import { ignoredFindings, type ProbedHook, probeFindings, probeParts, toolFindings } from './runtime-checks.ts';
import { effectiveCacheFindings } from './turbo.ts';

export interface Review extends Drift {
  /** The installed parts that could be compared with their plan. */
  parts: string[];
  /** Makes git call the project's manager. It comes before `changes`, which are planned anew once it has run. */
  activation: Change[];
}

export interface Audit extends Review {
  probes: ProbedHook[];
  /** The user's hooks that git's config defines. */
  configHooks: ConfigHook[];
}

/** All that reading can tell. In CI no hook is ever activated, so only what is committed is judged. */
export async function review(project: Project, assets: Assets, inCi: boolean): Promise<Review> {
  const installed = await installedParts(project, assets);
  const obstacles = installationObstacles(project, assets, installed);
  const parts = obstacles.length > 0 || project.loadedConfig.error ? [] : installed;
  const hasGit = parts.includes(GIT_PART);
  const activation = hasGit && !inCi && !project.local ? planActivation(project) : [];
  const drift: Drift =
    parts.length > 0
      ? await findDrift(project, assets, parts, !inCi && activation.length === 0)
      : { findings: [], changes: [] };
  const settings = settingsFindings(project, installed, inCi);
  const isReportedBySettings = ({ id, file }: Finding): boolean =>
    id === 'unusable-file' && settings.some((other) => other.id === 'settings-rejected' && other.file === file);

  const findings = [
    ...obstacles,
    ...sourceFindings(project),
    ...drift.findings.filter((found) => !isReportedBySettings(found)),
    ...(hasGit && !inCi ? managerFindings(project, activation.length > 0) : []),
    ...(hasGit && !inCi ? await lfsFindings(project) : []),
    ...(inCi ? [] : uncalledManagers(project)),
    ...(hasGit ? [...lefthookSkips(project, inCi), ...ciFindings(project)] : []),
    // A later version may know keys that this one does not.
    ...(isFromLaterVersion(project, assets) ? [] : configFindings(project)),
    ...settings,
  ];
  return { parts, activation, changes: drift.changes, findings: uniqueBy(findings, (found) => JSON.stringify(found)) };
}

/** The review, and what only running things can tell. It writes nothing, and runs none of the user's hooks. */
export async function audit(project: Project, assets: Assets, inCi: boolean): Promise<Audit> {
  const reviewed = await review(project, assets, inCi);
  const { parts, findings } = reviewed;
  const hasCacheOn = findings.some(({ id }) => id === 'turbo-cache-on');
  const hooks = inCi ? [] : await configHooks(project.checkout);
  const [probes, ...live] = await Promise.all([
    probeParts(project, partsToProbe(reviewed, inCi)),
    parts.length > 0 ? ignoredFindings(project) : [],
    parts.length > 0 && !inCi ? toolFindings(project) : [],
    parts.includes(GIT_PART) && !hasCacheOn && !project.local ? effectiveCacheFindings(project) : [],
    configHookFindings(project, hooks),
  ]);
  const all = [...findings, ...probeFindings(probes), ...live.flat()];
  return {
    ...reviewed,
    probes,
    configHooks: hooks.filter(({ events }) => events.length > 0),
    findings: [...all.filter(isDrift), ...all.filter((found) => !isDrift(found))],
  };
}

const BREAKS_ALL = /^(?:script-|older-installation|manifest-damaged)/;
const BREAKS_PART = /^(?:entry-|not-executable|hooks-|manager-|unusable-file|settings-rejected)/;

/** Leaves out parts known to be broken: a probe would report them twice, or run a script that is not ours. */
function partsToProbe({ parts, findings }: Review, inCi: boolean): string[] {
  const errors = findings.filter(isDrift);
  if (errors.some(({ id }) => BREAKS_ALL.test(id))) return [];
  const broken = errors
    .filter(({ id }) => BREAKS_PART.test(id))
    .map(
      ({ file }) =>
        AGENTS.find(({ settingsFile }) => file.includes(settingsFile.replace(/\.json$/, '')))?.name ?? GIT_PART,
    );
  return parts.filter((part) => !broken.includes(part) && !(inCi && part === GIT_PART));
}

function installationObstacles(project: Project, assets: Assets, installed: string[]): Finding[] {
  if (isFromLaterVersion(project, assets)) {
    const wording = {
      problem: `The hooks are from hookwright ${project.manifest?.program}, and this is ${assets.version}.`,
      cost: 'This version can neither check nor repair them.',
      fix: 'Upgrade hookwright.',
    };
    const altered = digestFindings(project).map((found) => ({ ...found, fixable: false, fix: wording.fix }));
    return [finding('newer-installation', { file: manifestFile(project) }, wording), ...altered];
  }
  if (installed.length > 0) return [];
  const wording = {
    problem: 'hookwright is not installed here.',
    cost: "Only the project's own hooks were audited.",
    fix: 'Run "hookwright init" to install it.',
  };
  return [finding('not-installed', { file: SCRIPTS_FOLDER }, wording)];
}
