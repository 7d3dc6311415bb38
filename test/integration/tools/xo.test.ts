import { expect, test } from 'vitest';
import { check, filesFoundWith, fixWith, oddNames, testTool } from './harness.ts';

const GOOD = 'export const a = 1;\n';
const BAD = `${GOOD}debugger;\n`;
const configured = (...entries) => ({ 'xo.config.mjs': `export default ${JSON.stringify(entries)};\n` });
const project = testTool('xo', {
  packages: ['xo'],
  file: 'src/a.js',
  good: GOOD,
  bad: BAD,
  finds: ['2 no-debugger'],
  unfixed: 'export const a=1\n',
  ignoring: configured({ ignores: ['src/**'] }),
  broken: configured({ rules: { nonsense: 'error' } }),
  unparsable: 'let (\n',
});

test('it checks files with odd names', () => {
  expect(filesFoundWith('no-debugger', project(), oddNames('js'), BAD)).toEqual(oddNames('js').sort());
});

test('it takes the place of ESLint, and reads TypeScript', () => {
  const repository = project({ 'eslint.config.mjs': 'export default [];\n' }).withPackages('eslint');
  const { ran, found } = check(repository.save().stage({ 'a.ts': BAD }), '--staged');
  expect({ ran, found }).toEqual({ ran: ['xo', 'secrets'], found: ['a.ts:2 no-debugger'] });
});

test('after an edit it fixes, unless a "let" would become "const"', async () => {
  const unfinished = 'let a = 1;\nconsole.log(a);\n';
  const repository = project({ 'a.js': unfinished, 'b.js': 'export const a=1\n' });
  const { findings } = await fixWith({ afterEdit: true }, repository, 'a.js');
  expect(findings).toMatchObject([{ rule: 'prefer-const', unused: true }]);
  expect(repository.read('a.js')).toBe(unfinished);
  expect((await fixWith({ afterEdit: true }, repository, 'b.js')).findings).toEqual([]);
  expect(repository.read('b.js')).toBe(GOOD);
});

test('two runs do not overwrite the tsconfig that it writes for files outside any other', () => {
  const repository = project({ 'a.ts': GOOD, 'b.ts': GOOD, '.gitattributes': 'b.ts linguist-generated\n' });
  expect(check(repository, 'a.ts', 'b.ts')).toMatchObject({ code: 0, found: [] });
});
