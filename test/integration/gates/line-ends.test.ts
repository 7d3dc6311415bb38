import { expect, test } from 'vitest';
import { expectBlock, expectPass, gated, spaced, status } from '../../support/git-hooks.ts';
import { biomeProject, CLEAN, UNFORMATTED } from '../../support/projects.ts';

const crlf = (text) => text.replaceAll('\n', '\r\n');

test('with autocrlf, the commit has LF and a partly staged file keeps CRLF', () => {
  const repository = gated();
  repository.git('config', 'core.autocrlf', 'true');
  repository.stage({ 'src/a.ts': crlf(UNFORMATTED), 'src/b.ts': crlf(spaced(UNFORMATTED)), 'src/c.ts': crlf(CLEAN) });
  repository.write({ 'src/b.ts': crlf(spaced(UNFORMATTED, '// unstaged\n')) });
  expectPass(repository.commit(), 'fixed src/a.ts, src/b.ts');
  expect([repository.committed('src/a.ts'), repository.committed('src/b.ts')]).toEqual([CLEAN, spaced(CLEAN)]);
  expect(repository.read('src/b.ts')).toBe(crlf(spaced(CLEAN, '// unstaged\n')));
  expect(repository.read('src/c.ts')).toBe(crlf(CLEAN));
  expect(status(repository)).toBe(' M src/b.ts\n');
});

test('with autocrlf, a push is judged by the line ends that are stored', () => {
  const repository = gated(biomeProject().write({ '.gitlab-ci.yml': 'lint:\n  script: biome ci src\n' }));
  repository.withRemote().git('config', 'core.autocrlf', 'true');
  expectPass(repository.save({ 'src/a.ts': crlf(CLEAN) }).push());
  expectBlock(repository.save({ 'src/b.ts': crlf(UNFORMATTED) }).push(), 'src/b.ts');
});

test('a file that is stored with CRLF keeps it', () => {
  const config = { formatter: { indentStyle: 'space', lineEnding: 'crlf' } };
  const repository = gated(biomeProject().write({ 'biome.json': config, 'src/a.ts': crlf(CLEAN) }));
  repository.git('config', 'core.autocrlf', 'input');
  expectPass(repository.stage({ 'src/a.ts': crlf(spaced(UNFORMATTED)) }).commit());
  expect(repository.committed('src/a.ts')).toBe(crlf(spaced(CLEAN)));
});
