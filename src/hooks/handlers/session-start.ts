import type { SessionStart, SubagentStart, Verdict } from '../../agents/types.ts';
import { personalNotice } from '../../checks/personal-notice.ts';
import { layerDigests } from '../../config/digests.ts';
import type { Section } from '../../context/fit.ts';
import { fitSections } from '../../context/fit.ts';
import { describeGit, gitStateIfChanged, recentCommits } from '../../context/git-state.ts';
import { handoffSections } from '../../context/handoff.ts';
import { describeProject, inactiveHooksWarning } from '../../context/project.ts';
import { commandSections, fileSections } from '../../context/sources.ts';
import type { Checkout } from '../../git/checkout.ts';
import { peekManifest } from '../../git/installation.ts';
import { readStatus, type Status } from '../../git/status.ts';
import { subagentStore } from '../../session/activity.ts';
import { recordBaseline } from '../../session/baseline.ts';
import { joinLines } from '../../shared/text.ts';
import { hasWarmTools } from '../../warm/state.ts';
import { configWarning, type HookContext } from '../hook-context.ts';

/** Gives a new session its bearings, and notes the state that it starts from. */
export async function sessionStart({ session, cwd }: SessionStart, context: HookContext): Promise<Verdict> {
  const { checkout, config } = context;
  const { status, text, warnings } = await bearings(context, cwd, handoffSections(context, session));
  recordBaseline(checkout, session, status, layerDigests(context));
  if (config.agent.gitStateOnPrompt) gitStateIfChanged(checkout, session, status);
  if (config.agent.keepWarm && hasWarmTools(foundTools(checkout))) {
    // It only saves time.
    await import('../commands.ts').then(({ warmUp }) => warmUp(context, session, status)).catch(() => {});
  }
  return { toModel: text, toUser: joinLines(warnings, personalSettings(context, session)) };
}

function foundTools(checkout: Checkout): string[] {
  return String(peekManifest(checkout).detected?.tools).split(', ');
}

/** Of the tools, it names those that `init` has found. The first Stop knows them all, and names any other. */
function personalSettings({ checkout, loosened }: HookContext, session: string): string | undefined {
  if (loosened.length === 0) return undefined;
  const found = foundTools(checkout);
  return personalNotice(
    checkout,
    session,
    loosened.filter(({ tool }) => tool === undefined || found.includes(tool)),
  );
}

/** A subagent starts without its parent's context, so it is given the bearings as they are now. */
export async function subagentStart({ session, subagent, cwd }: SubagentStart, context: HookContext): Promise<Verdict> {
  if (subagent) subagentStore(context.checkout, session, subagent).write({ started: true });
  return { toModel: (await bearings(context, cwd, [])).text };
}

async function bearings(
  context: HookContext,
  cwd: string,
  handoff: Section[],
): Promise<{ status: Status; text: string; warnings?: string }> {
  const { checkout, config } = context;
  const [status, commits, inactive, commands] = await Promise.all([
    readStatus(checkout),
    recentCommits(checkout),
    inactiveHooksWarning(checkout),
    commandSections(checkout, config),
  ]);
  const warnings = joinLines(inactive, configWarning(context), ...context.warnings.slice(0, 5));
  const essentials = joinLines(
    today(),
    ...describeGit(checkout, status, commits),
    describeProject(checkout, cwd),
    warnings,
  ) as string;
  const supplied = [...handoff, ...fileSections(checkout, config), ...commands];
  return { status, text: fitSections(essentials, await withoutSecrets(supplied)), warnings };
}

/** Masks any token that the user's own sources have printed. */
async function withoutSecrets(sections: Section[]): Promise<Section[]> {
  if (sections.length === 0) return [];
  const { redactSecrets } = await import('../../secrets/find.ts');
  return sections.map((section) => ({ ...section, text: redactSecrets(section.text) }));
}

/** States the date. `Intl` would first load its locale data, which takes half as long as a guard call on Node 24. */
function today(): string {
  const now = new Date();
  const weekday = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'][now.getDay()];
  const date = [now.getFullYear(), now.getMonth() + 1, now.getDate()].map((part) => String(part).padStart(2, '0'));
  return `Today is ${weekday}, ${date.join('-')}.`;
}
