import type { OwnRuleSettings } from '../config/schema/rules.ts';
import { once } from '../shared/collections.ts';
import { globMatcher } from '../shared/glob.ts';
import { nameOf } from '../shared/paths.ts';
import { findMatches } from './matches.ts';
import type { Rule, Violation } from './types.ts';

/** Tried on the name up to its first dot, so that `user-list.test.ts` is kebab-case. */
const CONVENTIONS = new Map([
  ['kebab-case', /^[a-z0-9]+(?:-[a-z0-9]+)*$/],
  ['snake_case', /^_*[a-z0-9]+(?:_[a-z0-9]+)*_*$/],
  ['camelCase', /^[a-z][a-zA-Z0-9]*$/],
  ['PascalCase', /^[A-Z][a-zA-Z0-9]*$/],
]);

const WHOLE_FILE: Violation = { line: 1, column: 1, key: '' };

export function ownRule(settings: OwnRuleSettings): Rule {
  const { id, message, severity, files = '**', exclude, filename, definedIn } = settings;
  return {
    id,
    message,
    severity,
    definedIn,
    appliesTo: globMatcher(files, exclude),
    judgesName: filename !== undefined,
    find: violationFinder(settings),
  };
}

function violationFinder({ pattern, require, filename, maxLines = 0, ignoreCase }: OwnRuleSettings): Rule['find'] {
  // Compiled at first use, so that a bad expression costs only its own rule.
  const expression = once(
    () => new RegExp(pattern ?? require ?? filename ?? '', `${pattern ? 'g' : ''}m${ignoreCase ? 'i' : ''}`),
  );
  if (pattern) return (text) => findMatches(text, expression());
  if (require) return (text) => (expression().test(text) ? [] : [WHOLE_FILE]);
  if (filename) {
    return (_, path) => {
      const name = nameOf(path);
      const fits =
        CONVENTIONS.get(filename)?.test(name.replace(/^\./, '').split('.')[0] ?? '') ?? expression().test(name);
      return fits ? [] : [{ ...WHOLE_FILE, key: name }];
    };
  }
  return (text) => {
    const size = text.replace(/\n$/, '').split('\n').length;
    return size > maxLines ? [{ ...WHOLE_FILE, line: maxLines + 1, size }] : [];
  };
}
