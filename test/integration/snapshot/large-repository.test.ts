import { expect, test } from 'vitest';
import { biomeProject, CLEAN, installed, LINT_ERROR, TSCONFIG, UNFORMATTED } from '../../support/projects.ts';

test('a snapshot that is brought up to date file by file still holds exactly what is staged', () => {
  const padding = Array.from({ length: 2800 }, (_, at) => [`data/${'long-name-'.repeat(22)}${at}.txt`, '']);
  const repository = installed(biomeProject().write(Object.fromEntries(padding)), '--git-only');
  const commit = (files) => {
    const trace = repository.write({ '../trace': '' }).path('../trace');
    const { code } = repository.stage(files).commit([], { env: { GIT_TRACE: trace } });
    return [code, /read-tree --reset -u/.test(repository.read('../trace')) ? 'all' : 'few'];
  };
  expect(commit({ 'src/a.ts': UNFORMATTED })).toEqual([0, 'all']);
  // The same text again, which the snapshot now holds in its fixed form.
  expect([commit({ 'src/a.ts': UNFORMATTED, 'src/b.ts': CLEAN }), repository.committed('src/a.ts')]).toEqual([
    [0, 'few'],
    CLEAN,
  ]);

  // A config that arrives, or goes, in a commit that the hook never saw.
  repository.save({ 'src/lax/biome.json': { root: false, linter: { enabled: false } } });
  expect(commit({ 'src/lax/c.ts': LINT_ERROR })).toEqual([0, 'few']);
  repository.git('rm', '--quiet', '-r', 'src/lax', 'src/b.ts');
  expect(repository.save().stage({ 'src/lax/d.ts': LINT_ERROR }).commit().code).toBe(1);
  repository.git('rm', '--quiet', '--force', 'src/lax/d.ts');

  repository.withPackages('typescript').save({ 'tsconfig.json': TSCONFIG }).write({ 'src/b.ts': CLEAN });
  expect(repository.stage({ 'src/e.ts': 'export { value } from "./b";\n' }).commit().output).toContain('TS2307');
  expect(commit({ 'src/b.ts': CLEAN })[0]).toBe(0);
});
