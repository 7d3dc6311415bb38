// Tells in which ways one set of settings checks less than another.
import { SCRIPT_NAMES } from '../project/scripts.ts';
import { groupBy } from '../shared/collections.ts';
import type { Globs } from '../shared/glob.ts';
import { GUARD_RULES, type RuleId } from '../shared/guard-rules.ts';
import { GIT_HOOKS } from './git-hooks.ts';
import { entryName } from './merge.ts';
import type { Settings, ToolSettings } from './schema/config.ts';
import type { GuardConfig } from './schema/guard.ts';
import type { Loosening } from './types.ts';

type Tool = Settings['tools'][string] | undefined;

interface Scope {
  files?: Globs;
  exclude?: Globs;
}

/** A rule or a step. */
type NamedEntry = Scope & Record<string, unknown>;

/** Of the guard's actions and the severities of rules. */
const WEAKEST_FIRST = ['off', 'warn', 'warning', 'ask', 'deny', 'error'];
/** Keys of a rule or step that do not decide what it finds, or that are compared by themselves. */
const NOT_COMPARED = /^(?:message|examples|timeout|parallel|enabled|definedIn|files|exclude|severity|action)$/;
const REMINDERS = ['remindOfMissingTests', 'remindToRunTests', 'contextMonitor'] as const;

export function loosenings(before: Settings, after: Settings): Loosening[] {
  const toolNames = Object.keys({ ...before.tools, ...after.tools });
  return [
    ...toolNames.flatMap((name) => ofTool(name, before.tools[name], after.tools[name])),
    ...ofList('rules', 'the rule', before.rules, after.rules),
    ...GIT_HOOKS.flatMap((hook) => ofList(hook, `the ${hook} step`, before.git[hook], after.git[hook])),
    ...ofCommitMessages(before.git.conventionalCommits, after.git.conventionalCommits),
    ...when(
      (after.git.maxFileMegabytes ?? Infinity) > (before.git.maxFileMegabytes ?? Infinity),
      changes('git.maxFileMegabytes'),
    ),
    ...widened(before.secrets.exclude, after.secrets.exclude).map((glob) => keeps(glob, 'the secrets scan')),
    ...gained(before.secrets.allow, after.secrets.allow).map((entry) => keeps(entry, 'the secrets scan')),
    ...widened(after.guard.secretFiles, before.guard.secretFiles).map((glob) => keeps(glob, 'guard.secretFiles')),
    ...[...ofGuard(before.guard, after.guard), ...ofAgent(before, after)].map((each) => ({ ...each, agentOnly: true })),
  ];
}

function turnsOff(object: string): Loosening {
  return { verb: 'turns off', object };
}

function narrows(object: string): Loosening {
  return { verb: 'narrows', object };
}

function changes(object: string): Loosening {
  return { verb: 'changes', object };
}

function keeps(item: string, from: string): Loosening {
  return { verb: `exempts from ${from}`, object: item };
}

function when(condition: unknown, loosening: Loosening): Loosening[] {
  return condition ? [loosening] : [];
}

function differs(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) !== JSON.stringify(b);
}

function isWeaker(before: unknown, after: unknown): boolean {
  return WEAKEST_FIRST.indexOf(after as string) < WEAKEST_FIRST.indexOf(before as string);
}

function gained(before: Globs = [], after: Globs = []): string[] {
  const known = new Set([before].flat());
  return [after].flat().filter((item) => !known.has(item));
}

/** The globs that `after` may match and `before` does not. */
function widened(before: Globs = [], after: Globs = []): string[] {
  const isNegated = (glob: string): boolean => /^!(?!\()/.test(glob);
  // With nothing but exclusions, a list matches everything else.
  const spelled = (globs: Globs): string[] =>
    globs.length > 0 && [globs].flat().every(isNegated) ? ['**', globs].flat() : [globs].flat();
  const [old, now] = [spelled(before), spelled(after)];
  if (now.length === 0) return [];
  const added = old.includes('**') ? [] : gained(old, now).filter((glob) => !isNegated(glob));
  return [
    ...added,
    ...gained(now, old)
      .filter(isNegated)
      .map((glob) => glob.slice(1)),
  ];
}

function isNarrower(before: Scope, after: Scope): boolean {
  return widened(after.files ?? '**', before.files ?? '**').length + widened(before.exclude, after.exclude).length > 0;
}

function ofTool(name: string, before: Tool, after: Tool): Loosening[] {
  if (before === false || !differs(before, after)) return [];
  const [old = {}, now = {}] = [before, after].map((tool): ToolSettings => (typeof tool === 'object' ? tool : {}));
  const isScript = Object.hasOwn(SCRIPT_NAMES, name) && typeof before !== 'object';
  // A mapping in the name of a script takes its place.
  if (isScript) return when(after === false || typeof after === 'object', turnsOff(`the ${name} script`));
  const isForced = (tool: Tool): boolean => tool === true || (typeof tool === 'object' && tool.enabled === true);
  const roles = (['format', 'lint', 'typecheck'] as const).filter(
    (role) => old[role] !== false && (now[role] === false || (old[role] && !now[role])),
  );
  const found =
    after === false || (isForced(before) && !isForced(after))
      ? [turnsOff(name)]
      : [
          ...roles.map((role) => turnsOff(`${name} ${role}`)),
          ...when(now.slow && !old.slow, turnsOff(`${name} after each edit`)),
          ...when(isNarrower(old, now), narrows(`the files of ${name}`)),
          ...when(differs([old.check, old.fix], [now.check, now.fix]), changes(`the command of ${name}`)),
          ...when(differs(old.args ?? [], now.args ?? []), changes(`the flags of ${name}`)),
        ];
  const isKnownToRun = isForced(before) || old.check || old.fix;
  return isKnownToRun ? found : found.map((each) => ({ ...each, tool: name }));
}

function ofList(list: string, noun: string, before: NamedEntry[] = [], after: NamedEntry[] = []): Loosening[] {
  const byName = groupBy(after, (entry) => entryName(entry, list));
  return before.flatMap((old) => {
    const name = entryName(old, list);
    const results = (byName.get(name) ?? []).map((now) => ofEntry(`${noun} ${name}`, old, now));
    return results.find((found) => found.length === 0) ?? results[0] ?? turnsOff(`${noun} ${name}`);
  });
}

function ofEntry(object: string, old: NamedEntry, now: NamedEntry): Loosening[] {
  const [before, after] = [old.severity ?? old.action, now.severity ?? now.action];
  if (before === 'off') return [];
  if (after === 'off') return [turnsOff(object)];
  const keys = Object.keys({ ...old, ...now }).filter((key) => !NOT_COMPARED.test(key));
  return [
    ...when(isWeaker(before, after), { verb: 'lowers', object: `${object} to ${after}` }),
    ...when(isNarrower(old, now), narrows(object)),
    ...when(
      keys.some((key) => differs(old[key], now[key])),
      changes(object),
    ),
  ];
}

type CommitMessages = Settings['git']['conventionalCommits'];

function ofCommitMessages(before: CommitMessages, after: CommitMessages): Loosening[] {
  const object = 'the check of commit messages';
  if (!before || !after) return when(before, turnsOff(object));
  const [old = {}, now = {}] = [before, after].map((each) => (each === true ? {} : each));
  const allowsMore =
    gained(old.types, now.types).length > 0 || (old.scopes && gained(old.scopes, now.scopes).length > 0);
  return when(allowsMore || (old.types && !now.types) || (old.scopes && !now.scopes), changes(object));
}

function ofGuard(before: GuardConfig, after: GuardConfig): Loosening[] {
  const actionOf = ({ rules }: GuardConfig, id: RuleId): string => rules[id] ?? GUARD_RULES[id].action;
  const guardsBranches = [before, after].every((each) => actionOf(each, 'protected-branch') !== 'off');
  return [
    ...(Object.keys(GUARD_RULES) as RuleId[]).flatMap((id) =>
      ofEntry(`the guard rule ${id}`, { action: actionOf(before, id) }, { action: actionOf(after, id) }),
    ),
    ...ofList('guard.custom', 'the guard rule', before.custom, after.custom),
    ...[
      ...gained(before.deletable, after.deletable),
      ...widened(before.exemptFiles, after.exemptFiles),
      ...widened(after.generatedFiles, before.generatedFiles),
      ...widened(after.configFiles, before.configFiles),
      ...(guardsBranches ? gained(after.protectedBranches, before.protectedBranches) : []).map(
        (name) => `the branch ${name}`,
      ),
    ].map((item) => keeps(item, 'the guard')),
  ];
}

function ofAgent(before: Settings, after: Settings): Loosening[] {
  return [
    ...(['afterEdit', 'stop'] as const).flatMap((event) =>
      ofList(event, `the ${event} step`, before.agent.steps[event], after.agent.steps[event]),
    ),
    ...REMINDERS.flatMap((key) => when(before.agent[key] && !after.agent[key], turnsOff(`agent.${key}`))),
    ...when(before.undo.enabled && !after.undo.enabled, turnsOff('undo')),
    ...when(before.fix.verify && before.fix.verify !== after.fix.verify, changes('fix.verify')),
  ];
}
