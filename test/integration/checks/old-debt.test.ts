import { expect, test } from 'vitest';
import { expectBlock, expectPass, gated, gatedTypescript, spaced } from '../../support/git-hooks.ts';
import { BIOME_CONFIG, CLEAN, emptyRepository, LINT_ERROR, TSCONFIG, TYPE_ERROR } from '../../support/projects.ts';

const errors = (names) => names.map((name) => `export const ${name}: number = "text";\n`).join('');
const MANY = Array.from({ length: 400 }, (_, number) => `old${number}`);

test.each([
  ['tsc', {}],
  ['a typecheck script', { typecheck: 'tsc --noEmit' }],
])('400 old type errors do not block %s, and one new error does', (_, scripts) => {
  const project = emptyRepository().write({
    'package.json': { scripts },
    'tsconfig.json': TSCONFIG,
    'src/old.ts': errors(MANY),
  });
  const repository = gated(project.withPackages('typescript')).withRemote();
  const passed = repository.stage({ 'src/old.ts': spaced('') + errors(MANY) }).commit();
  expectPass(passed, /^[^\n]*400 old errors not blocking[^\n]*\n$/);
  repository.git('mv', 'src/old.ts', 'src/moved.ts');
  expectPass(repository.commit(), '400 old errors');
  expectPass(repository.push(), '400 old errors');

  const swapped = repository.stage({ 'src/moved.ts': errors([...MANY.slice(1), 'fresh']) }).commit();
  expectBlock(swapped, 'src/moved.ts:400:14', '399 old errors');
  expect(swapped.output.match(/TS2322/g)).toHaveLength(1);
  expectBlock(repository.save().push(), 'src/moved.ts:400:14');
});

test.each(['export const a = (;\n', 'export const a = 1x;\n', 'export const a = "\\u{110000}";\n'])(
  'the old syntax error in %j cannot cover for a new type error',
  (broken) => {
    const repository = gatedTypescript({ 'src/broken.ts': broken });
    expectBlock(
      repository.stage({ 'src/a.ts': TYPE_ERROR }).commit(),
      'src/broken.ts:1',
      'blocks whether it is old or new',
    );
  },
);

test('an old lint error excuses itself, in any folder, but not a second one', () => {
  const nested = { ...BIOME_CONFIG, root: false };
  const repository = gated().save({ 'src/a.ts': spaced(LINT_ERROR), 'packages/inner/biome.json': nested });
  expectPass(repository.stage({ 'src/a.ts': spaced(`// moved\n${LINT_ERROR}`) }).commit(), '1 old error');
  repository.git('mv', 'src/a.ts', 'packages/inner/a.ts');
  expectPass(repository.commit(), '1 old error');
  expectBlock(repository.stage({ 'packages/inner/a.ts': spaced(LINT_ERROR, 'debugger;\n') }).commit(), 'noDebugger');
});

test('an error that two bases of a push have excuses only one', () => {
  const repository = gated().save({ 'src/a.ts': LINT_ERROR }).save({ 'src/b.ts': CLEAN }).withRemote();
  repository.git('reset', '--quiet', '--hard', 'HEAD~');
  expectBlock(
    repository.save({ 'src/a.ts': `${LINT_ERROR}debugger;\n` }).push(['--force']),
    'src/a.ts:3:1',
    '1 old error',
  );
});

test('a script that fails in a way that cannot be read is never old debt', () => {
  const repository = gated(emptyRepository().write({ 'package.json': { scripts: { typecheck: 'echo no; exit 1' } } }));
  expectBlock(repository.stage({ 'a.ts': CLEAN }).commit(), 'typecheck');
});
