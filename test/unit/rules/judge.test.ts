import { describe, expect, test } from 'vitest';
import { openRules } from '../../../src/rules/judge.ts';
import { parseConfig } from '../config/layered.ts';

function judge(rule, path, text, before = undefined) {
  const { config, error } = parseConfig(
    JSON.stringify({ version: 1, rules: [rule.preset ? rule : { id: 'own', message: 'x', ...rule }] }),
  );
  if (error) throw new Error(error);
  return openRules(config.rules).judge({ path, text }, before === undefined ? [] : [{ path, text: before }]);
}

const linesOf = (...args) => judge(...args).map(({ line }) => line);

describe('kinds', () => {
  test('a forbidden pattern: only the added one is reported', () => {
    const rule = { pattern: '^import .* from "lodash"', exclude: 'legacy' };
    const [old, added] = ['import a from "lodash"\r\n', 'import b from "lodash"\r\n'];
    expect(linesOf(rule, 'a.ts', added + old, old)).toEqual([1]);
    expect(linesOf(rule, 'a.ts', `\n\n${old}`, old)).toEqual([]);
    expect(linesOf(rule, 'legacy/a.ts', added)).toEqual([]);
    expect(linesOf(rule, 'a.ts', 'import b from "lodash" // hookwright:allow')).toEqual([]);
  });

  test('a required pattern: a new file needs it, and a file that has it keeps it', () => {
    const rule = { require: 'SPDX' };
    expect([
      linesOf(rule, 'a', 'x'),
      linesOf(rule, 'a', 'x', 'SPDX'),
      linesOf(rule, 'a', 'x', 'y'),
      linesOf(rule, 'a', 'SPDX'),
    ]).toEqual([[1], [1], [], []]);
  });

  test('a file name: only a new one is judged', () => {
    const names = ['src/user-list.test.ts', 'src/UserList.ts', 'src/.env-rules.ts'];
    expect(names.map((name) => judge({ filename: 'kebab-case' }, name, '').length)).toEqual([0, 1, 0]);
    expect(judge({ filename: 'kebab-case' }, 'UserList.ts', 'new', 'old')).toEqual([]);
    expect(judge({ filename: '^\\d{4}_' }, 'db/init.sql', '')).toHaveLength(1);
  });

  test('a length: a long file may stay or shrink, but not grow', () => {
    const count = (now, then) => judge({ maxLines: 3 }, 'a', 'x\n'.repeat(now), 'x\n'.repeat(then)).length;
    expect([count(3, 1), count(4, 3), count(5, 5), count(4, 5), count(6, 5)]).toEqual([0, 1, 0, 0, 1]);
  });

  test('a rule of no kind, or with no message, is a config error with its line', () => {
    expect(parseConfig('version: 1\nrules:\n  - id: a\n    message: b\n').error).toMatch(
      /^hookwright\.yml:3: rules\.0 must have exactly one of/,
    );
    expect(parseConfig('version: 1\nrules:\n  - id: a\n    pattern: b\n').error).toBe(
      'hookwright.yml:3: rules.0.message is missing',
    );
  });
});

describe('presets', () => {
  test.each([
    ['a.test.ts', 'it("a", async () => { await page.waitForTimeout(500); expect(1).toBe(1); });', ['no-fixed-sleep']],
    ['a.test.ts', 'await new Promise((resolve) => setTimeout(resolve, 100));', ['no-fixed-sleep']],
    [
      'a.spec.js',
      'page.locator("ul > li:nth-child(2)"); cy.get(".btn-primary"); page.locator("//div[2]");',
      Array(3).fill('no-brittle-selector'),
    ],
    [
      'a.spec.js',
      'page.locator("[data-testid=a.b]"); page.locator("#save"); page.getByRole("button"); cy.wait("@load");',
      [],
    ],
    ['a.test.ts', 'test("runs (expect nothing)", () => {\n  run(); // expect(x)\n});', ['no-test-without-assertion']],
    [
      'a.test.ts',
      'test("a", () => { assert.ok(/\\)/.test(x)); });\nit("b", () => { expectValid(x); });\nit("later");',
      [],
    ],
    ['a.test.ts', 'describe.only("a", () => {});', ['no-focused-test']],
    ['a.test.ts', '// it.only is banned\nconst text = "time.sleep(1)"; model.fit("x");', []],
    ['src/retry.ts', 'await sleep(100);', []],
    ['test_a.py', 'def test_a():\n    time.sleep(2)\n    assert x\n', ['no-fixed-sleep']],
    [
      'test_a.py',
      'def test_a(\n    x,\n):\n    """assert"""\n    run()\n\n\ndef test_b():\n    assert run()\n',
      ['no-test-without-assertion'],
    ],
    [
      'tests/a.py',
      'class T:\n    def test_a(self):\n        with pytest.raises(E):\n            run()\n    def test_b(self):\n        self.assertEqual(1, 1)\n',
      [],
    ],
    ['test_a.py', '@pytest.fixture\ndef test_client():\n    return 1\n', []],
    ['a_test.py', 'driver.find_element(By.XPATH, "//div/span")\n', ['no-brittle-selector']],
  ])('test-hygiene on %s: %s', (path, text, expected) => {
    expect(judge({ preset: 'test-hygiene' }, path, text).map(({ rule }) => rule)).toEqual(expected);
  });

  test('no-new-suppressions', () => {
    const rule = { preset: 'no-new-suppressions', severity: 'warning' };
    expect(judge(rule, 'a.py', 'a  # noqa\nb  # type: ignore\n', 'c  # noqa\n')).toMatchObject([
      { line: 2, severity: 'warning' },
    ]);
    expect(judge(rule, 'README.md', 'a  # noqa\n')).toEqual([]);
  });
});
