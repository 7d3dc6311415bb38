import { join } from 'node:path';
import type { SessionStart, Verdict } from '../../agents/types.ts';
import { fitSections } from '../../context/fit.ts';
import { describeGit, gitStateIfChanged, recentCommits } from '../../context/git-state.ts';
import { handoffSections } from '../../context/handoff.ts';
import { describeProject, inactiveHooksWarning } from '../../context/project.ts';
import { commandSections, fileSections } from '../../context/sources.ts';
import { readStatus } from '../../git/status.ts';
import { baselineStore, forgetOldSessions, unlistedConfigs } from '../../session/baseline.ts';
import { stampOf } from '../../shared/files.ts';
import { joinLines } from '../../shared/text.ts';
import { configWarning, type HookContext } from '../hook-context.ts';

export async function sessionStart({ session }: SessionStart, context: HookContext): Promise<Verdict> {
  const { checkout, config } = context;
  const [status, commits, inactive, commands] = await Promise.all([
    readStatus(checkout),
    recentCommits(checkout),
    inactiveHooksWarning(checkout),
    commandSections(checkout, config),
  ]);

  // A resumed or compacted session keeps the baseline from its real start.
  const baseline = baselineStore(checkout, session);
  if (!baseline.read().dirty) {
    const dirty = Object.fromEntries(status.files.map(({ path }) => [path, stampOf(join(checkout.root, path))]));
    if (baseline.write({ head: status.commit, dirty, unlisted: unlistedConfigs(checkout) })) {
      forgetOldSessions(checkout);
    }
  }
  if (config.agent.gitStateOnPrompt) gitStateIfChanged(checkout, session, status);

  const warnings = joinLines(inactive, configWarning(context), ...context.warnings.slice(0, 5));
  const essentials = joinLines(
    today(),
    ...describeGit(checkout, status, commits),
    describeProject(checkout),
    warnings,
  ) as string;
  const supplied = [...handoffSections(context, session), ...fileSections(checkout, config), ...commands];
  // The user's own sources may print a token; the scanner is loaded only when there are any.
  const redact = supplied.length > 0 ? (await import('../../secrets/find.ts')).redactSecrets : undefined;
  const sections = supplied.map((section) => ({ ...section, text: redact?.(section.text) ?? section.text }));
  return { toModel: fitSections(essentials, sections), toUser: warnings };
}

/** Spelled out by hand: loading the locale data would add a third to this hook's time. */
function today(): string {
  const now = new Date();
  const weekday = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'][now.getDay()];
  const date = [now.getFullYear(), now.getMonth() + 1, now.getDate()].map((part) => String(part).padStart(2, '0'));
  return `Today is ${weekday}, ${date.join('-')}.`;
}
