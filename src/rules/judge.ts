import { createContext, Script } from 'node:vm';
import type { RuleSettings } from '../config/schema/rules.ts';
import { groupBy, once } from '../shared/collections.ts';
import { errorCode, errorMessage } from '../shared/errors.ts';
import { CONFIG_FILE, isUnder, SCRIPTS_FOLDER } from '../shared/paths.ts';
import { clip } from '../shared/text.ts';
import type { Failure, Finding } from '../tools/findings.ts';
import { ownRule } from './own-rule.ts';
import { rulesOf } from './rules.ts';
import type { Rule, Violation } from './types.ts';

export interface Version {
  path: string;
  text: string;
}

export interface RuleJudge {
  appliesTo(path: string): boolean;
  /** The violations that `after` adds to `before`. With `asItStands` there is no change to judge, only a file. */
  judge(after: Version, before: Version[], asItStands?: boolean): Finding[];
  /** Each example that its rule gets wrong. */
  wrongExamples(): Finding[];
  /** The rules that could not be applied. Each is dropped at its first fault. */
  failures: Failure[];
}

export const RULES = 'rules';
const TIME_LIMIT_MS = 2000;

/** A time limit on a script is the only thing that can stop a regular expression. */
const timed = once(() => ({ script: new Script('work()'), context: createContext() }));

export function openRules(settings: RuleSettings[]): RuleJudge {
  const rules = rulesOf(settings);
  const failures: Failure[] = [];
  const broken = new Set<string>();
  // The config holds each forbidden pattern by its nature.
  const applying = (path: string): Rule[] =>
    path === CONFIG_FILE || isUnder(SCRIPTS_FOLDER, path) ? [] : rules.filter((rule) => rule.appliesTo(path));

  function find(rule: Rule, { path, text }: Version): Violation[] | undefined {
    if (broken.has(rule.id)) return undefined;
    try {
      const { script, context } = timed();
      context.work = () => rule.find(text.replaceAll('\r\n', '\n'), path);
      return script.runInContext(context, { timeout: TIME_LIMIT_MS }) as Violation[];
    } catch (error) {
      const ranAway = errorCode(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
      const cause = ranAway
        ? `took more than ${TIME_LIMIT_MS / 1000} s on ${path}`
        : `has a bad expression (${errorMessage(error)})`;
      const remedy = ranAway
        ? 'Simplify its expression, which probably nests one repetition in another,'
        : 'Correct it';
      failures.push({ tool: `rule ${rule.id}`, cause, wayOut: `${remedy} in ${CONFIG_FILE}.` });
      broken.add(rule.id);
      return undefined;
    }
  }

  function judge(after: Version, before: Version[], asItStands = false): Finding[] {
    return applying(after.path).flatMap((rule) => {
      const found = asItStands && rule.onlyChanges ? [] : (find(rule, after) ?? []);
      if (found.length === 0) return [];
      const old = before
        .filter(({ path }) => rule.appliesTo(path))
        .flatMap((version) => located(find(rule, version) ?? [], version.text));
      const { id, severity, message } = rule;
      return added(located(found, after.text), old).map(({ line, column }) => ({
        file: after.path,
        line,
        column,
        rule: id,
        tool: RULES,
        severity,
        message,
      }));
    });
  }

  function wrongExamples(): Finding[] {
    return settings.flatMap((entry) => {
      if ('preset' in entry) return [];
      const rule = ownRule(entry);
      // Also shows a bad expression in a rule that no file has reached.
      find(rule, { path: 'example', text: '' });
      return (['good', 'bad'] as const).flatMap((kind) =>
        [entry.examples?.[kind] ?? []].flat().flatMap((example): Finding[] => {
          const found = find(
            rule,
            rule.judgesName ? { path: example, text: '' } : { path: 'an example', text: example },
          );
          if (!found || found.length > 0 === (kind === 'bad')) return [];
          const message = `The rule ${kind === 'bad' ? 'lets its bad example pass' : 'refuses its good example'}: ${clip(JSON.stringify(example), 200)}`;
          return [{ file: CONFIG_FILE, rule: rule.id, tool: RULES, severity: 'error', message }];
        }),
      );
    });
  }

  return { appliesTo: (path) => applying(path).length > 0, judge, wrongExamples, failures };
}

type Located = Violation & { text: string };

function located(violations: Violation[], text: string): Located[] {
  const lines = violations.length > 0 ? text.split('\n') : [];
  return violations
    .map((violation) => ({ ...violation, text: lines[violation.line - 1]?.trim() ?? '' }))
    .filter((violation) => !violation.text.includes('hookwright:allow'));
}

/** Each old violation excuses one like it: first one on an unchanged line, then any. */
function added(now: Located[], old: Located[]): Located[] {
  const spent = new Set<Located>();
  const unexcused = (violations: Located[], keyOf: (violation: Located) => string): Located[] => {
    const excuses = groupBy(
      old.filter((violation) => !spent.has(violation)),
      keyOf,
    );
    return violations.filter((violation) => {
      const excuse = excuses.get(keyOf(violation))?.pop();
      if (!excuse || (violation.size ?? 0) > (excuse.size ?? 0)) return true;
      spent.add(excuse);
      return false;
    });
  };
  return unexcused(
    unexcused(now, ({ key, text }) => `${key}\n${text}`),
    ({ key }) => key,
  );
}
