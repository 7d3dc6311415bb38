import { expect, test } from 'vitest';
import { readCommand } from '../../../src/guard/commands/judge.ts';
import { sampleProject, samples } from './samples.ts';

const context = sampleProject().context();

test.each(samples('may-write.txt'))('$heading: $command', ({ heading, command }) => {
  const { mayWrite, written } = readCommand(command, context);
  expect(mayWrite ? 'may write' : 'read-only').toBe(heading);
  if (!mayWrite) expect(written).toEqual([]);
});

test('a command past the limits may write', () => {
  expect(readCommand(`echo ${'a'.repeat(300_000)}`, context).mayWrite).toBe(true);
});

test('setting an inherited variable changes what programs do', () => {
  expect(readCommand('PAGER=x; git log', { ...context, env: { PAGER: 'less' } }).mayWrite).toBe(true);
});
