import { expect, test } from 'vitest';
import { HELP } from '../../../src/shared/help.ts';
import { emptyRepository, installed } from '../../support/projects.ts';

const COMMANDS = Object.keys(HELP).filter((name) => name !== 'install');

test('each command has help of its own, with an example and every flag that it takes', () => {
  const repository = emptyRepository();
  const overview = repository.hookwright(['--help']).stdout;
  for (const name of COMMANDS) {
    const { code, stdout } = repository.hookwright([name, '--help']);
    expect([code, overview], name).toEqual([0, expect.stringContaining(`\n  ${name} `)]);
    expect(stdout).toMatch(new RegExp(`Usage: hookwright ${name}[\\s\\S]*Examples?\\n +hookwright (?:--)?${name}`));
    const taken = /It takes: (.*)\./.exec(repository.hookwright([name, '--json=wrong', 'ls']).stderr)[1].split(', ');
    const listed = stdout.match(/(?<=^ {2})--[a-z-]+/gm);
    // `scan` shares its parser with `check`, and refuses --fix afterwards.
    expect(listed.sort(), name).toEqual(taken.filter((flag) => `${name} ${flag}` !== 'scan --fix').sort());
  }
});

test('help can be asked for in other ways, and of the committed script', () => {
  const repository = installed(emptyRepository(), '--git-only');
  expect(repository.hookwright(['help', 'audit']).stdout).toContain('Usage: hookwright audit');
  expect(repository.hookwright(['--remove', '-h']).stdout).toContain('Usage: hookwright remove');
  expect(repository.must('node', ['.hookwright/hookwright', 'check', '--help'])).toContain('Usage: hookwright check');
  expect(repository.run('node', ['.hookwright/hookwright', 'chek'])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/is not a command of this script.*"check"/),
  });
});

test.each([
  [['chek'], '"check"'],
  [['adit', '--help'], '"audit"'],
  [['uninstall'], '"remove"'],
  [['init', '--dryrun'], '"--dry-run"'],
])('%j gets a suggestion', (args, suggestion) => {
  expect(emptyRepository().hookwright(args)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`Did you mean ${suggestion}?`),
  });
});
