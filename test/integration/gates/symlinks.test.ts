import { readlinkSync, rmSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectPass, gated } from '../../support/git-hooks.ts';
import { CLEAN, UNFORMATTED } from '../../support/projects.ts';

test('a link is committed as a link, and no fix is written through one', () => {
  const repository = gated().write({ '../outside.ts': UNFORMATTED }).stage({ 'src/replaced.ts': UNFORMATTED });
  const outside = repository.path('../outside.ts');
  symlinkSync(outside, repository.path('src/link.ts'));
  symlinkSync('nowhere.ts', repository.path('src/dangling.ts'));
  repository.git('add', 'src');
  rmSync(repository.path('src/replaced.ts'));
  symlinkSync(outside, repository.path('src/replaced.ts'));

  expectPass(repository.commit());
  expect(repository.committed('src/link.ts')).toBe(outside);
  expect(repository.committed('src/replaced.ts')).toBe(CLEAN);
  expect(readlinkSync(repository.path('src/replaced.ts'))).toBe(outside);
  expect(repository.read(outside)).toBe(UNFORMATTED);
});
