import type { Stop } from '../../agents/types.ts';
import { blocks, combine, isError } from '../../checks/outcome.ts';
import { personalNotice } from '../../checks/personal-notice.ts';
import { inThisProject } from '../../checks/personal-settings.ts';
import { describeFailure, findingsInBrief, redacted, secretAdvice, secretWarnings } from '../../checks/report.ts';
import { isSecret } from '../../checks/secrets.ts';
import { toolTimes } from '../../checks/tool-times.ts';
import type { Outcome } from '../../checks/types.ts';
import type { ConfiguredCheckout } from '../../config/load.ts';
import type { LoadedConfig } from '../../config/types.ts';
import { remindersFor } from '../../context/reminders.ts';
import { changesOnDisk, type Status } from '../../git/status.ts';
import { sessionStore } from '../../session/store.ts';
import { digest, unique } from '../../shared/collections.ts';
import { joinLines } from '../../shared/text.ts';
import type { Finding } from '../../tools/findings.ts';
import { checkSessionWork } from './check-work.ts';
import { loosenedChecksNotice } from './loosened-checks.ts';
import { findTurnSecrets, type TurnSecrets } from './secrets.ts';
import { type SessionWork, sortChanges } from './session-work.ts';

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
  /** What the tools found that stands until the agent mends it. */
  errors: Finding[];
  reminder?: string;
  /** For the user alone. */
  notice?: string;
  /** The rules of the warnings in the notice. */
  warned?: string[];
  toolTimes?: Record<string, number>;
}

const MAX_FINDINGS = 20;
const NOT_WRITTEN_HERE = ', which this session did not write: tell the user, and leave the file alone';
const IN_DOUBT = ' (this file changed while your call ran; if that was not your doing, leave the file alone)';

/**
 * Judges a session's work at the end of a turn. The files of others are only scanned. Given `knownErrors`, it runs no
 * tool, and takes those for the tools' answer.
 */
export async function checkTurn(
  event: Stop,
  context: ConfiguredCheckout & Pick<LoadedConfig, 'loosened'>,
  status: Status,
  knownErrors?: Finding[],
): Promise<TurnReport> {
  const work = sortChanges(event, context, changesOnDisk(status));
  const runsTools = !knownErrors && work.own.length > 0;
  const checked = runsTools
    ? await redacted(await checkSessionWork(event, context, work))
    : combine({ findings: knownErrors?.filter(({ file }) => work.owners.has(file)) });
  const isInDoubt = ({ file }: Finding): boolean => work.owners.get(file)?.sure === false;
  const errors = checked.findings.filter((finding) => isError(finding) && !isInDoubt(finding));
  const secrets = await secretsFor(event, context, status, work);
  const toldOnce = [
    ...remarked(notYetTold(event, context, 'doubtful-errors', checked.findings.filter(isInDoubt)), IN_DOUBT),
    ...remarked(notYetTold(event, context, 'old-secrets', secrets.others), NOT_WRITTEN_HERE),
  ];

  const lasting = combine({ findings: [...errors, ...secrets.own], failures: checked.failures });
  const outcome = combine(lasting, { findings: toldOnce });
  const warnings = notYetTold(event, context, 'secret-warnings', secrets.warnings);
  const notes = [...checked.notes, ...secrets.notes].map((note) => `hookwright: ${note}`);
  return {
    problems: blocks(outcome) ? describeProblems(outcome, lasting) : undefined,
    errors,
    reminder:
      runsTools && !event.subagent && !blocks(outcome) ? await remindersFor(event, context, work.own) : undefined,
    notice: joinLines(
      await loosenedChecksNotice(context, event.session, status),
      personalNotice(context.checkout, event.session, await inThisProject(context.checkout, context.loosened)),
      warningsNotice(warnings),
      ...notes,
    ),
    warned: warnings.map(({ rule }) => rule),
    toolTimes: toolTimes(),
  };
}

/** For a turn whose checks have to wait: tells the user alone of any secret, once. */
export async function scanTurn(event: Stop, context: ConfiguredCheckout, status: Status): Promise<string | undefined> {
  const { own, others } = await findTurnSecrets(context, event.session, status, () => false);
  return secretsNotice(notYetTold(event, context, 'shown-secrets', [...own, ...others]));
}

/** A subagent hears only of the secrets in its own files. The others are left to the end of the turn. */
async function secretsFor(
  { session, subagent }: Stop,
  context: ConfiguredCheckout,
  status: Status,
  { owners }: SessionWork,
): Promise<TurnSecrets> {
  const secrets = await findTurnSecrets(context, session, status, (path) => owners.has(path));
  return subagent ? { own: secrets.own.filter(({ commit }) => !commit), others: [], warnings: [], notes: [] } : secrets;
}

function notYetTold(
  { session }: Stop,
  { checkout }: ConfiguredCheckout,
  topic: string,
  findings: Finding[],
): Finding[] {
  const store = sessionStore<{ told: string[] }>(checkout, session, topic);
  const told = new Set(findings.length > 0 ? store.read().told : []);
  const keyOf = (finding: Finding): string => digest(`${finding.file} ${finding.message}`);
  const fresh = findings.filter((finding) => !told.has(keyOf(finding)));
  if (fresh.length > 0) store.write({ told: [...told, ...fresh.map(keyOf)] });
  return fresh;
}

function remarked(findings: Finding[], remark: string): Finding[] {
  return findings.map((finding) => ({ ...finding, message: finding.message.replace(/$/m, remark) }));
}

function secretsNotice(findings: Finding[]): string | undefined {
  const secrets = findings.filter(isSecret);
  if (secrets.length === 0) return undefined;
  return joinLines('hookwright found a secret.', ...findingsInBrief(secrets, MAX_FINDINGS));
}

function warningsNotice(warnings: Finding[]): string | undefined {
  if (warnings.length === 0) return undefined;
  return joinLines('hookwright: these look like secrets, but block nothing.', ...secretWarnings(warnings));
}

/** Advice is only for the `lasting` part, since the agent is to leave the other files alone. */
function describeProblems(outcome: Outcome, lasting: Outcome): TurnReport['problems'] {
  const errors = outcome.findings.filter(isError);
  const lines = [...findingsInBrief(errors, MAX_FINDINGS), ...outcome.failures.flatMap(describeFailure)];
  return {
    text: joinLines(...lines, ...secretAdvice(lasting)) as string,
    secrets: secretsNotice(errors),
    lasting: blocks(lasting),
    incomplete: outcome.failures.length > 0,
    rules: unique(errors.map(({ rule, tool }) => rule || tool)),
    files: unique(errors.map(({ file }) => file))
      .filter(Boolean)
      .slice(0, MAX_FINDINGS),
  };
}
