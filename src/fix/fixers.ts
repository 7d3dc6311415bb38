import { outcomeOf } from '../checks/outcome.ts';
import { fixFiles } from '../checks/run-jobs.ts';
import type { Job } from '../checks/types.ts';
import { digest, unique } from '../shared/collections.ts';
import { type FileState, isSameState } from '../shared/file-state.ts';
import type { Failure } from '../tools/findings.ts';
import { narrowedTo } from './pipeline.ts';
import type { Edit } from './types.ts';
import type { CheckWorkspace } from './workspaces/check-workspace.ts';

const MAX_PASSES = 10;

/** Runs the fixers in the workspace until nothing changes, or two of them keep undoing each other. */
export async function runFixers(
  jobs: Job[],
  workspace: CheckWorkspace,
): Promise<{ edits: Edit[]; failures: Failure[] }> {
  const edits = unique(jobs.flatMap(({ files = [] }) => files)).map((file): Edit => {
    const before = workspace.read(file);
    return { file, before, after: before };
  });
  const seen = new Set<string>();
  const failures: Failure[] = [];
  let changing = edits;
  for (let pass = 0; pass < MAX_PASSES && changing.length > 0; pass++) {
    const results = await fixFiles(narrowedTo(jobs, new Set(changing.map(({ file }) => file))), workspace.site);
    failures.push(...outcomeOf([...results.values()]).failures);
    // A fixer that crashed or timed out may have left half a file.
    const failedFiles = new Set([...results.values()].flatMap(({ job, failure }) => (failure && job.files) || []));
    changing = changing.filter((edit) => {
      if (failedFiles.has(edit.file)) workspace.write(edit.file, edit.after);
      const now = workspace.read(edit.file);
      if (!now?.content || isSameState(now, edit.after)) return false;
      edit.after = { content: now.content, mode: edit.before?.mode };
      const version = versionDigest(edit.file, now);
      return seen.size < seen.add(version).size;
    });
  }
  return { edits: edits.filter(({ before, after }) => !isSameState(before, after)), failures };
}

export function versionDigest(file: string, state: FileState | undefined): string {
  return digest(`${file}\0${state?.content?.toString('latin1')}`);
}
