import { redacted } from '../checks/report.ts';
import type { Outcome } from '../checks/types.ts';
import type { Site } from '../snapshot/site.ts';
import { withoutKnown } from './findings.ts';
import { runFixers } from './fixers.ts';
import { type Pipeline, unconfirmableIn, wantedFindings } from './pipeline.ts';
import { refreshAndCheck, runChecks } from './run-checks.ts';
import { withCheckWorkspace } from './workspaces/check-workspace.ts';

/** The findings, each marked `fixable` if the fixers repaired it in a copy. */
export function previewFixes(site: Site, pipeline: Pipeline): Promise<Outcome> {
  return withCheckWorkspace(site, pipeline.checks, async (workspace) => {
    const first = await refreshAndCheck(pipeline, workspace, workspace.site);
    const unconfirmable = unconfirmableIn(pipeline, first);
    const wanted = wantedFindings(pipeline, first, unconfirmable);
    const { edits } = await runFixers(first.failures.length > 0 ? [] : pipeline.fixers(wanted), workspace);
    const last = edits.length > 0 ? await runChecks(pipeline, workspace, workspace.site) : first;
    const gone = new Set(last.failures.length > 0 ? [] : withoutKnown(wanted, [...last.findings, ...unconfirmable]));
    const findings = wanted.map((finding) => ({ ...finding, fixable: gone.has(finding) }));
    return redacted({ ...first, findings, notes: [...pipeline.notes, ...first.notes] });
  });
}
