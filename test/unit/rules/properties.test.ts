import { expect, test } from 'vitest';
import { codeOnly } from '../../../src/rules/source-text.ts';
import { BROWSER_RULES, TEST_ID_RULE, TEST_RULES } from '../../../src/rules/test-hygiene.ts';
import { fuzz } from '../../support/fuzz.ts';

test('blanking comments and strings keeps every position, and the test rules take any text', () => {
  fuzz(['it("a"', 'def test_a(', '"""', '//', '/*', '=>', 'locator(', 'By.XPATH, ', 'By.ID'], (text) => {
    for (const path of ['a.test.ts', 'test_a.py']) {
      expect(codeOnly(text, path)).toHaveLength(text.length);
      const lines = [...BROWSER_RULES, TEST_ID_RULE, ...TEST_RULES]
        .flatMap(({ find }) => find(text, path))
        .map(({ line }) => line);
      expect(lines.filter((line) => line > text.split('\n').length)).toEqual([]);
    }
  });
});
