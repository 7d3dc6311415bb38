import { groupBy } from '../shared/collections.ts';
import type { Violation } from './types.ts';

type LineViolation = Violation & { text: string };

/** Gives each violation the text of its line, and drops those on a line that is marked as allowed. */
export function withLineText(violations: Violation[], text: string): LineViolation[] {
  const lines = violations.length > 0 ? text.split('\n') : [];
  return violations
    .map((violation) => ({ ...violation, text: lines[violation.line - 1]?.trim() ?? '' }))
    .filter((violation) => !violation.text.includes('hookwright:allow'));
}

/** The violations that no old one accounts for. Each old one matches one like it: first on an unchanged line, then any. */
export function newViolations(current: LineViolation[], old: LineViolation[]): LineViolation[] {
  const matched = new Set<LineViolation>();
  const unmatched = (violations: LineViolation[], keyOf: (violation: LineViolation) => string): LineViolation[] => {
    const oldByKey = groupBy(
      old.filter((violation) => !matched.has(violation)),
      keyOf,
    );
    return violations.filter((violation) => {
      const match = oldByKey.get(keyOf(violation))?.pop();
      if (!match || (violation.size ?? 0) > (match.size ?? 0)) return true;
      matched.add(match);
      return false;
    });
  };
  const remaining = unmatched(current, ({ key, text }) => `${key}\n${text}`);
  return unmatched(remaining, ({ key }) => key);
}
