import type { AfterTool, FileWrite, Verdict } from '../../agents/types.ts';
import { mergeVerdicts } from '../../agents/verdicts.ts';
import { describeFailure, findingsInBrief } from '../../checks/report.ts';
import { toolTimes } from '../../checks/tool-times.ts';
import type { Outcome } from '../../checks/types.ts';
import { runEditSteps } from '../../gates/agent-steps.ts';
import type { EditGate, EditReport } from '../../gates/edited-file/gate.ts';
import { checkEditedFile, MAX_FAILED_EDITS } from '../../gates/edited-file/gate.ts';
import type { Checkout } from '../../git/checkout.ts';
import { projectFile } from '../../git/project-file.ts';
import { sessionStore } from '../../session/store.ts';
import { digest, uniqueBy } from '../../shared/collections.ts';
import { statOf } from '../../shared/files.ts';
import { joinLines, printable } from '../../shared/text.ts';
import type { Failure } from '../../tools/findings.ts';
import { leaveHelpers } from '../../warm/state.ts';
import type { HookContext } from '../hook-context.ts';

const MAX_FINDINGS = 10;

const NOT_VENDORED =
  'hookwright: "fix.afterEdit" is on, and its code is not in .hookwright. With the setting in hookwright.yml, "hookwright init" adds it.';

const handToChildAgent: EditGate['repair'] = (...args) =>
  import('../../fix/after-edit.ts').then(
    ({ fixWithChildAgent }) => fixWithChildAgent(...args),
    () => ({ changed: false, fault: NOT_VENDORED }),
  );

/** Checks each edited file, and tells the model what this session has brought into it. */
export async function afterEdit(
  writes: FileWrite[],
  { cwd, session }: AfterTool,
  { checkout, config }: HookContext,
): Promise<Verdict> {
  const existing = writes.flatMap(({ path, original }) => {
    const file = projectFile(checkout, cwd, path);
    return file && statOf(file.absolute)?.isFile() ? [{ file, original }] : [];
  });
  const edits = uniqueBy(existing, ({ file }) => file.absolute);
  if (!config.agent.keepWarm) leaveHelpers(checkout, session);
  const repair = config.fix.afterEdit ? handToChildAgent : undefined;
  const verdicts = edits.map(async ({ file, original }) => {
    const report = await checkEditedFile({ file, original, session, config, repair });
    if (!report) return {};
    const faults = newFaults(file.checkout, session, report.failures);
    return mergeVerdicts(faults, { toUser: report.notice }, verdictOnFindings(file.path, report));
  });
  const checked = await Promise.all(verdicts);
  const files = edits.map(({ file }) => file);
  const stepped = verdictOnSteps(checkout, session, await runEditSteps(files, session, config));
  return mergeVerdicts(...checked, stepped, { toolTimes: toolTimes() });
}

function verdictOnSteps(checkout: Checkout, session: string, { findings, failures }: Outcome): Verdict {
  const faults = newFaults(checkout, session, failures);
  if (findings.length === 0) return faults;
  const heading = "hookwright: the edit was saved, and a step of the project's failed after it:";
  const toModel = joinLines(heading, ...findingsInBrief(findings, MAX_FINDINGS));
  return mergeVerdicts(faults, { decision: 'block', toModel, rules: findings.map(({ tool }) => tool) });
}

function verdictOnFindings(path: string, { findings, failedInARow }: EditReport): Verdict {
  if (findings.length === 0) return {};
  const lines = findingsInBrief(findings, MAX_FINDINGS);
  const about = { rules: findings.map(({ rule, tool }) => rule || tool), files: [path] };
  if (failedInARow <= MAX_FAILED_EDITS) {
    const toModel = joinLines('hookwright: the edit was saved. These problems are new in this session:', ...lines);
    return { ...about, decision: failedInARow > 0 ? 'block' : undefined, toModel };
  }
  const notice = `hookwright: ${printable(path)} still has errors after ${MAX_FAILED_EDITS} edits in a row, so its edits are no longer held up.`;
  return { ...about, toUser: failedInARow === MAX_FAILED_EDITS + 1 ? joinLines(notice, ...lines) : undefined };
}

/** Tells of each tool that cannot run once in a session, not after every edit. */
function newFaults(checkout: Checkout, session: string, failures: Failure[]): Verdict {
  const fresh = failures.filter(({ tool, cause }) => {
    const store = sessionStore<{ told: boolean }>(checkout, session, `fault-${digest(tool + cause)}`);
    if (store.read().told) return false;
    store.write({ told: true });
    return true;
  });
  const message = fresh.length > 0 ? `hookwright: ${fresh.flatMap(describeFailure).join('\n')}` : undefined;
  return { toModel: message, toUser: message };
}
