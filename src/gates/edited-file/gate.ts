import { join } from 'node:path';
import type { AfterTool, FileWrite, Verdict } from '../../agents/types.ts';
import { planFileJobs } from '../../checks/file-jobs.ts';
import { isError, outcomeOf } from '../../checks/outcome.ts';
import { describeFailure, findingsInBrief, redacted } from '../../checks/report.ts';
import { checkJobs, fixFiles } from '../../checks/run-jobs.ts';
import { selectChecks } from '../../checks/selection.ts';
import type { Failure, Outcome } from '../../checks/types.ts';
import type { Config } from '../../config/schema/config.ts';
import { runGit } from '../../git/git.ts';
import { type ProjectFile, projectFile } from '../../git/project-file.ts';
import { type HookContext, joinLines, mergeVerdicts } from '../../hooks/hook-context.ts';
import { sessionStore } from '../../session/store.ts';
import { digest, uniqueBy } from '../../shared/collections.ts';
import { readBytes, stampOf, statOf } from '../../shared/files.ts';
import { type Lock, waitForLock } from '../../shared/lock.ts';
import { foldersUpFrom, parentOf } from '../../shared/paths.ts';
import { printable, sniffEncoding } from '../../shared/text.ts';
import { checkoutSite } from '../../snapshot/site.ts';
import { broughtIn, debtBeforeSession, editStore } from './debt.ts';

const MAX_FINDINGS = 10;
const MAX_FAILURES_IN_A_ROW = 5;
const LOCK_WAIT_MS = 60_000;

/** Formats, fixes and lints each edited file, and tells the model what this session has brought into it. */
export async function afterEdit(
  writes: FileWrite[],
  { cwd, session }: AfterTool,
  { checkout, config }: HookContext,
): Promise<Verdict> {
  const edits = writes.flatMap(({ path, original }) => {
    const file = projectFile(checkout, cwd, path);
    return file && statOf(file.absolute)?.isFile() ? [{ file, original }] : [];
  });
  const checks = uniqueBy(edits, ({ file }) => file.absolute).map(({ file, original }) =>
    checkEdit(file, original, session, config),
  );
  return mergeVerdicts(...(await Promise.all(checks)));
}

async function checkEdit(
  file: ProjectFile,
  original: FileWrite['original'],
  session: string,
  config: Config,
): Promise<Verdict> {
  const { checkout, path } = file;
  const site = checkoutSite(checkout, config);
  const jobs = await planFileJobs(site, [path], selectChecks(['format', 'lint']), { afterEdit: true, base: 'HEAD' });
  if (
    jobs.length === 0 ||
    !sniffEncoding(readBytes(file.absolute) ?? Buffer.alloc(1)) ||
    (await isIgnored(file, session))
  ) {
    return {};
  }

  const lock = await lockFile(file);
  try {
    const store = editStore(checkout, session, path);
    let { debt, failures: earlier = 0 } = store.read();
    const check = async (): Promise<Outcome> => {
      const outcome = outcomeOf(await checkJobs(jobs, site, await fixFiles(jobs, site)));
      // The next edit usually uses what is unused now.
      const open = outcome.findings.filter(
        (finding) => !finding.unused && (finding.file === path || finding.masksOthers),
      );
      if (open.length > 0) debt ??= await debtBeforeSession(site, session, jobs, path, original);
      return { ...outcome, findings: broughtIn(open, debt ?? []) };
    };
    const first = await check();
    const handsOver = config.fix.afterEdit && first.findings.length > 0 && earlier < MAX_FAILURES_IN_A_ROW;
    const child = handsOver ? await (await import('../../fix/after-edit.ts')).handOver(site, jobs, first.findings) : {};
    const { findings, failures } = await redacted(child.changed ? await check() : first);
    const inARow = findings.some(isError) ? earlier + 1 : 0;
    if (debt || earlier > 0) store.write({ debt, failures: inARow });

    const faults = mergeVerdicts(newFaults(file, session, failures), { toUser: child.fault });
    if (findings.length === 0) return faults;
    const lines = findingsInBrief(findings, MAX_FINDINGS);
    const givenUp = inARow > MAX_FAILURES_IN_A_ROW;
    const notice = `hookwright: ${printable(path)} still has errors after ${MAX_FAILURES_IN_A_ROW} edits in a row, so its edits are no longer held up.`;
    return mergeVerdicts(faults, {
      decision: inARow > 0 && !givenUp ? 'block' : undefined,
      toModel: givenUp
        ? undefined
        : joinLines('hookwright: the edit was saved. These problems are new in this session:', ...lines),
      toUser: inARow === MAX_FAILURES_IN_A_ROW + 1 ? joinLines(notice, ...lines) : undefined,
      rules: findings.map(({ rule, tool }) => rule || tool),
      files: [path],
    });
  } finally {
    lock?.release();
  }
}

/** Git is asked once for a file, and again only when an ignore file above it has changed. */
async function isIgnored({ checkout, path }: ProjectFile, session: string): Promise<boolean> {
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

/** Two fixers must not rewrite one file at once. */
function lockFile({ checkout, path }: ProjectFile): Promise<Lock | undefined> {
  return waitForLock(join(checkout.stateDir, 'locks', digest(path)), LOCK_WAIT_MS);
}

/** A tool that cannot run is told of once in a session, not after every edit. */
function newFaults({ checkout }: ProjectFile, session: string, failures: Failure[]): Verdict {
  const fresh = failures.filter(({ tool, cause }) => {
    const store = sessionStore<{ told: boolean }>(checkout, session, `fault-${digest(tool + cause)}`);
    if (store.read().told) return false;
    store.write({ told: true });
    return true;
  });
  const message = fresh.length > 0 ? `hookwright: ${fresh.flatMap(describeFailure).join('\n')}` : undefined;
  return { toModel: message, toUser: message };
}
