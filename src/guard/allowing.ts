import { GUARD_RULES, type RuleId } from '../shared/guard-rules.ts';

/** The keys that lift a rule for some paths only. */
const LISTS: Partial<Record<RuleId, string>> = {
  'delete-outside-project': 'deletable',
  'delete-ignored-data': 'deletable',
  'delete-nested-repo': 'deletable',
  'delete-unsaved-work': 'deletable',
  'env-file': 'exemptFiles',
  'private-key': 'exemptFiles',
  'edit-generated': 'exemptFiles',
  'edit-check-config': 'exemptFiles',
};

/** Tells the user how to allow what a rule has refused. `action` is the mildest setting that would. */
export function howToAllow(rule: string, action: 'ask' | 'warn'): string {
  const list = LISTS[rule as RuleId];
  const setting = Object.hasOwn(GUARD_RULES, rule)
    ? `set \`guard: { rules: { ${rule}: ${action} } }\``
    : `give \`${rule}\` under \`guard.custom\` the action \`${action}\``;
  return `To allow it, do it yourself, or ${list ? `list the path under \`guard.${list}\` or ` : ''}${setting} in hookwright.yml. For you alone, use hookwright.local.yml.`;
}
