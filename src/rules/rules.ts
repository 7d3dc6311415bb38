import type { PresetSettings, RuleSettings } from '../config/schema/rules.ts';
import { globMatcher } from '../shared/glob.ts';
import { ownRule } from './own-rule.ts';
import { isPageObject, PAGE_OBJECT_FILES } from './page-objects.ts';
import { findSuppressions } from './suppressions.ts';
import { BROWSER_RULES, TEST_FILES, TEST_ID_RULE, TEST_RULES } from './test-hygiene.ts';
import type { Rule } from './types.ts';

type PresetRule = Omit<Rule, 'severity'>;

const PRESETS: Record<PresetSettings['preset'], (settings: PresetSettings) => PresetRule[]> = {
  'test-hygiene': testHygiene,
  'no-new-suppressions': noNewSuppressions,
};

export function rulesOf(settings: RuleSettings[]): Rule[] {
  return settings.flatMap((entry) => {
    if (!('preset' in entry)) return ownRule(entry);
    const inScope = globMatcher(entry.files ?? '**', entry.exclude);
    return PRESETS[entry.preset](entry).map((rule) => ({
      ...rule,
      severity: entry.severity,
      definedIn: entry.definedIn,
      appliesTo: (path: string) => rule.appliesTo(path) && inScope(path),
    }));
  });
}

function testHygiene({ testIds }: PresetSettings): PresetRule[] {
  const [isTest, mayBePageObject] = [globMatcher(TEST_FILES), globMatcher(PAGE_OBJECT_FILES)];
  const browserRules = [...BROWSER_RULES, ...(testIds ? [TEST_ID_RULE] : [])].map(
    (rule): PresetRule => ({
      ...rule,
      appliesTo: (path) => isTest(path) || mayBePageObject(path),
      find: (text, path) => (isTest(path) || isPageObject(text, path) ? rule.find(text, path) : []),
    }),
  );
  return [...browserRules, ...TEST_RULES.map((rule) => ({ ...rule, appliesTo: isTest }))];
}

function noNewSuppressions(): PresetRule[] {
  return [
    {
      id: 'no-new-suppression',
      message: 'Fix what the checker reports rather than silencing it. If it is wrong here, ask the user.',
      onlyChanges: true,
      appliesTo: globMatcher('!*.{md,mdx,rst,txt}'),
      find: (text) =>
        findSuppressions(text).map(({ line, comment }) => ({ line, column: 1, key: comment.replace(/\s/g, '') })),
    },
  ];
}
