import { expect, test } from 'vitest';
import { expectBlock, expectPass, gated, spaced, status } from '../../support/git-hooks.ts';
import { CLEAN, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';

test('commit -- path judges only that path, and the index that stays has its fix', () => {
  const repository = gated()
    .stage({ 'src/other.ts': LINT_ERROR })
    .write({ 'src/index.ts': spaced(UNFORMATTED) });
  expectPass(repository.commit(['--', 'index.ts'], { cwd: 'src' }));
  expect(repository.committed('src/index.ts')).toBe(spaced(CLEAN));
  expect(status(repository)).toBe('A  src/other.ts\n');
  expectBlock(repository.commit(['--', 'src/other.ts']), 'noDebugger');
  expectBlock(repository.write({ 'src/index.ts': UNFORMATTED }).commit(['--include', 'src/index.ts']), 'noDebugger');
});
