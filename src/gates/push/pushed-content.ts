// The checks of a push that read what git stores, and need no snapshot.
import { checkForAccidents } from '../../checks/accidents.ts';
import { combine } from '../../checks/outcome.ts';
import { checkRules } from '../../checks/rules.ts';
import { SECRETS, scanChanges } from '../../checks/secrets.ts';
import type { Selection } from '../../checks/selection.ts';
import type { Outcome } from '../../checks/types.ts';
import type { ConfiguredCheckout } from '../../config/load.ts';
import { changesBetween, changesOfCommits } from '../../git/changes.ts';
import { versionsIn, withVersions } from '../../git/other-side.ts';
import type { PushedTip } from './pushed-refs.ts';

/** Scans all that this remote lacks. A secret that a private remote has must not reach a public one unnoticed. */
export async function scanUnsent(
  { checkout, config }: ConfiguredCheckout,
  tips: PushedTip[],
  selection: Selection,
): Promise<Outcome> {
  const tipOf = new Map(tips.flatMap((tip) => tip.unsent.map((commit) => [commit, tip])));
  if (tipOf.size === 0 || !selection.allows(SECRETS)) return combine();
  const changes = await changesOfCommits(checkout, [...tipOf.keys()]);
  const scanned = await scanChanges(checkout, config, changes, (commit = '') => ({
    commit: tipOf.get(commit)?.commit,
  }));
  const findings = scanned.findings.map((finding) => {
    const { commit = '', message } = finding;
    if (!tipOf.get(commit)?.published.has(commit)) return finding;
    return { ...finding, isPublished: true, message: `${message}, which another remote has` };
  });
  return { ...scanned, findings };
}

/** Holds what a tip adds to all of its bases against the team's rules, and looks for accidents in it. */
export async function checkAdditions(
  { checkout, config }: ConfiguredCheckout,
  { commit, bases }: PushedTip,
  selection: Selection,
): Promise<Outcome> {
  const sinceFirst = await changesBetween(checkout, bases[0], commit);
  const others = await Promise.all(bases.slice(1).map((base) => versionsIn(checkout, base, commit, sinceFirst)));
  const changes = withVersions(sinceFirst, others);
  return combine(
    await checkRules(checkout, config, changes, selection),
    await checkForAccidents(checkout, config, changes, selection),
  );
}
