import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { test } from 'vitest';
import { expectBlock, expectPass, gated, spaced } from '../../support/git-hooks.ts';
import { CLEAN, emptyRepository } from '../../support/projects.ts';

const APP = 'import { value } from "@sample/lib";\nexport const copy: number = value;\n';
const TEXT = 'export const value = "text";\n';
const STYLES = {
  npm: { link: 'node_modules/@sample/lib', to: '../../packages/lib', files: {} },
  pnpm: {
    link: 'packages/app/node_modules/@sample/lib',
    to: '../../../lib',
    files: { 'pnpm-workspace.yaml': 'packages:\n  - packages/*\n' },
  },
};

function workspace({ link, to, files }) {
  const tsconfig = { compilerOptions: { strict: true, module: 'preserve', types: [], lib: ['es5'] } };
  const repository = emptyRepository().write({
    'package.json': { private: true, workspaces: files['pnpm-workspace.yaml'] ? undefined : ['packages/*'] },
    'packages/lib/package.json': { name: '@sample/lib', types: 'index.ts' },
    'packages/lib/index.ts': CLEAN,
    'packages/app/package.json': { name: '@sample/app', dependencies: { '@sample/lib': '*' } },
    'packages/app/tsconfig.json': tsconfig,
    'packages/app/index.ts': APP,
    ...files,
  });
  mkdirSync(dirname(repository.path(link)), { recursive: true });
  symlinkSync(to, repository.path(link));
  return gated(repository.withPackages('typescript'));
}

test.each(Object.keys(STYLES))('%s workspace links lead into the tree that is committed or pushed', (style) => {
  const repository = workspace(STYLES[style]).withRemote();
  const lib = (text) => ({ 'packages/lib/index.ts': text });
  expectBlock(repository.stage(lib(TEXT)).write(lib(CLEAN)).commit(), 'packages/app/index.ts:2');
  expectPass(
    repository
      .stage(lib(spaced(CLEAN)))
      .write(lib(TEXT))
      .commit(),
    'tsc',
  );
  repository.stage(lib('export { value } from "./untracked";\n')).write({ 'packages/lib/untracked.ts': CLEAN });
  expectBlock(repository.commit(), 'TS2307');
  expectBlock(repository.save(lib(TEXT)).write(lib(CLEAN)).push(), 'packages/app/index.ts:2');
});

test("in a worktree, links lead to its own packages, also through the main checkout's node_modules", () => {
  const main = workspace(STYLES.npm);
  const worktree = main.worktree().stage({ 'packages/lib/index.ts': TEXT });
  expectBlock(worktree.commit(), 'packages/app/index.ts:2');
  symlinkSync(main.path('node_modules'), worktree.path('node_modules'));
  expectBlock(worktree.commit(), 'packages/app/index.ts:2');
});
