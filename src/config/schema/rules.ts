import * as v from 'valibot';
import { described, droppable, enabled, globs, text } from './fields.ts';

const PRESET_NAMES = ['test-hygiene', 'no-new-suppressions'] as const;

const scope = {
  enabled,
  files: v.optional(described('Globs of the files it applies to. All files by default.', globs)),
  exclude: v.optional(described('Globs of files to leave out.', globs)),
  severity: v.optional(
    described('An error refuses the write; a warning only tells.', v.picklist(['error', 'warning'])),
    'error',
  ),
};

const examples = v.optional(v.union([v.string(), v.array(v.string())]), []);

const ownRule = v.pipe(
  v.object({
    id: described('Names the rule in reports.', text),
    message: described('What to do instead.', text),
    ...scope,
    pattern: v.optional(described('A regular expression that must not occur.', text)),
    require: v.optional(described('A regular expression that must occur.', text)),
    filename: v.optional(
      described('kebab-case, snake_case, camelCase, PascalCase, or a regular expression for the name.', text),
    ),
    maxLines: v.optional(
      described('The most lines that a file may grow to.', v.pipe(v.number(), v.integer(), v.minValue(1))),
    ),
    ignoreCase: v.optional(v.boolean()),
    examples: v.optional(
      described('Texts, or file names, that "check" tries the rule on.', v.object({ good: examples, bad: examples })),
    ),
  }),
  v.check(
    (rule) =>
      [rule.pattern, rule.require, rule.filename, rule.maxLines].filter((kind) => kind !== undefined).length === 1,
    'must have exactly one of pattern, require, filename and maxLines',
  ),
);

const preset = v.object({
  preset: described('A set of built-in rules.', v.picklist(PRESET_NAMES)),
  ...scope,
  testIds: v.optional(
    described('For test-hygiene: require test ids in place of By.ID and By.CLASS_NAME.', v.boolean()),
  ),
});

/** Chosen by the `preset` key, so that an error speaks of the kind that the user wrote. */
const rule = v.lazy((input) => {
  if (input === undefined) return v.union([ownRule, preset]);
  return typeof input === 'object' && input !== null && 'preset' in input ? preset : ownRule;
});

export const ruleSchema = droppable(rule, 'preset', 'id');

type Defined = {
  /** The file that defines it, as reports name it. */
  definedIn?: string;
};

export type OwnRuleSettings = v.InferOutput<typeof ownRule> & Defined;
export type PresetSettings = v.InferOutput<typeof preset> & Defined;
export type RuleSettings = OwnRuleSettings | PresetSettings;
