import { expect, test } from 'vitest';
import { expectBlock, expectPass, gated, gatedTypescript, status } from '../../support/git-hooks.ts';
import { BIOME_CONFIG, CLEAN, emptyRepository, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';
import { Repository } from '../../support/repository.ts';

function addSubmodule(repository, files) {
  const origin = new Repository(repository.sandbox, 'library');
  origin.git('init', '--quiet');
  origin.save(files);
  repository.git('-c', 'protocol.file.allow=always', 'submodule', '--quiet', 'add', origin.root, 'library');
  return new Repository(repository.sandbox, 'project/library');
}

test('imports from a submodule resolve, and its files are neither judged nor touched', () => {
  const repository = gatedTypescript();
  const library = addSubmodule(repository, { 'index.ts': UNFORMATTED });
  const importing = (type) => `import { value } from "../library/index";\n\nexport const copy: ${type} = value;\n`;
  library.write({ 'draft.ts': LINT_ERROR });
  repository.write({ 'untracked.txt': '' });
  expectBlock(repository.stage({ 'src/a.ts': importing('string') }).commit(), 'TS2322');
  expectPass(repository.stage({ 'src/a.ts': importing('number') }).commit());
  expect(status(library)).toBe('?? draft.ts\n');

  repository.git('rm', '--quiet', '--cached', 'library');
  expectBlock(repository.commit(), 'TS2307');
  expect(library.read('index.ts')).toBe(UNFORMATTED);
});

test('the hooks work inside a submodule', () => {
  const library = addSubmodule(emptyRepository(), { 'biome.json': BIOME_CONFIG });
  gated(library.withPackages('@biomejs/biome'));
  expectBlock(library.stage({ 'a.ts': LINT_ERROR }).commit(), 'noDebugger');
  expectPass(library.stage({ 'a.ts': UNFORMATTED }).commit());
  expect(library.committed('a.ts')).toBe(CLEAN);
  expect(status(library)).toBe('');
});
