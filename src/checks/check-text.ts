import { join } from 'node:path';
import { runGit } from '../git/git.ts';
import { COMMITTED_LINE_ENDS } from '../snapshot/line-ends.ts';
import type { Site } from '../snapshot/site.ts';
import type { Finding } from '../tools/findings.ts';
import { FILES } from '../tools/types.ts';
import { invoke } from './invoke.ts';
import type { Job } from './types.ts';

/**
 * What a tool that is kept loaded finds in another text of a file: given, or a git object by name. That spares a
 * snapshot. Undefined for any other tool, and when it gives no verdict.
 */
export async function checkText(
  site: Site,
  job: Job,
  path: string,
  text: Buffer | string,
): Promise<Finding[] | undefined> {
  const operands = site.runWarm && job.readsStdin?.(join(site.dir, path));
  const checks = operands && job.checks(site);
  if (!operands || !Array.isArray(checks) || !checks.every(({ script }) => script)) return undefined;
  const stored =
    typeof text === 'string' &&
    (await runGit(site.checkout, ['cat-file', '--filters', `--path=${path}`, text], { config: COMMITTED_LINE_ENDS }));
  if (stored && stored.code !== 0) return undefined;

  const input = (stored ? stored.stdout : text).toString();
  const onText = checks.map((each) => ({
    ...each,
    input,
    args: each.args.flatMap((word) => (word === FILES ? operands : word)),
  }));
  const { findings, failure } = await invoke({ ...job, files: [path] }, site, onText);
  return failure ? undefined : findings;
}
