// Whom and where an installation is for: the flags that say so, and the places that it must stay out of.
import { homedir } from 'node:os';
import { AGENTS } from '../agents/registry.ts';
import { requireCheckout } from '../git/checkout.ts';
import { askGit } from '../git/git.ts';
import type { Project } from '../installer/detect/types.ts';
import { teamManifest } from '../installer/local/git-part.ts';
import { agentEntries, isUserSettings } from '../installer/plan/agent-part.ts';
import type { Goal } from '../installer/plan/types.ts';
import { UserError } from '../shared/errors.ts';
import { pathWithin, realPath } from '../shared/files.ts';
import { RUNTIMES, type Runtime } from '../shared/manifest.ts';
import { didYouMean } from '../shared/suggest.ts';

export function namedRuntime(value: string | undefined): Runtime | undefined {
  const runtime = RUNTIMES.find((each) => each === value);
  if (runtime || value === undefined) return runtime;
  throw new UserError(
    `--runtime ${value}`,
    'is not a runtime',
    `Choose from: ${RUNTIMES.join(', ')}.${didYouMean(value, [...RUNTIMES])}`,
  );
}

/** Where in its checkout `cwd` is. A new folder under a home that is a repository has only forgotten `git init`. */
export async function startFolder(cwd: string): Promise<string> {
  const checkout = requireCheckout(cwd);
  const folder = pathWithin(checkout.root, realPath(cwd) ?? cwd) ?? '';
  if (!folder || checkout.root !== realPath(homedir())) return folder;
  if (await askGit(checkout, ['ls-files', '--', folder])) return folder;
  throw new UserError(
    realPath(cwd) ?? cwd,
    `is no repository of its own: it lies in that of your home folder, whose agent settings are yours for all projects`,
    'Run "git init" here first. Nothing was written.',
  );
}

/** Refuses the flags that would change what the project has committed. */
export function assertFitsLocal(flags: { runtime?: Runtime; manager?: string; with?: string[] }): void {
  const flag = flags.runtime === 'package' ? '--runtime package' : flags.manager ? '--manager' : flags.with && '--with';
  if (!flag) return;
  throw new UserError(
    flag,
    "would change the project's files, and a local installation changes none",
    'Leave it out. To install for the team instead, run "hookwright --remove --local", then init without --local.',
  );
}

/** The goal without the parts that must not be installed here, and a note on each. */
export function narrowGoal(project: Project, goal: Goal): { goal: Goal; notes: string[] } {
  const team = project.local ? teamManifest(project) : undefined;
  const own = project.manifest;
  const notes: string[] = [];
  const git = team?.git && goal.git && !own?.git ? undefined : goal.git;
  if (git !== goal.git) notes.push('The project has the git hooks already, for everybody.');

  const agents = { ...goal.agents };
  const entries = agentEntries(project, goal);
  for (const agent of AGENTS.filter(({ name }) => goal.agents[name])) {
    const { name, title, settingsFile } = agent;
    const isTeams = team?.agents?.[name] !== undefined && !own?.agents?.[name];
    if (isTeams) notes.push(`The project has the hooks for ${title} already, for everybody.`);
    else if (isUserSettings(project, agent)) {
      notes.push(
        `${settingsFile} here is the one in your home folder, where agents keep your settings for all projects. ${title} gets no hooks, since they would fail in each of the others.`,
      );
    }
    if (isTeams || !entries.some((each) => each.agent === agent)) delete agents[name];
  }
  if (git || Object.keys(agents).length > 0) return { goal: { ...goal, git, agents }, notes };
  throw new UserError(
    project.checkout.root,
    `there is nothing to install. ${notes.join(' ')}`,
    team
      ? 'Put settings of your own into hookwright.local.yml.'
      : 'Run init in a project that is a repository of its own.',
  );
}
