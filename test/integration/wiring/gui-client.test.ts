import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { expectBlock, expectPass, gated, QUICK_TSCONFIG } from '../../support/git-hooks.ts';
import { biomeProject, LINT_ERROR, TYPE_ERROR, UNFORMATTED } from '../../support/projects.ts';

test('with only git and sh on PATH, the hooks find Node and run tools that need it', () => {
  const repository = gated(
    biomeProject().withPackages('typescript5').write({ 'tsconfig.json': QUICK_TSCONFIG }),
  ).withRemote();
  const PATH = repository.path('../bare-path');
  mkdirSync(PATH);
  for (const name of ['git', 'sh']) {
    symlinkSync(repository.must('sh', ['-c', `command -v ${name}`]).trim(), join(PATH, name));
  }
  const options = { env: { PATH } };
  expectBlock(repository.stage({ 'src/a.ts': TYPE_ERROR }).commit([], options), 'TS2322');
  expectPass(repository.stage({ 'src/a.ts': UNFORMATTED }).commit([], options), 'fixed src/a.ts');
  expectBlock(repository.save({ 'src/a.ts': LINT_ERROR }).push(undefined, options), 'noDebugger');
});
