import { expect, test } from 'vitest';
import { emptyRepository, installed } from '../../support/projects.ts';

/** What a step printed. It fails at its end, so that this is shown. */
function outputOf(repository, command) {
  const config = `version: 1\ngit:\n  pre-commit:\n    - name: mine\n      run: ${command}; exit 1\n`;
  return installed(repository.write({ 'hookwright.yml': config }))
    .stage({ 'notes.txt': 'Hello\n' })
    .commit().output;
}

test('npm and uv have no variable of ours to warn of', () => {
  const repository = emptyRepository().withPrograms('uv');
  const output = outputOf(repository.write({ 'package.json': {} }), 'npm config get tag; uv run echo started');
  expect(output).toMatch(/latest.*started/s);
  expect(output).not.toMatch(/warn/i);
});

test.each([
  ['.npmrc', 'verify-deps-before-run=error\n'],
  ['pnpm-workspace.yaml', 'verifyDepsBeforeRun: error\n'],
  ['../../home/.npmrc', 'verify-deps-before-run=error\n'],
])('pnpm installs nothing, though %s asks it to look', (file, setting) => {
  const manifest = { scripts: { hello: 'echo "said $((1 + 1))"' }, dependencies: { absent: '1.0.0' } };
  const files = { 'web/package.json': manifest, [`web/${file}`]: setting };
  const repository = emptyRepository().withPrograms('pnpm').write(files);
  expect(repository.run('pnpm', ['run', 'hello'], { cwd: 'web' }).output).not.toContain('said 2');
  expect(outputOf(repository, 'cd web && pnpm run hello')).toContain('said 2');
});

test('uv syncs no project, however deep it lies', () => {
  const pyproject = '[project]\nname = "api"\nversion = "1"\ndependencies = ["absent"]\n';
  const repository = emptyRepository().withPrograms('uv').write({ 'a/b/api/pyproject.toml': pyproject });
  expect(outputOf(repository, 'cd a/b/api && uv run --offline echo "said $((1 + 1))"')).toContain('said 2');
});
