import { mkdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectBlock, expectPass, gated, spaced, status } from '../../support/git-hooks.ts';
import { CLEAN, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';

test('tools see the smudged text, and the commit gets the cleaned fix', () => {
  const repository = gated().save({ '.gitattributes': 'src/coded.ts filter=rot13\n' });
  const rot13 = 'tr a-z n-za-m';
  for (const way of ['clean', 'smudge']) repository.git('config', `filter.rot13.${way}`, rot13);
  expectBlock(repository.stage({ 'src/coded.ts': LINT_ERROR }).commit(), 'noDebugger');
  expectPass(repository.stage({ 'src/coded.ts': UNFORMATTED }).commit());
  expect(repository.committed('src/coded.ts')).toBe(repository.must('sh', ['-c', rot13], { input: CLEAN }));
  expect(repository.read('src/coded.ts')).toBe(CLEAN);
  expect(status(repository)).toBe('');
});

test('lines that a clean filter keeps out of the commit stay on disk', () => {
  const repository = gated().save({ '.gitattributes': '*.ts filter=local\n' });
  repository.git('config', 'filter.local.clean', 'grep -v local-only');
  expectPass(repository.stage({ 'src/a.ts': spaced(UNFORMATTED, '// local-only\n') }).commit());
  expect(repository.committed('src/a.ts')).toBe(spaced(CLEAN));
  expect(repository.read('src/a.ts')).toBe(spaced(CLEAN, '// local-only\n'));
});

test('a Git LFS pointer is not read as the file that it stands for', () => {
  const repository = gated().withRemote();
  mkdirSync(repository.path('.git/lfs'));
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 12\n`;
  expectPass(repository.stage({ 'data.json': pointer }).commit());
  expectPass(repository.push());
});
