import { expect, test } from 'vitest';
import { stylelint } from '../../../src/tools/definitions/stylelint.ts';
import { check, checkWithFlags, filesFoundWith, oddNames, testTool } from './harness.ts';

const rules = { 'color-no-invalid-hex': true, 'color-hex-length': 'short' };
const colored = (color) => `a {\n  color: ${color};\n}\n`;
const project = testTool('stylelint', {
  packages: ['stylelint'],
  config: { '.stylelintrc.json': { rules } },
  file: 'src/a.css',
  good: colored('#fff'),
  bad: colored('#ff'),
  finds: ['2 color-no-invalid-hex'],
  unfixed: colored('#ffffff'),
  ignoring: { '.stylelintignore': 'src\n', 'src/.stylelintrc.json': { rules } },
  broken: { '.stylelintrc.json': '{ "rules": ' },
  unparsable: 'a {\n',
});

test('it checks files with odd names', () => {
  const names = oddNames('css');
  expect(filesFoundWith('color-no-invalid-hex', project(), names, colored('#ff'))).toEqual(names.sort());
});

test.each([
  ['an invalid option', { 'color-hex-length': 'middling' }],
  ['an unknown rule', { nonsense: true }],
])('%s is not excused as an old error', (_, rules) => {
  const repository = project({ '.stylelintrc.json': { rules } }).save({ 'a.css': colored('#fff') });
  const { code, findings } = check(repository.stage({ 'a.css': colored('#000') }), '--staged');
  expect(findings).toMatchObject([{ tool: 'stylelint', severity: 'error' }]);
  expect(code).toBe(1);
});

test('a component is left alone where no syntax for it is set up', () => {
  const repository = project({ 'a.vue': '<template><p /></template>\n' });
  expect(check(repository, 'a.vue')).toMatchObject({ code: 0, ran: ['secrets'] });
  repository.write({ '.stylelintrc.json': { rules, customSyntax: 'postcss-html' } });
  expect(check(repository, 'a.vue').findings).toMatchObject([{ tool: 'stylelint', rule: 'could-not-run' }]);
});

test('a warning fails it only with --max-warnings', () => {
  const config = { rules, defaultSeverity: 'warning' };
  const repository = project({ '.stylelintrc.json': config, 'a.css': colored('#ff') });
  const found = ['color-no-invalid-hex warning'];
  expect(checkWithFlags(stylelint, repository, [], ['a.css'])).toEqual({ code: 0, found, failsOnWarnings: false });
  const strict = checkWithFlags(stylelint, repository, ['--max-warnings', '0'], ['a.css']);
  expect(strict).toEqual({ code: 2, found, failsOnWarnings: true });
});
