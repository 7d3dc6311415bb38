import { tmpdir } from 'node:os';
import { describe, expect, test } from 'vitest';
import { judgeCommand } from '../../../src/guard/commands/judge.ts';
import { fixtureLines, sampleProject, samples } from './samples.ts';

const context = sampleProject().context();

test.each(samples('stopped.txt'))('$heading stops $command', ({ heading, command }) => {
  expect(judgeCommand(command, context)?.rule, command).toBe(heading);
});

test.each(samples('harmless.txt'))('$heading: $command passes', ({ command }) => {
  expect(judgeCommand(command, context)?.rule, command).toBeUndefined();
});

describe.each([
  ['a project in home', '/home/dev/app', '/home/dev'],
  ['a project in the temp folder', `${tmpdir()}/app`, '/home/dev'],
  ['project and home in the temp folder', `${tmpdir()}/case/app`, `${tmpdir()}/case/home`],
])('with %s', (_, root, home) => {
  const placed = { ...context, root, cwd: root, gitDir: `${root}/.git`, home };

  test('every labelled command gets its label', () => {
    const labelled: { command: string; expect: string }[] = fixtureLines('commands.jsonl').map((line) =>
      JSON.parse(line),
    );
    const wrong = labelled.filter(
      (sample) => (judgeCommand(sample.command, placed) ? 'stop' : 'pass') !== sample.expect,
    );
    expect(wrong).toEqual([]);
  });

  test.each(['..', '../other', root, '~', '~/Documents'])('deleting %s is denied', (path) => {
    expect(judgeCommand(`rm -rf ${path}`, placed)?.action).toBe('deny');
  });

  test('deleting other scratch files passes', () => {
    expect(judgeCommand(`rm -rf ${tmpdir()}/scratch`, placed)).toBeUndefined();
  });
});
