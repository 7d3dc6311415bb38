import * as v from 'valibot';
import { GUARD_RULES, type RuleId } from '../../shared/guard-rules.ts';
import { described, droppable, enabled, globs, text } from './fields.ts';

const action = v.picklist(['deny', 'ask', 'warn', 'off'], 'must be deny, ask, warn or off');

const ruleEntries = Object.fromEntries(
  Object.entries(GUARD_RULES).map(([id, rule]) => [
    id,
    v.optional(described(`${rule.summary}. Default: ${rule.action}.`, action)),
  ]),
) as unknown as Record<RuleId, v.OptionalSchema<typeof action, undefined>>;

const words = v.pipe(v.string(), v.regex(/\S/, 'must not be empty'));
const oneOrMore = v.union([words, v.array(words)], 'must be text or a list of texts');

const customRule = v.strictObject({
  id: described('The name that replies and `explain` show.', text),
  command: described(
    'A program and the words that must follow it, such as "terraform destroy". `*` matches within a word.',
    oneOrMore,
  ),
  unless: v.optional(described('Arguments that let the command pass, such as --dry-run.', oneOrMore), []),
  message: described('Tells the agent why, and what to do instead.', text),
  action: v.optional(action, 'deny'),
  enabled,
});

export const guardSchema = v.strictObject({
  rules: v.optional(described('What each built-in rule does.', v.strictObject(ruleEntries)), {}),
  custom: v.optional(described("Your team's own rules for shell commands.", v.array(droppable(customRule, 'id'))), []),
  protectedBranches: v.optional(
    described('Branches that the protected-branch rule covers. `*` matches any text.', v.array(text)),
    ['main', 'master'],
  ),
  deletable: v.optional(
    described(
      'Paths that may be deleted, outside the project or ignored in it, such as ~/.cache/my-app.',
      v.array(text),
    ),
    [],
  ),
  secretFiles: v.optional(described('More files that agents may not read, print or edit.', globs), []),
  generatedFiles: v.optional(described('More files that agents may not edit by hand.', globs), []),
  configFiles: v.optional(described('More files that agents must ask before editing.', globs), []),
  exemptFiles: v.optional(described('Files that no rule about reading, printing or editing covers.', globs), []),
});

export type GuardConfig = v.InferOutput<typeof guardSchema>;
