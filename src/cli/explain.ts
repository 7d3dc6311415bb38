import { join, resolve } from 'node:path';
import { brokenConfigNotice, loadConfig } from '../config/load.ts';
import { describeLoosened } from '../config/notes.ts';
import { checkoutAt, findCheckout } from '../git/checkout.ts';
import { howToAllow } from '../guard/allowing.ts';
import { judgeCommand } from '../guard/commands/judge.ts';
import { guardContext } from '../guard/context.ts';
import { UserError } from '../shared/errors.ts';
import { parseOptions } from '../shared/options.ts';
import { shellWord } from '../shared/text.ts';
import type { Dialect } from '../shell/dialect.ts';

/** Judges a command line and never runs it. Exit 1 means that the guard would stop it. */
export async function explain(args: string[]): Promise<number> {
  const { own, words } = splitArguments(args);
  const { values } = parseOptions('explain', own, { shell: { type: 'string' } });
  const dialect = dialectNamed(values.shell);
  if (words.length === 0) {
    throw new UserError('explain', 'needs a command', `Try: hookwright explain 'git reset --hard'`);
  }
  const command = words.length === 1 ? (words[0] as string) : words.map(shellWord).join(' ');
  const cwd = resolve(values.cwd ?? '.');
  const checkout = findCheckout(cwd) ?? checkoutAt(cwd, join(cwd, '.git'));
  const loaded = await loadConfig(checkout, { cache: false });
  if (loaded.error) console.error(brokenConfigNotice('hookwright: the guard', loaded));
  for (const note of describeLoosened(loaded.loosened.filter(({ agentOnly }) => agentOnly)))
    console.error(`hookwright: ${note}.`);

  const {
    action: verdict = 'pass',
    rule = null,
    reason = null,
  } = judgeCommand(command, guardContext(checkout, loaded.config, cwd), dialect) ?? {};
  if (values.json) console.log(JSON.stringify({ verdict, rule, reason }, null, 2));
  else console.log(rule ? `${verdict} (${rule}): ${reason}` : 'pass: no rule applies.');
  if (rule && verdict === 'deny' && !values.json) console.log(howToAllow(rule, 'ask'));
  return verdict === 'deny' || verdict === 'ask' ? 1 : 0;
}

function dialectNamed(name: string | undefined): Dialect | undefined {
  if (name === undefined || name === 'bash' || name === 'powershell') return name;
  throw new UserError('explain', `does not know the shell "${name}"`, '--shell takes bash or powershell.');
}

/** Separates our options from the command. They may come before it, or after it when it is given as one word. */
function splitArguments(args: string[]): { own: string[]; words: string[] } {
  const isOwn = (at: number): boolean =>
    /^--(?:json|cwd|shell)(?:=|$)/.test(args[at] ?? '') || /^--(?:cwd|shell)$/.test(args[at - 1] ?? '');
  const start = args.findIndex((_, at) => !isOwn(at));
  if (start === -1) return { own: args, words: [] };
  if (args.every((_, at) => at === start || isOwn(at))) {
    return { own: args.toSpliced(start, 1), words: args.slice(start, start + 1) };
  }
  return { own: args.slice(0, start), words: args.slice(args[start] === '--' ? start + 1 : start) };
}
