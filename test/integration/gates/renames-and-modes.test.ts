import { chmodSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectPass, gated, spaced, status } from '../../support/git-hooks.ts';
import { CLEAN, UNFORMATTED } from '../../support/projects.ts';

test('a renamed file is fixed under its new name, and modes stay as staged and as on disk', () => {
  const repository = gated().save({ 'src/old.ts': spaced(CLEAN), 'src/run.ts': CLEAN });
  repository.stage({ 'src/old.ts': spaced(UNFORMATTED), 'src/run.ts': UNFORMATTED });
  repository.git('mv', 'src/old.ts', 'src/new.ts');
  repository.git('update-index', '--chmod=+x', 'src/run.ts');
  chmodSync(repository.path('src/run.ts'), 0o750);
  expectPass(repository.commit(), 'fixed src/new.ts, src/run.ts');
  expect(repository.committed('src/new.ts')).toBe(spaced(CLEAN));
  expect(repository.git('ls-tree', 'HEAD', 'src/run.ts')).toMatch(/^100755/);
  expect(statSync(repository.path('src/run.ts')).mode & 0o777).toBe(0o750);
  expect(status(repository)).toBe('');
});

test('a file may become a folder, and a folder a file', () => {
  const repository = gated().stage({ 'src/a.ts': CLEAN, 'src/b.ts/inner.ts': CLEAN });
  expectPass(repository.commit());
  repository.git('rm', '--quiet', '-r', 'src/a.ts', 'src/b.ts');
  expectPass(
    repository.stage({ 'src/a.ts/inner.ts': UNFORMATTED, 'src/b.ts': UNFORMATTED }).commit(),
    'fixed src/a.ts/inner.ts, src/b.ts',
  );
});
