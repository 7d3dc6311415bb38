import { expect, test } from 'vitest';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import { emptyRepository } from '../../support/projects.ts';

test('each selector picks its files, with nothing installed, and no secret is printed', () => {
  const tokens = [1, 2, 3, 4, 5, 6].map(fakeGithubToken);
  const repository = emptyRepository().save({ 'old.txt': tokens[0], '.gitignore': 'ignored.txt\n' });
  repository.git('tag', 'base');
  repository.save({ 'committed.txt': tokens[1], 'removed.txt': tokens[2] }).save({ 'removed.txt': '' });
  repository
    .stage({ 'staged.txt': tokens[3] })
    .write({ 'staged.txt': '', 'untracked.txt': tokens[4], 'ignored.txt': tokens[5] });
  const scan = (...args) => {
    const { code, stdout, output } = repository.hookwright(['scan', '--json', ...args]);
    for (const token of tokens) expect(output).not.toContain(token);
    return [
      code,
      ...JSON.parse(stdout)
        .findings.map(({ file }) => file)
        .sort(),
    ];
  };
  expect(scan('--all')).toEqual([1, 'committed.txt', 'old.txt', 'untracked.txt']);
  expect(scan('--staged')).toEqual([1, 'staged.txt']);
  expect(scan('--since', 'base')).toEqual([1, 'committed.txt', 'removed.txt', 'untracked.txt']);
  expect(scan('ignored.txt')).toEqual([1, 'ignored.txt']);
  expect(scan('staged.txt')).toEqual([0]);
  expect(repository.hookwright(['scan', '--fix']).code).toBe(2);
});
