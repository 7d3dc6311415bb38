import { join } from 'node:path';
import type { FileWrite } from '../../agents/types.ts';
import { planFileJobs } from '../../checks/file-jobs.ts';
import { isError, outcomeOf } from '../../checks/outcome.ts';
import { redacted } from '../../checks/report.ts';
import { checkJobs, fixFiles } from '../../checks/run-jobs.ts';
import { selectChecks } from '../../checks/selection.ts';
import type { Job, Outcome } from '../../checks/types.ts';
import type { Config } from '../../config/schema/config.ts';
import { runGit } from '../../git/git.ts';
import type { ProjectFile } from '../../git/project-file.ts';
import { filesOfSession, keepingOwners } from '../../journal/owners.ts';
import { readContent } from '../../journal/store.ts';
import { sessionStore } from '../../session/store.ts';
import { digest, once } from '../../shared/collections.ts';
import { readBytes, stampOf } from '../../shared/files.ts';
import type { Lock } from '../../shared/lock.ts';
import { waitForLock } from '../../shared/lock.ts';
import { foldersUpFrom, parentOf } from '../../shared/paths.ts';
import { joinLines, sniffEncoding } from '../../shared/text.ts';
import type { Site } from '../../snapshot/site.ts';
import { checkoutSite } from '../../snapshot/site.ts';
import type { Finding } from '../../tools/findings.ts';
import { openHelper } from '../../warm/client.ts';
import { withCommittedLineEnds } from '../converted-checkout.ts';
import { areAllNew, broughtIn, earlierDebt, editStore } from './debt.ts';
import { noteSlowTools, withoutSlowTools } from './slow-tools.ts';

export interface EditGate {
  file: ProjectFile;
  original: FileWrite['original'];
  session: string;
  config: Config;
  /** Tries to mend what the fixers have left, before the model hears of it. */
  repair?(site: Site, jobs: Job[], findings: Finding[]): Promise<Repair>;
}

export interface Repair {
  changed?: boolean;
  /** Why it could not be tried, for the user. */
  fault?: string;
}

export interface EditReport extends Pick<Outcome, 'findings' | 'failures'> {
  /** How many edits in a row, this one included, have left errors in the file. */
  failedInARow: number;
  /** For the user. */
  notice?: string;
}

/** After this many, the errors are probably beyond the agent, and its edits are no longer held up. */
export const MAX_FAILED_EDITS = 5;
const LOCK_WAIT_MS = 60_000;

/** Formats, fixes and lints a file that an agent has edited. Undefined when no check applies to it. */
export async function checkEditedFile(gate: EditGate): Promise<EditReport | undefined> {
  const { file, session, config } = gate;
  const site = checkoutSite(file.checkout, config);
  if (config.agent.keepWarm) site.runWarm = openHelper(file.checkout, session);
  const selection = selectChecks(['format', 'lint']);
  const jobs = withoutSlowTools(
    site,
    await planFileJobs(site, [file.path], selection, { afterEdit: true, base: 'HEAD' }),
  );
  if (jobs.length === 0 || !isText(file) || (await isIgnored(file, session))) return undefined;

  const lock = await lockFile(file);
  try {
    return await keepingOwners(site, [file.path], () => checkAndRepair(gate, site, jobs));
  } finally {
    lock?.release();
  }
}

async function checkAndRepair(
  { file, original, session, repair }: EditGate,
  site: Site,
  jobs: Job[],
): Promise<EditReport> {
  const store = editStore(file.checkout, session, file.path);
  const { since, earlier } = filesOfSession(site, session, [file.path]).get(file.path) ?? { earlier: {} };
  const { failures: failedBefore = 0, ...known } = store.read();
  let debt = known.since === since ? known.debt : undefined;
  const saved = once(() => earlier && readContent(file.checkout, earlier.version));
  let notice: string | undefined;
  const check = async (): Promise<Outcome> => {
    const results = await withCommittedLineEnds(site, jobs, async (place) =>
      checkJobs(jobs, place, await fixFiles(jobs, place)),
    );
    notice ??= noteSlowTools(site, results);
    const outcome = inEditedFile(outcomeOf(results), file.path);
    if (outcome.findings.length === 0) return outcome;
    // Stop relies on the debt of a file whose earlier text is not saved.
    const mayAskHelper = !debt && (!earlier || saved());
    if (mayAskHelper && (await areAllNew(site, jobs, file.path, saved(), outcome.findings))) return outcome;
    debt ??= await earlierDebt(site, jobs, file.path, earlier && (saved() ?? original));
    return { ...outcome, findings: broughtIn(outcome.findings, debt) };
  };

  const first = await check();
  const needsRepair = first.findings.length > 0 && failedBefore < MAX_FAILED_EDITS;
  const repaired = needsRepair ? await repair?.({ ...site, runWarm: undefined }, jobs, first.findings) : undefined;
  const { findings, failures } = await redacted(repaired?.changed ? await check() : first);

  const failedInARow = findings.some(isError) ? failedBefore + 1 : 0;
  if (debt || failedBefore > 0) store.write({ debt, since, failures: failedInARow });
  return { findings, failures, failedInARow, notice: joinLines(notice, repaired?.fault) };
}

/** What the fixers leave in the file. What is unused is held back, since the next edit usually uses it. */
function inEditedFile(outcome: Outcome, path: string): Outcome {
  const findings = outcome.findings.filter(
    ({ unused, file, masksOthers }) => !unused && (file === path || masksOthers),
  );
  return { ...outcome, findings };
}

function isText({ absolute }: ProjectFile): boolean {
  const bytes = readBytes(absolute);
  return bytes !== undefined && sniffEncoding(bytes) !== undefined;
}

/** Whether git ignores the file. It is asked once, and again only when an ignore file above it has changed. */
export async function isIgnored({ checkout, path }: ProjectFile, session: string): Promise<boolean> {
  const lists = foldersUpFrom(parentOf(path)).map((folder) => join(checkout.root, folder, '.gitignore'));
  const stamps = [...lists, join(checkout.commonDir, 'info', 'exclude')].map(stampOf).join();
  const store = sessionStore<{ stamps: string }>(checkout, session, `not-ignored-${digest(path)}`);
  if (store.read().stamps === stamps) return false;
  const { code } = await runGit(checkout, ['check-ignore', '--quiet', '--', `./${path}`], {
    env: { GIT_LITERAL_PATHSPECS: undefined },
  });
  if (code === 1) store.write({ stamps });
  return code === 0;
}

/** Waits for its turn at the file, since two fixers must not rewrite it at once. */
function lockFile({ checkout, path }: ProjectFile): Promise<Lock | undefined> {
  return waitForLock(join(checkout.stateDir, 'locks', digest(path)), LOCK_WAIT_MS);
}
