import { copyFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { INSTALLED, NODE_EXE, useWine } from './windows/wine.ts';

const wine = useWine();
const MSYS = join(INSTALLED, 'msys/Library/usr/bin');
const NAMES = ['a b.ts', 'a&echo b.ts', '%OS%.ts', '100%.ts', 'a^b.ts', "it's (1).ts", 'José.ts', '[id].ts', '!x!.ts'];
const PRINT_ARGUMENTS = 'console.log(JSON.stringify(process.argv.slice(2)));';

/** A new folder on drive C with these files. Null stands for a program. */
function folderWith(files = {}) {
  const folder = mkdtempSync(join(wine.driveC, 'my files '));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    if (text === null) copyFileSync(join(wine.driveC, 'windows/system32/hostname.exe'), join(folder, name));
    else writeFileSync(join(folder, name), text);
  }
  return folder;
}

function pathOf(...folders) {
  return [...folders, dirname(NODE_EXE)].map((folder) => wine.path(folder)).join(';');
}

/** Runs a command through our `run`. `env` is laid over the inherited variables, as our callers do. */
function run(command, { cwd = folderWith(), env = {}, ...options } = {}) {
  const body = `const { run } = await load('shared/process.ts');
    const { command, env, options } = ${JSON.stringify({ command, env, options })};
    const result = await run(command, { ...options, cwd: process.cwd(), env: { ...process.env, ...env } });
    return { ...result, stdout: result.stdout.toString().trim() };`;
  return wine.evaluate(body, { cwd });
}

test('a batch file is found and started, and file names stay text', () => {
  const bin = folderWith({ npm: '#!/bin/sh\n', 'npm.cmd': '@node "%~dp0npm.js" %*\r\n', 'npm.js': PRINT_ARGUMENTS });
  // The cmd.exe of Wine 8 expands variables twice, so that no escape for a percent sign holds there.
  const names = NAMES.filter((name) => !name.includes('%'));
  const { code, stdout, stderr } = run(['npm', ...names], { env: { Path: pathOf(bin) } });
  expect(code, stderr).toBe(0);
  expect(JSON.parse(stdout)).toEqual(names);
});

test("a package's script is preferred to its batch file, and any other batch file is located", () => {
  const cwd = folderWith({
    'node_modules/eslint/package.json': '{ "version": "9.0.0", "bin": { "eslint": "bin.js" } }',
    'node_modules/eslint/bin.js': '',
    'node_modules/.bin/eslint.cmd': '',
    'node_modules/.bin/other': '#!/bin/sh\n',
    'node_modules/.bin/other.cmd': '',
    'global/yarn.cmd': '',
    '.venv/Scripts/ruff.exe': '',
  });
  const body = `const { locateProgram } = await load('tools/locate.ts');
    const area = { roots: [process.cwd()], folder: '', env: { Path: '"' + process.cwd() + '\\\\global"' } };
    return ['eslint', 'other', 'yarn', '.venv/Scripts/ruff'].map((bin) => locateProgram({ bin }, area)?.command.at(-1));`;
  const found = [
    'node_modules/eslint/bin.js',
    'node_modules/.bin/other.cmd',
    'global/yarn.cmd',
    '.venv/Scripts/ruff.exe',
  ];
  expect(wine.evaluate(body, { cwd })).toEqual(found.map((path) => wine.path(join(cwd, path))));
});

test('a program in the working folder runs only when its path is given', () => {
  const cwd = folderWith({ 'git.exe': null, 'sh.exe': null, 'tool.cmd': '@echo local\r\n' });
  const env = { PATH: `.;${pathOf(folderWith({ 'tool.cmd': '@echo installed\r\n' }))}` };
  expect(['git', 'sh'].map((name) => run([name], { cwd, env }).fault)).toEqual(['was not found', 'was not found']);
  expect(['tool', './tool'].map((name) => run([name], { cwd, env }).stdout)).toEqual(['installed', 'local']);
});

test('the last spelling of a variable counts', () => {
  const env = { SAMPLE: 'old', Sample: 'new' };
  const print = [wine.path(NODE_EXE), '-p', 'process.env.SAMPLE'];
  expect(run(print, { env }).stdout).toBe('new');
});

test('a line for cmd.exe reaches it as it is written', () => {
  const cwd = folderWith({ 'print.js': PRINT_ARGUMENTS });
  const line = 'set NAME=x&& node print.js "src/**/*.{ts,js}" \'a b\'';
  const { stdout } = run(['C:\\windows\\system32\\cmd.exe', '/d', '/s', '/c', line], { cwd, env: { Path: pathOf() } });
  expect(JSON.parse(stdout)).toEqual(['src/**/*.{ts,js}', "'a", "b'"]);
});

test('a program that takes too long is ended', () => {
  const { fault } = run([wine.path(NODE_EXE), '-e', 'setInterval(() => {}, 1000)'], { timeoutSeconds: 1 });
  expect(fault).toBe('timed out after 1 s');
});

test("the preload for scripts' tools is loaded from a path with spaces and backslashes", () => {
  const body = `const { cacheEnvironment } = await load('checks/script-caches.ts');
    const env = { ...process.env, ...cacheEnvironment({ cacheDir: process.cwd() + '\\\\new\\\\cache' }) };
    const { execFileSync } = await import('node:child_process');
    return JSON.parse(execFileSync(process.execPath, ['eslint.js', '--cache', 'src'], { env }));`;
  expect(wine.evaluate(body, { cwd: folderWith({ 'eslint.js': PRINT_ARGUMENTS }) })).toEqual(['src']);
});

test('a file that is to be linked is copied', () => {
  const cwd = folderWith({ source: 'text' });
  wine.evaluate(`(await load('snapshot/links.ts')).link(process.cwd() + '\\\\source', 'target');`, { cwd });
  expect(readFileSync(join(cwd, 'target'), 'utf8')).toBe('text');
});

// The sh of Git for Windows is that of MSYS2. Under Wine it cannot start other programs, so only its builtins are used.
describe.runIf(existsSync(MSYS))("git's sh", () => {
  function gitFolder(git = 'cmd') {
    const folder = folderWith({ [`${git}/git.exe`]: null });
    cpSync(MSYS, join(folder, 'usr/bin'), { recursive: true });
    return join(folder, git);
  }

  test('takes each word as it is', () => {
    const words = [
      ...NAMES,
      '*',
      '{a,b}',
      '~',
      '@print.js',
      '',
      'a "b" \\',
      'a\\\\b\\"c',
      'C:\\a\\\\b c\\',
      '$x\nnext',
    ];
    const options = { cwd: folderWith({ 'i.ts': '', 'print.js': 'x' }), env: { Path: pathOf(gitFolder()) } };
    const { stdout } = run(['sh', '-ec', 'printf \'<%s>\' "$@"', 'sh', ...words], options);
    expect(stdout).toBe(words.map((word) => `<${word}>`).join(''));
  });

  test("comes before another on PATH, and has its tools between the project's and the system's", () => {
    const own = folderWith({ 'bash.exe': null });
    const Path = `${wine.path(own)};C:\\Windows\\System32;${wine.path(gitFolder('mingw64/libexec/git-core'))}`;
    const { stdout } = run(['bash', '-c', 'echo "$PATH"'], { env: { Path } });
    expect(stdout).toMatch(/my files \w+:\/usr\/bin:[^:]*System32:/i);
  });
});
