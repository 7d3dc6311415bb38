import { expect, test } from 'vitest';
import { configure, expectBlock, expectPass, gated, status } from '../../support/git-hooks.ts';
import { biomeProject, CLEAN, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';

const NAMES = [
  'with space.ts',
  'line\nbreak.ts',
  '-dash.ts',
  '--write.ts',
  'ünï-日本語.ts',
  "$(touch x)'[a]*.ts",
  ':(top)x.ts',
  '"quoted".ts',
];
const each = (text) => Object.fromEntries(NAMES.map((name) => [name, text]));

test('odd names are checked, fixed and handed to steps as they are', () => {
  const repository = gated();
  const list = repository.path('../names');
  configure(repository, { git: { 'pre-commit': [{ name: 'list', run: `printf '%s\\0' {files} >'${list}'` }] } });
  const refused = repository.stage(each(LINT_ERROR)).commit();
  expectBlock(refused, 'line\\nbreak.ts:1:1');
  expect(refused.output.match(/noDebugger/g)).toHaveLength(NAMES.length);

  expectPass(repository.stage(each(UNFORMATTED)).commit());
  for (const name of NAMES) expect([repository.committed(`./${name}`), repository.read(name)]).toEqual([CLEAN, CLEAN]);
  const given = repository.read(list).split('\0').slice(0, -1);
  expect(given.sort()).toEqual(NAMES.map((name) => name.replace(/^-/, './-')).sort());
  expect(status(repository)).toBe('');
});

test('the repository itself may have an odd name', () => {
  const repository = gated(biomeProject("my 'pröject' [1]"));
  expectBlock(repository.stage({ 'src/a.ts': LINT_ERROR }).commit(), 'src/a.ts:1:1');
  expectPass(repository.stage({ 'src/a.ts': UNFORMATTED }).commit(), 'fixed src/a.ts');
});

test('a list longer than any command line is run in batches', () => {
  const folder = Array.from({ length: 4 }, () => 'long'.repeat(50)).join('/');
  const names = Array.from({ length: 400 }, (_, number) => `${folder}/${number}.ts`);
  const repository = gated().stage(Object.fromEntries(names.map((name) => [name, UNFORMATTED])));
  const last = names.toSorted().at(-1);
  expectBlock(repository.stage({ [last]: LINT_ERROR }).commit(), 'noDebugger');
  expectPass(repository.stage({ [last]: UNFORMATTED }).commit(), /fixed long.* and 3\d\d more/);
  expect(status(repository)).toBe('');
});
