import { join } from 'node:path';
import type { FileWrite } from '../../agents/types.ts';
import { withoutOldErrors } from '../../checks/debt.ts';
import { debtKey } from '../../checks/outcome.ts';
import { checkJobs } from '../../checks/run-jobs.ts';
import type { Job } from '../../checks/types.ts';
import type { Checkout } from '../../git/checkout.ts';
import { emptyTree, resolveObject } from '../../git/git.ts';
import { baselineStore } from '../../session/baseline.ts';
import { type SessionStore, sessionStore } from '../../session/store.ts';
import { digest } from '../../shared/collections.ts';
import { linkStatOf, removePath, writeAtomically } from '../../shared/files.ts';
import { parentOf } from '../../shared/paths.ts';
import { copyLocalConfigs } from '../../snapshot/local-configs.ts';
import { isPlainFolder } from '../../snapshot/packages.ts';
import type { Site } from '../../snapshot/site.ts';
import { withSnapshot } from '../../snapshot/snapshot.ts';
import type { Finding } from '../../tools/findings.ts';

export interface EditState {
  /** What the file's findings were before this session touched it. Worked out when it first has any. */
  debt?: string[];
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

/** Runs the checks on the file as it was before the session: in the starting commit, or as the user had left it. */
export async function debtBeforeSession(
  site: Site,
  session: string,
  jobs: Job[],
  path: string,
  original: FileWrite['original'],
): Promise<string[]> {
  const { checkout } = site;
  const { head = 'HEAD', dirty } = baselineStore(checkout, session).read();
  // For a file that was clean at the start, the text before this edit may hold what a shell command put there.
  const earlier = !dirty || path in dirty ? original : undefined;
  if (earlier === null || (earlier === undefined && !(await resolveObject(checkout, `${head}:${path}`)))) return [];

  const tree = (await resolveObject(checkout, `${head}^{tree}`)) ?? (await emptyTree(checkout));
  return withSnapshot(site, 'base', { tree }, async (base) => {
    const copy = join(base.dir, path);
    const folder = join(base.dir, parentOf(path));
    if (linkStatOf(folder) && !isPlainFolder(base.dir, folder)) return [];
    const write = (): void => {
      if (earlier !== undefined) writeAtomically(copy, earlier);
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
