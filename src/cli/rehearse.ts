import { personalNotes } from '../checks/personal-settings.ts';
import { loadConfig, requireValid } from '../config/load.ts';
import { requireCheckout } from '../git/checkout.ts';
import { recentHistory } from '../rehearsal/history.ts';
import { type Listener, replay, verdictOf } from '../rehearsal/replay.ts';
import { untilStopped } from '../rehearsal/until-stopped.ts';
import { UserError } from '../shared/errors.ts';
import { parseOptions } from '../shared/options.ts';
import { plural, printable } from '../shared/text.ts';
import { closingLines, commitHeading, commitLines, jsonRehearsal } from './rehearse-report.ts';

const DEFAULT_COMMITS = '10';

export async function rehearse(args: string[]): Promise<number> {
  const { values } = parseOptions('rehearse', args, { commits: { type: 'string' } });
  const count = commitCount(values.commits ?? DEFAULT_COMMITS);
  const checkout = requireCheckout(values.cwd ?? '.');
  const loaded = await loadConfig(checkout, { cache: false });
  const config = requireValid(loaded);
  const history = await recentHistory(checkout, count);

  const stop = new AbortController();
  let hasReader = true;
  process.stdout.once('error', () => {
    hasReader = false;
    stop.abort();
  });
  const listener = progressListener(stop.signal, history.commits.length, values.json);
  const rehearsal = await untilStopped(stop, () => replay(checkout, config, history.commits, listener)).catch(
    (error) => {
      if (!stop.signal.aborted) throw error;
    },
  );
  if (!rehearsal) {
    if (!hasReader) return 2;
    throw new UserError('rehearse', 'was interrupted', 'Nothing was changed. For a shorter run, lower --commits.');
  }

  const personal = await personalNotes(checkout, loaded);
  const result = { ...rehearsal, notes: [...personal, ...loaded.warnings, ...history.notes, ...rehearsal.notes] };
  console.log(values.json ? JSON.stringify(jsonRehearsal(result), null, 2) : closingLines(result).join('\n'));
  return result.commits.some((commit) => verdictOf(commit) === 'blocked') ? 1 : 0;
}

function commitCount(text: string): number {
  if (/^\d{1,9}$/.test(text) && Number(text) > 0) return Number(text);
  throw new UserError('--commits', `"${printable(text)}" is not a number of commits`, 'Give a whole number from 1 up.');
}

/** Shows each commit as soon as it is judged. With --json that goes to stderr, and is brief. */
function progressListener(signal: AbortSignal, total: number, json: boolean | undefined): Listener {
  const print = json ? console.error : console.log;
  print(`Replaying ${plural(total, 'commit')} through the commit gate, oldest first.\n`);
  return {
    signal,
    replayed: (commit) => print(json ? commitHeading(commit) : commitLines(commit).join('\n')),
    pushing: (alone) =>
      print(
        alone
          ? `  Trying ${alone.commit.slice(0, 8)} alone, as the commit hook would have left it.`
          : '\nTrying the push gate on the whole range.',
      ),
  };
}
