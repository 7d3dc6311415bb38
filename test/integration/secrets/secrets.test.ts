import { expect, test } from 'vitest';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import { configure, expectBlock, expectPass, gated, gatedTypescript, keptCopies } from '../../support/git-hooks.ts';
import { biomeProject, CLEAN } from '../../support/projects.ts';

const TOKEN = fakeGithubToken();
const LEAK = `export const token = "${TOKEN}";\n`;

test('a staged secret blocks, and is neither printed nor kept', () => {
  const repository = gatedTypescript().stage({
    'src/a.ts': `export const token: "a" = "${TOKEN}";\n`,
    'notes.txt': TOKEN,
  });
  for (const onDisk of [{}, { 'src/a.ts': CLEAN }]) {
    const result = repository.write(onDisk).commit();
    expectBlock(result, 'notes.txt:1:1', /src\/a\.ts:1:\d+ .*\[secrets/);
    expect(result.output).not.toContain(TOKEN);
    expect(keptCopies(repository, TOKEN)).toEqual([]);
  }
});

test('credentials in ignored and untracked files reach a check, but no copy stays', () => {
  const repository = gated(biomeProject().write({ '.gitignore': 'node_modules\n.env*\ncredentials.json\n' }));
  const files = {
    '.env': `TOKEN=${TOKEN}\n`,
    '.envrc': `export TOKEN=${TOKEN}\n`,
    'credentials.json': { token: TOKEN },
  };
  configure(repository, { git: { 'pre-commit': [{ name: 'reads', run: ['cat', ...Object.keys(files)] }] } });
  expectPass(
    repository
      .write({ ...files, 'draft.ts': LEAK })
      .stage({ 'src/a.ts': CLEAN })
      .commit(),
    'reads',
  );
  expectBlock(repository.hookwright(['check']), 'draft.ts:1');
  expect(keptCopies(repository, TOKEN)).toEqual([]);
});

test('a secret that one commit adds and the next removes blocks the push, and the command that it names', () => {
  const repository = gated().withRemote().save({ 'src/a.ts': LEAK });
  const commit = repository.git('rev-parse', '--short=8', 'HEAD').trim();
  expectBlock(repository.push(), `in commit ${commit}`);
  expect(keptCopies(repository, TOKEN)).toEqual([]);
  const result = repository.save({ 'src/a.ts': CLEAN }).push();
  expectBlock(result, `in commit ${commit}`, 'git rebase -i');
  expect(result.output).not.toContain(TOKEN);
  expectBlock(repository.run('sh', ['-c', /checked out: (.*)/.exec(result.output)[1]]), `in commit ${commit}`);
});

test('a secret that only a merge commit holds blocks the push', () => {
  const repository = gated().withRemote();
  repository.git('checkout', '--quiet', '-b', 'side');
  repository.save({ 'side.txt': '' }).git('checkout', '--quiet', 'main');
  repository.git('merge', '--no-ff', '--no-commit', 'side');
  expectBlock(repository.save({ 'src/a.ts': LEAK }).save({ 'src/a.ts': CLEAN }).push(), 'src/a.ts:1');
});

test('a file with a secret that has since been untracked and ignored stays on disk', () => {
  const repository = gatedTypescript().withRemote().save({ 'vendor/key.txt': TOKEN });
  repository.git('rm', '--quiet', '--cached', 'vendor/key.txt');
  expectBlock(repository.save({ '.gitignore': 'node_modules\nvendor\n' }).push(), 'vendor/key.txt:1');
  expect(repository.read('vendor/key.txt')).toBe(TOKEN);
});
