import { findMatches } from './matches.ts';
import { brittleSelectors, selectorsWithoutTestId } from './selectors.ts';
import { codeOnly, textInBrackets } from './source-text.ts';
import type { Rule, Violation } from './types.ts';

export const TEST_FILES = [
  '*.{test,spec,e2e,cy}.{js,jsx,ts,tsx,mjs,cjs,mts,cts}',
  '**/{__tests__,test,tests,e2e}/**/*.{js,jsx,ts,tsx,mjs,cjs,mts,cts,py}',
  '{test_*,*_test}.py',
];

const SLEEP =
  /\b(?:waitForTimeout|wait_for_timeout)\(|\b(?:cy\.wait|browser\.pause|sleep|delay)\(\s*(?!0\s*\))\d|\bsetTimeout\(\s*(?:r|res|resolve|done)\s*,\s*[1-9]|\bawait\s+setTimeout\(\s*[1-9]/g;
const FOCUSED =
  /\b(?:describe|it|test|suite|context)(?:\.\w+)*\.only\b|(?<![\w.])f(?:it|describe)\(\s*"|@pytest\.mark\.(?:only|focus)\b/g;
const JS_TEST = /(?<![\w.$])(?:it|test)(?:\.(?:only|concurrent))?\s*\((?=\s*")/g;
const JS_ASSERTION =
  /\b(?:expect|assert|verify|check)\w*\s*[.(<]|\.should\b|\bt\.\w+\(|\bcy\.contains\(|\.(?:get|find)(?:All)?By\w+\(|\bthrow\b/;
const PYTHON_TEST = /^([ \t]*)(?:async )?def test_?\w*\(/gm;
const PYTHON_ASSERTION =
  /\b_?(?:assert|expect|verify|check)\w*\b|\.(?:raises|warns|fail|skip|xfail|deprecated_call)\b|\braise\b/;

function testsWithoutAssertion(text: string, path: string): Violation[] {
  const code = codeOnly(text, path);
  return path.endsWith('.py') ? pythonTestsWithoutAssertion(code) : jsTestsWithoutAssertion(code);
}

function jsTestsWithoutAssertion(code: string): Violation[] {
  return findMatches(code, JS_TEST, (match) => {
    const call = textInBrackets(code, match.index + match[0].length - 1);
    return /=>|\bfunction\b/.test(call) && !JS_ASSERTION.test(call);
  });
}

function pythonTestsWithoutAssertion(code: string): Violation[] {
  return findMatches(code, PYTHON_TEST, (match) => {
    const open = match.index + match[0].length - 1;
    const rest = code.slice(open + textInBrackets(code, open).length + 2);
    const end = rest.search(new RegExp(`\\n[ \\t]{0,${match[1]?.length}}[^\\s"]`));
    const isFixture = /fixture[^\n]*\n$/.test(code.slice(Math.max(match.index - 200, 0), match.index));
    return !isFixture && !PYTHON_ASSERTION.test(end === -1 ? rest : rest.slice(0, end));
  });
}

type Check = Pick<Rule, 'id' | 'message' | 'find'>;

/** Rules for all code that drives a browser: tests and page objects. */
export const BROWSER_RULES: Check[] = [
  {
    id: 'no-fixed-sleep',
    message: 'Wait for the condition itself (an assertion that retries, an event, fake timers), not for a fixed time.',
    find: (text, path) => findMatches(codeOnly(text, path), SLEEP),
  },
  {
    id: 'no-brittle-selector',
    message: 'Select by role, label, text or test id, not by position, XPath or style class.',
    find: brittleSelectors,
  },
];

export const TEST_ID_RULE: Check = {
  id: 'require-test-id',
  message: 'Give the element a data-testid and select it with [data-testid="name"], not by id or class name.',
  find: selectorsWithoutTestId,
};

/** Rules for tests alone. */
export const TEST_RULES: Check[] = [
  {
    id: 'no-test-without-assertion',
    message: 'Assert the result that this test is about.',
    find: testsWithoutAssertion,
  },
  {
    id: 'no-focused-test',
    message: 'Remove the focus: it silently skips the other tests. Filter on the command line instead.',
    find: (text, path) => findMatches(codeOnly(text, path), FOCUSED),
  },
];
