import { join } from 'node:path';
import type { Stop } from '../../agents/types.ts';
import { blocks, combine, isError } from '../../checks/outcome.ts';
import { describeFailure, findingsInBrief, hasSecrets, redacted, SECRET_ADVICE } from '../../checks/report.ts';
import { checkRules } from '../../checks/rules.ts';
import { SECRETS, scanUncommitted } from '../../checks/secrets.ts';
import { selectChecks } from '../../checks/selection.ts';
import type { Invocation, Job, Outcome } from '../../checks/types.ts';
import type { ConfiguredCheckout } from '../../config/load.ts';
import { remindersFor } from '../../context/reminders.ts';
import type { FileChange } from '../../git/changes.ts';
import { pathsOf } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import { changesOnDisk, changesStaged, type Status } from '../../git/status.ts';
import type { Baseline } from '../../session/baseline.ts';
import { baselineStore } from '../../session/baseline.ts';
import { sessionStore } from '../../session/store.ts';
import { digest, groupBy, unique } from '../../shared/collections.ts';
import { stampOf } from '../../shared/files.ts';
import { joinLines } from '../../shared/text.ts';
import type { Finding } from '../../tools/findings.ts';
import { broughtIn, editStore } from '../edited-file/debt.ts';
import { checkWorkTree } from '../work-tree.ts';
import { treeWithEarlierWork } from './earlier-work.ts';
import { loosenedChecksNotice } from './loosened-checks.ts';

export interface TurnReport {
  problems?: {
    text: string;
    /** The part that the user is shown too. */
    secrets?: string;
    /** They stand until files change. Otherwise they are said once. */
    lasting: boolean;
    /** A check could not run. */
    incomplete: boolean;
    rules: string[];
    files: string[];
  };
  reminder?: string;
  /** For the user alone. */
  notice?: string;
}

interface SessionChanges {
  own: FileChange[];
  /** The files that were already changed when the session began, each with its stamp. */
  dirtyBefore: Baseline['dirty'];
  /** Those of them that it has left alone. */
  untouched: Set<string>;
}

const MAX_FINDINGS = 20;

/**
 * Judges what a session has left uncommitted at the end of a turn. Files that were changed before the session, and not
 * by it, are only scanned: they are someone else's work.
 */
export async function checkTurn(event: Stop, context: ConfiguredCheckout, status: Status): Promise<TurnReport> {
  const { checkout } = context;
  const changes = sortChanges(checkout, event.session, changesOnDisk(status));
  const checked = changes.own.length > 0 ? await checkSessionWork(event, context, changes) : combine();
  const scanned = await scanForSecrets(context, status);
  const isEarlier = ({ file }: Finding): boolean => changes.untouched.has(file);
  const theirs = notYetTold(event, context, scanned.findings.filter(isEarlier));
  const ours = combine(checked, { findings: scanned.findings.filter((finding) => !isEarlier(finding)) });

  const outcome = await redacted(combine(ours, { findings: theirs }));
  const skipped = scanned.notes.map((note) => `hookwright: ${note}`);
  return {
    problems: blocks(outcome) ? describeProblems(outcome, blocks(ours)) : undefined,
    reminder: event.subagent || blocks(outcome) ? undefined : await remindersFor(event, context, changes.own),
    notice: joinLines(await loosenedChecksNotice(checkout, event.session, status), ...skipped),
  };
}

function sortChanges(checkout: Checkout, session: string, changes: FileChange[]): SessionChanges {
  const dirtyBefore = baselineStore(checkout, session).read().dirty ?? {};
  const isUntouched = (path: string): boolean =>
    path in dirtyBefore && dirtyBefore[path] === stampOf(join(checkout.root, path));
  const untouched = new Set(pathsOf(changes).filter(isUntouched));
  return { dirtyBefore, untouched, own: changes.filter(({ path }) => !untouched.has(path)) };
}

async function scanForSecrets({ checkout, config }: ConfiguredCheckout, status: Status): Promise<Outcome> {
  if (status.files.length === 0 || !selectChecks([]).allows(SECRETS)) return combine();
  return scanUncommitted(checkout, config, changesOnDisk(status), changesStaged(status));
}

/**
 * Checks the session's changes, and keeps the findings that it answers for. An error that it caused in someone else's
 * file counts too, where the state before the session can be rebuilt.
 */
async function checkSessionWork(
  event: Stop,
  context: ConfiguredCheckout,
  { own, untouched, dirtyBefore }: SessionChanges,
): Promise<Outcome> {
  const { checkout } = context;
  let earlierTree: string | undefined;
  const earlierWork = async (): Promise<string[]> => {
    if (untouched.size > 0) earlierTree = await treeWithEarlierWork(checkout, [...untouched]).catch(() => undefined);
    return earlierTree ? [earlierTree] : [];
  };
  const checked = await fixAndCheck(event, context, own, earlierWork);
  const knowsEarlierState = earlierTree !== undefined && !own.some(({ path }) => path in dirtyBefore);
  const findings = [...groupBy(checked.findings, ({ file }) => file)].flatMap(([file, inFile]) => {
    if (untouched.has(file)) return inFile.filter(({ masksOthers }) => masksOthers || knowsEarlierState);
    return file in dirtyBefore ? broughtIn(inFile, editStore(checkout, event.session, file).read().debt ?? []) : inFile;
  });
  return { ...checked, findings };
}

async function fixAndCheck(
  { subagent }: Stop,
  { checkout, config }: ConfiguredCheckout,
  changes: FileChange[],
  otherBases: () => Promise<string[]>,
): Promise<Outcome> {
  const selection = selectChecks(['format', 'lint', 'typecheck']);
  // When a subagent stops, others may be between an import and its first use.
  const options = subagent ? { afterEdit: true } : { unsafe: config.agent.unsafeFixes };
  const adjust = (job: Job): Job => withUnusedAs(subagent ? 'warning' : 'error', job);
  const checked = await checkWorkTree({
    checkout,
    config,
    changes,
    selection,
    fix: true,
    base: 'HEAD',
    otherBases,
    options,
    adjust,
  });
  return combine(checked, await checkRules(checkout, config, changes, selection));
}

/** Makes a job report what is unused at this severity, whatever the linter says. The edit hook has held it back. */
function withUnusedAs(severity: Finding['severity'], job: Job): Job {
  const adjusted = (invocation: Invocation): Invocation => ({
    ...invocation,
    read: (output) => invocation.read(output).map((found) => (found.unused ? { ...found, severity } : found)),
  });
  const wrap =
    (plan: Job['checks']): Job['checks'] =>
    (site) => {
      const planned = plan(site);
      return Array.isArray(planned) ? planned.map(adjusted) : planned;
    };
  return job.files ? { ...job, checks: wrap(job.checks), fixes: job.fixes && wrap(job.fixes) } : job;
}

/** The secrets in other people's work that this session has not heard of yet. */
function notYetTold({ session }: Stop, { checkout }: ConfiguredCheckout, secrets: Finding[]): Finding[] {
  const store = sessionStore<{ told: string[] }>(checkout, session, 'old-secrets');
  const told = store.read().told ?? [];
  const keyOf = ({ file, message }: Finding): string => digest(`${file} ${message}`);
  const fresh = secrets.filter((finding) => !told.includes(keyOf(finding)));
  if (fresh.length > 0) store.write({ told: [...told, ...fresh.map(keyOf)] });
  return fresh.map((finding) => ({
    ...finding,
    message: `${finding.message}, there before this session: tell the user, and leave the file alone`,
  }));
}

function describeProblems(outcome: Outcome, lasting: boolean): TurnReport['problems'] {
  const errors = outcome.findings.filter(isError);
  const secrets = findingsInBrief(
    errors.filter(({ tool }) => tool === SECRETS),
    MAX_FINDINGS,
  );
  const lines = [...findingsInBrief(errors, MAX_FINDINGS), ...outcome.failures.flatMap(describeFailure)];
  return {
    text: joinLines(...lines, hasSecrets(outcome) && SECRET_ADVICE) as string,
    secrets: hasSecrets(outcome)
      ? joinLines('hookwright found a secret in the uncommitted changes.', ...secrets)
      : undefined,
    lasting,
    incomplete: outcome.failures.length > 0,
    rules: unique(errors.map(({ rule, tool }) => rule || tool)),
    files: unique(errors.map(({ file }) => file))
      .filter(Boolean)
      .slice(0, MAX_FINDINGS),
  };
}
