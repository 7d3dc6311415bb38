import type { PRESET_NAMES, RuleSettings } from '../config/schema/rules.ts';
import { globMatcher } from '../shared/glob.ts';
import { ownRule } from './own-rule.ts';
import { findSuppressions } from './suppressions.ts';
import { TEST_FILES, TEST_HYGIENE } from './test-hygiene.ts';
import type { Rule } from './types.ts';

type Preset = { files: string[]; rules: Omit<Rule, 'severity' | 'appliesTo'>[] };

const PRESETS: Record<(typeof PRESET_NAMES)[number], Preset> = {
  'test-hygiene': { files: TEST_FILES, rules: TEST_HYGIENE },
  'no-new-suppressions': {
    files: ['!*.{md,mdx,rst,txt}'],
    rules: [
      {
        id: 'no-new-suppression',
        message: 'Fix what the checker reports rather than silencing it. If it is wrong here, ask the user.',
        onlyChanges: true,
        find: (text) =>
          findSuppressions(text).map(({ line, comment }) => ({ line, column: 1, key: comment.replace(/\s/g, '') })),
      },
    ],
  },
};

export function rulesOf(settings: RuleSettings[]): Rule[] {
  return settings.flatMap((entry) => {
    if (!('preset' in entry)) return ownRule(entry);
    const { files, rules } = PRESETS[entry.preset];
    const [inPreset, inScope] = [globMatcher(files), globMatcher(entry.files ?? '**', entry.exclude)];
    return rules.map((rule) => ({
      ...rule,
      severity: entry.severity,
      appliesTo: (path: string) => inPreset(path) && inScope(path),
    }));
  });
}
