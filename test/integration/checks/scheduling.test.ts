import { expect, test } from 'vitest';
import { configure, expectPass, gated, pausePoint } from '../../support/git-hooks.ts';
import { emptyRepository } from '../../support/projects.ts';

test('fixers run in order on a file, and independent checks side by side', async () => {
  const repository = gated(emptyRepository());
  const pauses = ['left', 'right'].map((name) => pausePoint(repository, name));
  const appending = (word) => ({ files: '*.txt', fix: ['sh', '-c', `echo ${word} >>"$1"`, 'sh', '{files}'] });
  const [left, right] = pauses.map(({ command }) => ({ check: command }));
  configure(repository, { tools: { first: appending('first'), second: appending('second'), left, right } });
  for (const pause of pauses) pause.arm();
  const commit = repository.stage({ 'a.txt': '' }).start('git', ['commit', '-m', 'Change']);
  for (const pause of pauses) await pause.reached();
  for (const pause of pauses) pause.release();
  expectPass(await commit.done);
  expect(repository.committed('a.txt')).toBe('first\nsecond\n');
});
