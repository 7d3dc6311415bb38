import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { treeFolder } from '../../../src/snapshot/ancestors.ts';
import { expectBlock, expectPass, gated } from '../../support/git-hooks.ts';
import { biomeProject, CLEAN, emptyRepository, TYPE_ERROR, UNFORMATTED } from '../../support/projects.ts';
import { Repository } from '../../support/repository.ts';

const OPTIONS = { strict: true, noEmit: true, types: [], lib: ['es5'], module: 'preserve' };
const uses = (from, type = 'number') => ({
  'src/uses.ts': `import { value } from "${from}";\nexport const copy: ${type} = value;\n`,
});

/** The untracked file keeps the checks in the snapshot. */
function typescript(tsconfig, files) {
  const repository = emptyRepository('work/project').withPackages('typescript');
  repository.write({ 'tsconfig.json': { include: ['src'], ...tsconfig }, 'src/index.ts': CLEAN, ...files });
  return repository;
}

function ready(repository) {
  return gated(repository).withRemote().write({ 'untracked.txt': '' });
}

function besideSnapshot({ sandbox, root }) {
  const cache = join(sandbox.home, '.cache/hookwright');
  return readdirSync(join(treeFolder(join(cache, readdirSync(cache)[0], 'tip-1'), root), '..'));
}

test('extends and paths resolve, also through another neighbour, and nothing else is linked', () => {
  const compilerOptions = { paths: { '@common/*': ['../common/src/*'] }, rootDir: '..', outDir: '../site' };
  const repository = ready(
    typescript(
      { extends: '../configs/tsconfig.app.json', compilerOptions },
      {
        '../configs/tsconfig.app.json': { extends: '../../company/tsconfig.json' },
        '../../company/tsconfig.json': { compilerOptions: OPTIONS },
        '../common/src/a.ts': CLEAN,
        '../site/index.html': '',
      },
    ),
  );
  expectBlock(repository.stage(uses('@common/a', 'string')).commit(), 'TS2322');
  expectPass(repository.stage(uses('@common/a')).commit(), 'tsc');
  expectPass(repository.push());
  expect(besideSnapshot(repository)).toEqual(['common', 'configs', 'project']);
});

test("an old error in a neighbour stays old, and a new one is named by the neighbour's real path", () => {
  const compilerOptions = { ...OPTIONS, paths: { '@common/*': ['../common/*'] } };
  const repository = ready(
    typescript(
      { compilerOptions },
      { '../common/a.ts': TYPE_ERROR, '../common/b.ts': TYPE_ERROR, ...uses('@common/a') },
    ),
  );
  expectPass(repository.stage({ 'src/b.ts': CLEAN }).commit(), '1 old error');
  expectBlock(repository.stage(uses('@common/b')).commit(), `\n${repository.path('../common/b.ts')}`);
});

test('a file: dependency resolves', () => {
  const repository = typescript(
    { compilerOptions: OPTIONS },
    { '../common/package.json': { name: 'common', types: 'a.ts' }, '../common/a.ts': CLEAN },
  );
  repository.write({
    'package.json': { ...JSON.parse(repository.read('package.json')), dependencies: { common: 'file:../common' } },
  });
  symlinkSync('../../common', repository.path('node_modules/common'));
  expectBlock(ready(repository).stage(uses('common', 'string')).commit(), 'TS2322');
  expectPass(repository.stage(uses('common')).commit());
});

test.each(['../project', '../../work/project', '../alias'])(
  '%s leads to the snapshot, not to the work tree',
  (path) => {
    const repository = typescript({ compilerOptions: { ...OPTIONS, paths: { '@self/*': [`${path}/lib/*`] } } });
    symlinkSync(repository.root, repository.path('../alias'));
    ready(repository).write({ 'lib/a.ts': CLEAN });
    expectBlock(repository.stage(uses('@self/a')).commit(), 'TS2307');
    expectPass(repository.stage({ 'lib/a.ts': CLEAN }).commit());
  },
);

test("a Python checker's extra path resolves", () => {
  const repository = emptyRepository().withPrograms('ty');
  repository.write({
    'pyproject.toml': '[tool.ty.environment]\nextra-paths = ["../common"]\n',
    '../common/low.py': 'ONE = 1\n',
  });
  expectBlock(ready(repository).stage({ 'a.py': 'from low import TWO\n' }).commit(), 'has no member `TWO`');
  expectPass(repository.stage({ 'a.py': 'from low import ONE\n' }).commit());
});

test("a formatter follows a neighbour's config, and neither it nor any clean-up touches the neighbour", () => {
  const repository = biomeProject().write({
    'biome.json': { extends: ['../shared/base.json'] },
    'src/index.ts': 'export const one = 1\n',
  });
  const shared = new Repository(repository.sandbox, 'shared').write({
    'base.json': { formatter: { indentStyle: 'space' }, javascript: { formatter: { semicolons: 'asNeeded' } } },
    'src/untidy.ts': UNFORMATTED,
  });
  const before = shared.fingerprint();
  symlinkSync('../shared/src', repository.path('linked'));
  expectPass(ready(repository).stage({ 'src/a.ts': UNFORMATTED }).commit());
  expect(repository.committed('src/a.ts')).toBe('export const value = 1\n');
  expect(besideSnapshot(repository)).toEqual(['project', 'shared']);
  repository.git('rm', '--quiet', 'linked');
  expectPass(repository.stage({ 'linked/untidy.ts': UNFORMATTED }).commit());
  expectPass(repository.hookwright(['rehearse', '--commits', '2']));
  expectPass(repository.hookwright(['--remove', '--yes']));
  expect(shared.fingerprint()).toEqual(before);
});

test('a worktree that moves into a linked neighbour is not taken for its old snapshot', () => {
  const compilerOptions = { ...OPTIONS, paths: { '@common/*': ['../common/*'] } };
  const main = gated(typescript({ compilerOptions }, { '../common/a.ts': CLEAN }));
  const worktree = main.worktree('work/side').write({ 'draft.txt': 'unsaved' });
  expectPass(worktree.stage(uses('@common/a')).commit());
  main.git('worktree', 'move', worktree.root, main.path('../common/side'));
  const moved = new Repository(main.sandbox, 'work/common/side');
  expectPass(moved.stage({ 'src/b.ts': CLEAN }).commit());
  expect([moved.read('draft.txt'), moved.read('../a.ts')]).toEqual(['unsaved', CLEAN]);
});
