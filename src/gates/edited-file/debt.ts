import { join } from 'node:path';
import { checkText } from '../../checks/check-text.ts';
import { withoutOldErrors } from '../../checks/debt.ts';
import { debtKey } from '../../checks/outcome.ts';
import { checkJobs } from '../../checks/run-jobs.ts';
import type { Job } from '../../checks/types.ts';
import type { Checkout } from '../../git/checkout.ts';
import { emptyTree, resolveObject } from '../../git/git.ts';
import { type SessionStore, sessionStore } from '../../session/store.ts';
import { digest } from '../../shared/collections.ts';
import { linkStatOf, removePath, writeAtomically } from '../../shared/files.ts';
import { parentOf } from '../../shared/paths.ts';
import { withLineEnding } from '../../shared/text.ts';
import { convertedAmong } from '../../snapshot/line-ends.ts';
import { copyLocalConfigs } from '../../snapshot/local-configs.ts';
import { isPlainFolder } from '../../snapshot/packages.ts';
import type { Site } from '../../snapshot/site.ts';
import { withSnapshot } from '../../snapshot/snapshot.ts';
import type { Finding } from '../../tools/findings.ts';

export interface EditState {
  /** What the file's findings were before it became this session's. Worked out when it first has any. */
  debt?: string[];
  /** When that was. Once someone else has changed the file, the debt is worked out anew. */
  since?: number;
  /** Edits in a row that left errors. */
  failures: number;
}

export function editStore(checkout: Checkout, session: string, path: string): SessionStore<EditState> {
  return sessionStore<EditState>(checkout, session, `edit-${digest(path)}`);
}

/** The findings that the debt does not account for. Unlike at a commit, an old warning is left out too. */
export function broughtIn(findings: Finding[], debt: string[]): Finding[] {
  const asErrors = new Map(findings.map((finding): [Finding, Finding] => [{ ...finding, severity: 'error' }, finding]));
  return withoutOldErrors([...asErrors.keys()], debt).map((finding) => asErrors.get(finding) as Finding);
}

/**
 * Whether tools that are kept loaded show at once that no finding is old: the earlier text breaks none of these rules.
 * That text is `saved`, or else HEAD's.
 */
export async function areAllNew(
  site: Site,
  jobs: Job[],
  path: string,
  saved: Buffer | undefined,
  findings: Finding[],
): Promise<boolean> {
  for (const job of jobs) {
    const rules = findings.flatMap(({ tool, rule }) => (tool === job.name ? rule : []));
    const earlier = rules.length > 0 ? await checkText(site, job, path, saved ?? `HEAD:${path}`) : [];
    if (!earlier || earlier.some(({ rule }) => rules.includes(rule))) return false;
  }
  return true;
}

/**
 * Runs the checks on the file as it was before it became the session's. `earlier` is its uncommitted text then, null
 * for no file, and undefined when it was as HEAD has it.
 */
export async function earlierDebt(
  site: Site,
  jobs: Job[],
  path: string,
  earlier: Buffer | string | null | undefined,
): Promise<string[]> {
  const { checkout } = site;
  if (earlier === null || (earlier === undefined && !(await resolveObject(checkout, `HEAD:${path}`)))) return [];

  const tree = (await resolveObject(checkout, 'HEAD^{tree}')) ?? (await emptyTree(checkout));
  const isConverted = earlier !== undefined && (await convertedAmong(checkout, [path])).length > 0;
  const text = isConverted ? withLineEnding(Buffer.from(earlier), '\n') : earlier;
  return withSnapshot(site, 'base', { tree }, async (base) => {
    const copy = join(base.dir, path);
    const folder = join(base.dir, parentOf(path));
    if (linkStatOf(folder) && !isPlainFolder(base.dir, folder)) return [];
    const write = (): void => {
      if (text !== undefined) writeAtomically(copy, text);
    };
    try {
      // Once for the folders that configs go into, and again since preparing clears untracked files away.
      write();
      copyLocalConfigs(base, [path], new Set());
      await base.prepareFor(jobs);
      write();
      return (await checkJobs(jobs, base)).flatMap(({ findings }) => findings.map(debtKey));
    } finally {
      if (earlier !== undefined) removePath(copy);
    }
  });
}
