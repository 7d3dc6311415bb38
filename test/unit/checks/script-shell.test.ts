import { expect, test } from 'vitest';
import { missedByCmd, windowsScriptShell } from '../../../src/checks/script-shell.ts';
import { foldersOf } from '../../../src/project/folders.ts';
import { nameOf, parentOf } from '../../../src/shared/paths.ts';

const CMD = ['C:\\Windows\\system32\\cmd.exe', '/d', '/s', '/c'];
const BASH = 'C:\\Program Files\\Git\\bin\\bash.exe';

function shellOf(given, env = {}) {
  const files = { 'package.json': '{}', 'packages/a/package.json': '{}', ...given };
  const list = (folder) => Object.keys(files).flatMap((path) => (parentOf(path) === folder ? nameOf(path) : []));
  const variables = { COMSPEC: CMD[0], npm_config_userconfig: 'absent', ...env };
  return windowsScriptShell(foldersOf({ list, read: (path) => files[path] }), 'packages/a', variables);
}

test.each([
  ['npm', { 'package-lock.json': '{}', '.npmrc': '; script-shell=bash\r\n' }, CMD],
  ['pnpm', { 'pnpm-lock.yaml': '' }, CMD],
  ['Yarn 1', { 'yarn.lock': '' }, CMD],
  ['Yarn 4', { 'yarn.lock': '__metadata:' }, ['sh', '-c']],
  ['Bun', { 'bun.lock': '' }, ['sh', '-c']],
  ["pnpm's emulator", { 'pnpm-lock.yaml': '', 'pnpm-workspace.yaml': 'shellEmulator: true\r\n' }, ['sh', '-c']],
  ['a shell in .npmrc', { '.npmrc': `script-shell=${JSON.stringify(BASH)}\r\n` }, [BASH, '-c']],
  ['a shell in .yarnrc', { 'yarn.lock': '', '.yarnrc': 'script-shell "bash"\n' }, ['bash', '-c']],
])('the shell for %s', (_, files, command) => {
  expect(shellOf(files).command).toEqual(command);
});

test('a variable overrides the files', () => {
  expect(shellOf({ '.npmrc': 'script-shell=cmd' }, { NPM_CONFIG_SCRIPT_SHELL: 'pwsh' }).command).toEqual([
    'pwsh',
    '-c',
  ]);
});

test('a filter is quoted as its shell reads it', () => {
  expect(shellOf({}).quote('--filter=!a & %b%')).toBe('"--filter=!a & %%cd:~,%b%%cd:~,%"');
  expect(shellOf({ 'bun.lock': '' }).quote('--filter=!a')).toBe("'--filter=!a'");
});

test.each([
  ["'NODE_ENV' is not recognized as an internal or external command,", true],
  ['Der Befehl "eslint" ist entweder falsch geschrieben', true],
  ["error TS2307: Cannot find module 'tsc'.", false],
])('%s', (output, isMissing) => {
  expect(missedByCmd(output, ['eslint', 'tsc'], (bin) => bin === 'tsc')).toBe(isMissing);
});
