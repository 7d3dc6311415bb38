import { expect, test } from 'vitest';
import { expectBlock, expectPass, gatedTypescript, spaced, status } from '../../support/git-hooks.ts';
import { CLEAN, UNFORMATTED } from '../../support/projects.ts';

test.each(['--no-sparse-index', '--sparse-index'])(
  'with %s, files outside the cone are checked and stay off the disk',
  (flag) => {
    const repository = gatedTypescript({
      'src/near/a.ts': CLEAN,
      'src/far/b.ts': 'import { value } from "../near/a";\n\nexport const copy: number = value;\n',
    });
    repository.git('checkout', '--quiet', '-b', 'side');
    repository.save({ 'src/far/c.ts': UNFORMATTED }).git('checkout', '--quiet', 'main');
    repository.git('sparse-checkout', 'set', '--cone', flag, 'src/near', '.hookwright');

    expectBlock(repository.stage({ 'src/near/a.ts': 'export const value = "";\n' }).commit(), 'src/far/b.ts:3');
    repository.git('reset', '--quiet', '--hard');
    repository.git('merge', '--squash', 'side');
    expectPass(
      repository.stage({ 'src/near/a.ts': spaced(UNFORMATTED) }).commit(),
      'fixed src/far/c.ts, src/near/a.ts',
    );
    expect(repository.committed('src/far/c.ts')).toBe(CLEAN);
    expect(repository.exists('src/far')).toBe(false);
    expect(status(repository)).toBe('');
  },
);
