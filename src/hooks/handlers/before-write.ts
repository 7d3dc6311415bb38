import type { FileWrite, Verdict } from '../../agents/types.ts';
import { isError } from '../../checks/outcome.ts';
import { describeFailure, findingsInBrief } from '../../checks/report.ts';
import { projectFile } from '../../git/project-file.ts';
import { openRules, RULES } from '../../rules/judge.ts';
import { readText } from '../../shared/files.ts';
import { joinLines } from '../../shared/text.ts';
import type { HookContext } from '../hook-context.ts';

const MAX_FINDINGS = 10;

/** Judges each file as the edit would leave it, before any of it reaches the disk. */
export function judgeWrites(writes: FileWrite[], cwd: string, { checkout, config }: HookContext): Verdict {
  if (process.env.HOOKWRIGHT_SKIP?.split(/[\s,]+/).includes(RULES)) return {};
  const rules = openRules(config.rules, config.sources.inRepository);
  const findings = writes.flatMap(({ path: given, apply, movedFrom }) => {
    const file = projectFile(checkout, cwd, given);
    if (!file || !rules.appliesTo(file.path)) return [];
    const { path } = file;
    const source = (movedFrom && projectFile(checkout, cwd, movedFrom)) || file;
    const current = readText(source.absolute);
    const text = apply?.(current);
    return text === undefined
      ? []
      : rules.judge({ path, text }, current === undefined ? [] : [{ path: source.path, text: current }]);
  });

  const refused = findings.some(isError);
  const heading = refused
    ? "hookwright refused this edit: it breaks the team's rules. Nothing was written."
    : "hookwright: the team's rules warn of this edit.";
  // A broken rule is the user's to mend, and must not stop the agent.
  const faults = joinLines(...rules.failures.flatMap(describeFailure));
  return {
    decision: refused ? 'block' : undefined,
    toModel: joinLines(findings.length > 0 && heading, ...findingsInBrief(findings, MAX_FINDINGS), faults),
    toUser: faults && `hookwright: ${faults}`,
    rules: findings.map(({ rule }) => rule),
  };
}
