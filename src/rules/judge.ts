import type { OwnRuleSettings, RuleSettings } from '../config/schema/rules.ts';
import { CONFIG_FILE, isUnder, LOCAL_CONFIG_FILE, SCRIPTS_FOLDER } from '../shared/paths.ts';
import { clip } from '../shared/text.ts';
import type { Failure, Finding } from '../tools/findings.ts';
import { newViolations, withLineText } from './new-violations.ts';
import { ownRule } from './own-rule.ts';
import { rulesOf } from './rules.ts';
import { createRunner, type RuleRunner } from './runner.ts';
import type { FileVersion, Rule } from './types.ts';

export interface RuleJudge {
  appliesTo(path: string): boolean;
  /** The violations that `after` adds to `before`. With `asItStands` there is no change to judge, only a file. */
  judge(after: FileVersion, before: FileVersion[], asItStands?: boolean): Finding[];
  /** Each example that its rule gets wrong. */
  wrongExamples(): Finding[];
  /** The rules that could not be applied. Each is dropped at its first fault. */
  failures: Failure[];
}

export const RULES = 'rules';

/** `configFiles` are the paths of the config files in the repository. */
export function openRules(settings: RuleSettings[], configFiles: string[] = []): RuleJudge {
  const rules = rulesOf(settings);
  // The config holds each forbidden pattern by its nature.
  const exempt = new Set([CONFIG_FILE, LOCAL_CONFIG_FILE, ...configFiles, ...rules.map(({ definedIn }) => definedIn)]);
  const rulesFor = (path: string): Rule[] =>
    exempt.has(path) || isUnder(SCRIPTS_FOLDER, path) ? [] : rules.filter((rule) => rule.appliesTo(path));
  const runner = createRunner();
  return {
    appliesTo: (path) => rulesFor(path).length > 0,
    judge: (after, before, asItStands = false) =>
      rulesFor(after.path)
        .filter((rule) => !(asItStands && rule.onlyChanges))
        .flatMap((rule) => judgeChange(rule, after, before, runner)),
    wrongExamples: () => settings.flatMap((entry) => ('preset' in entry ? [] : judgeExamples(entry, runner))),
    failures: runner.failures,
  };
}

function judgeChange(rule: Rule, after: FileVersion, before: FileVersion[], runner: RuleRunner): Finding[] {
  const found = runner.run(rule, after) ?? [];
  if (found.length === 0) return [];
  const old = before
    .filter(({ path }) => rule.appliesTo(path))
    .flatMap((version) => withLineText(runner.run(rule, version) ?? [], version.text));
  const { id, severity, message } = rule;
  return newViolations(withLineText(found, after.text), old).map(({ line, column }) => ({
    file: after.path,
    line,
    column,
    rule: id,
    tool: RULES,
    severity,
    message,
  }));
}

function judgeExamples(settings: OwnRuleSettings, runner: RuleRunner): Finding[] {
  const rule = ownRule(settings);
  // Also shows a bad expression in a rule that no file has reached.
  runner.run(rule, { path: 'example', text: '' });
  return (['good', 'bad'] as const).flatMap((kind) =>
    [settings.examples?.[kind] ?? []].flat().flatMap((example) => judgeExample(rule, kind, example, runner)),
  );
}

function judgeExample(rule: Rule, kind: 'good' | 'bad', example: string, runner: RuleRunner): Finding[] {
  const found = runner.run(rule, rule.judgesName ? { path: example, text: '' } : { path: 'an example', text: example });
  if (!found || found.length > 0 === (kind === 'bad')) return [];
  const message = `The rule ${kind === 'bad' ? 'lets its bad example pass' : 'refuses its good example'}: ${clip(JSON.stringify(example), 200)}`;
  return [{ file: rule.definedIn ?? CONFIG_FILE, rule: rule.id, tool: RULES, severity: 'error', message }];
}
