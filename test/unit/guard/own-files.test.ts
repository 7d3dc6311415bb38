import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { judgeCommand } from '../../../src/guard/commands/judge.ts';
import { judgeFileAccess } from '../../../src/guard/files/judge.ts';
import { createProject } from './project.ts';

const EXTENDED = ['policy/base.yml', 'node_modules/@acme/policy/strict.yml'];
const USER = '~/.config/hookwright/config.yml';
const FILES = [...EXTENDED, 'hookwright.local.yml', USER, '~/xdg/hookwright/config.yml'];

const project = createProject({ '.gitignore': 'node_modules\n', 'policy/base.yml': '', 'policy/notes.md': '' });
project.write({
  'node_modules/@acme/policy/strict.yml': '',
  'node_modules/hookwright/dist/hooks/checks': '',
  'node_modules/other/index.js': '',
  '../../.config/hookwright/config.yml': '',
  '../../planted/.config/hookwright/config.yml': '',
});

function contextWith(personalAddsChecks = false) {
  const base = project.context();
  return {
    ...base,
    env: { ...base.env, HOME: base.home, XDG_CONFIG_HOME: join(base.home, 'xdg') },
    sources: { files: EXTENDED.map((path) => join(base.root, path)), personalAddsChecks },
  };
}

const verdictOn = (command, context = contextWith()) => judgeCommand(command, context);
const writeTo = (path, context = contextWith()) => judgeFileAccess({ kind: 'write', path, after: () => 'x' }, context);

describe.each(FILES)('%s', (path) => {
  test('may be read, and written only with consent', () => {
    expect(judgeFileAccess({ kind: 'read', path }, contextWith())).toBeUndefined();
    expect(verdictOn(`cat ${path}`)).toBeUndefined();
    expect(writeTo(path)).toMatchObject({ action: 'ask', rule: 'edit-hook-config' });
  });

  test.each(['echo x > %', 'echo x >> %', 'sed -i s/a/b/ %', 'cp a %', 'mv % a', 'rm %', 'echo x | tee %'])(
    'is to `%s` as hookwright.yml is',
    (command) => {
      const { action, rule } = verdictOn(command.replace('%', 'hookwright.yml'));
      expect(verdictOn(command.replace('%', path))).toMatchObject({ action, rule });
    },
  );
});

test.each([
  'mv policy old',
  'rm -rf polic*',
  'rm policy/*.yml',
  'mv ~/.config/hookwright ~/old',
  'cp a.yml ~/.config/hookwright/',
  'rm -rf node_modules/@acme/policy',
  'echo x >> .git/hookwright-local/checks',
  'chmod -x .git/hookwright-local/git-hook',
  'sed -i s/a/b/ node_modules/hookwright/dist/hooks/checks',
  'rm -rf node_modules/hookwright/dist',
])('%s asks', (command) => {
  expect(verdictOn(command)?.action).toBe('ask');
});

test.each([
  'rm -rf node_modules',
  'rm -rf node_modules/*',
  'rm -rf node_modules/other node_modules/.cache',
  'mv node_modules /tmp/modules',
  'npm ci',
  'echo x > policy/notes.md',
  'cp policy/base.yml /tmp/base.yml',
  'node node_modules/hookwright/bin/hookwright.js check',
])('%s passes', (command) => {
  expect(verdictOn(command)).toBeUndefined();
});

test("the hooks' code is kept from file tools", () => {
  expect(writeTo('.git/hookwright-local/checks')?.rule).toBe('edit-hook-config');
  expect(writeTo('node_modules/hookwright/dist/hooks/checks')?.action).toBe('deny');
  const lenient = project.context({ rules: { 'edit-generated': 'off' } });
  expect(writeTo('node_modules/hookwright/dist/hooks/checks', lenient)?.rule).toBe('edit-hook-config');
});

test.each([
  ['XDG_CONFIG_HOME=/tmp/other git commit -m x', false, 'skip-hooks'],
  ['export XDG_CONFIG_HOME=$(mktemp -d); git push', false, 'skip-hooks'],
  ['XDG_CONFIG_HOME=/tmp/other npm test', true, undefined],
  ['CI=1 git commit -m x', true, 'skip-hooks'],
  ['CI=1 git commit -m x', false, undefined],
  ['CI=1 npm test && git commit -m x', true, undefined],
])('%s, where personal settings add checks: %s', (command, adds, rule) => {
  expect(verdictOn(command, contextWith(adds))?.rule).toBe(rule);
});

test('another home counts only if it changes the settings', () => {
  const context = { ...contextWith(), env: { HOME: project.home } };
  expect(verdictOn('HOME=~/planted git commit -m x', context)?.rule).toBe('skip-hooks');
  expect(verdictOn('HOME=/nonexistent git commit -m x', context)).toBeUndefined();
});
