import { expect, test } from 'vitest';
import { expectBlock, expectPass, gated, status } from '../../support/git-hooks.ts';
import { BIOME_CONFIG, biomeProject, CLEAN, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';

test('fixes go into the commit and onto the disk, and success is one line', () => {
  const repository = gated().stage({ 'src/a.ts': UNFORMATTED, 'src/b.ts': 'let b = 1;\nexport const c = b;\n' });
  const result = repository.commit();
  expect(result.output).toBe('hookwright: pre-commit passed (biome, secrets; fixed src/a.ts, src/b.ts)\n');
  expect(repository.committed('src/a.ts')).toBe(CLEAN);
  expect(repository.committed('src/b.ts')).toContain('const b = 1');
  expect(repository.read('src/a.ts')).toBe(CLEAN);
  expect(status(repository)).toBe('');
});

test('a refused commit changes nothing, and names a command that repeats the findings', () => {
  const repository = gated().stage({ 'src/a.ts': UNFORMATTED, 'src/b.ts': `\n\n\n${LINT_ERROR}` });
  const tree = repository.git('write-tree');
  const result = repository.commit();
  expectBlock(result, /^src\/b\.ts:4:1 error .*noDebugger/m);
  expect(repository.git('write-tree')).toBe(tree);
  expect(repository.read('src/a.ts')).toBe(UNFORMATTED);
  expectBlock(repository.run('sh', ['-c', /again: (.*)/.exec(result.output)[1]]), /^src\/b\.ts .*\n {2}:4:1 error/m);
});

test('commits that give Biome nothing to do pass', () => {
  const ignoring = { ...BIOME_CONFIG, files: { includes: ['**', '!generated'] } };
  const repository = gated(biomeProject().write({ 'biome.json': ignoring }));
  expectPass(repository.stage({ 'README.md': '# Title\n' }).commit());
  expectPass(repository.stage({ 'generated/a.ts': `debugger;${UNFORMATTED}` }).commit());
  expect(repository.committed('generated/a.ts')).toBe(`debugger;${UNFORMATTED}`);
  repository.git('rm', '--quiet', 'src/index.ts');
  expectPass(repository.commit());
  expectPass(repository.commit(['--allow-empty']));
});

test('it installs, blocks and fixes under Node 22 too', () => {
  const repository = gated(biomeProject().withPrograms('node22'));
  expect(repository.must('node', ['--version'])).toMatch(/^v22/);
  expectBlock(repository.stage({ 'src/a.ts': LINT_ERROR }).commit(), 'noDebugger');
  const { output } = repository.stage({ 'src/a.ts': UNFORMATTED }).commit();
  expect(output).toBe('hookwright: pre-commit passed (biome, secrets; fixed src/a.ts)\n');
});
