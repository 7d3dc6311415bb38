import { expect, test } from 'vitest';
import { startSession } from '../../support/agent-session.ts';
import { configure } from '../../support/git-hooks.ts';
import { emptyRepository, installed } from '../../support/projects.ts';
import { noting, takeRuns } from '../../support/slow-tools.ts';

const slow = {
  files: '*.txt',
  check: ['sh', '-c', `${noting('slow')}; sleep 2.1; ! grep -Hn TODO "$@"`, 'sh', '{files}'],
};

test('a tool that is slow after two edits moves to Stop, says so once, and shows in the stats', () => {
  const repository = installed(emptyRepository().write({ 'hookwright.yml': { version: 1, tools: { slow } } }));
  const session = startSession(repository);
  expect(session.write('a.txt', 'one\n')).toBeUndefined();
  expect(session.write('a.txt', 'two\n').systemMessage).toMatch(
    /slow takes [\d.]+ s after an edit, so it now runs at the end/,
  );
  expect(takeRuns(repository)).toEqual(['slow', 'slow']);

  const later = startSession(repository, 'later');
  expect([later.write('b.txt', 'TODO\n'), takeRuns(repository)]).toEqual([undefined, []]);
  expect(later.stop().reason).toContain('b.txt');

  const { tools } = JSON.parse(repository.hookwright(['stats', '--json']).stdout);
  expect(tools.map(({ tool, hook, runs }) => [tool, hook, runs]).sort()).toEqual([
    ['slow', 'after-tool', 2],
    ['slow', 'stop', 1],
  ]);
  expect(tools.every(({ medianMs }) => medianMs >= 2100)).toBe(true);
  expect(repository.hookwright(['stats']).stdout).toMatch(/^slow \(after-tool\) +2 /m);

  configure(repository, { tools: { slow: { ...slow, slow: false } } });
  takeRuns(repository);
  for (const text of ['three\n', 'four\n', 'five\n']) expect(later.write('c.txt', text)).toBeUndefined();
  expect(takeRuns(repository)).toHaveLength(3);
});

test('a fixer moves too', () => {
  const tools = { slow: { files: slow.files, fix: slow.check } };
  const repository = installed(emptyRepository().write({ 'hookwright.yml': { version: 1, tools } }));
  const session = startSession(repository);
  for (const text of ['one\n', 'two\n', 'three\n']) session.write('a.txt', text);
  expect(takeRuns(repository)).toEqual(['slow', 'slow']);
});
