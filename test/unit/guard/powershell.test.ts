import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { judgeCommand, readCommand } from '../../../src/guard/commands/judge.ts';
import { shellWord } from '../../../src/shared/text.ts';
import { mayBePowerShell } from '../../../src/shell/dialect.ts';
import { createProject } from './project.ts';
import { sampleProject, samples } from './samples.ts';

const project = createProject({
  'src/app.ts': '',
  'docs/index.md': '',
  'biome.json': '{ "linter": { "enabled": true } }\n',
  'package.json': '{ "version": "1.0.0", "scripts": { "lint": "biome check" } }\n',
  '.gitignore': '.env\n*.db\n',
  '.env.example': 'API_KEY=\n',
});
project.write({ 'src/app.ts': 'edited', 'shop.db': 'rows', '.env': `PORT=3000\nAPI_KEY=${'k3Y'.repeat(9)}\n` });
const context = project.context();
const all = samples('powershell.txt');
const isRule = (heading) => !/^(?:pass|read-only|may write)$/.test(heading);
const stopped = all.filter(({ heading }) => isRule(heading) && heading !== 'unreadable-command');
const runs = { seed: 20_261_231, numRuns: 600 };
const literal = (text) => `'${text.replace(/['\u2018-\u201b]/g, '$&$&')}'`;

vi.mock('../../../src/shell/dialect.ts', { spy: true });
afterEach(() => vi.mocked(mayBePowerShell).mockReset());

test.each(all)('$heading: $command', ({ heading, command }) => {
  const { verdict, mayWrite } = readCommand(command, context, 'powershell');
  expect(verdict?.rule).toBe(isRule(heading) ? heading : undefined);
  if (heading === 'read-only' || heading === 'may write') expect(mayWrite).toBe(heading === 'may write');
});

describe.each(['linux', 'win32'])('with no dialect, on %s', (platform) => {
  const wrongAmong = (list, isRight) => {
    if (platform === 'win32') vi.mocked(mayBePowerShell).mockReturnValue(true);
    return list.filter(({ heading, command }) => !isRight(heading, command)).map(({ command }) => command);
  };

  test('PowerShell is stopped or passed all the same', () => {
    const isRight = (heading, command) => (judgeCommand(command, context) !== undefined) === isRule(heading);
    expect(wrongAmong(all, isRight)).toEqual([]);
  });

  test('Bash keeps its verdicts', () => {
    const sample = sampleProject().context();
    const bash = ['stopped.txt', 'harmless.txt', 'everyday.txt', 'data.txt'].flatMap(samples);
    const isRight = (_, command) => judgeCommand(command, sample)?.rule === judgeCommand(command, sample, 'bash')?.rule;
    expect(wrongAmong(bash, isRight)).toEqual([]);
  });
});

test.skipIf(process.platform === 'win32')('everyday Bash seldom loads the reader', () => {
  const everyday = samples('everyday.txt');
  expect(everyday.filter(({ command }) => mayBePowerShell(command)).length).toBeLessThan(everyday.length / 100);
});

test.each(samples('windows-shells.txt'))('from Bash, $heading: $command', ({ heading, command }) => {
  expect(judgeCommand(command, context)?.rule ?? 'pass').toBe(heading);
});

describe('on a drive', () => {
  const { raw } = String;
  const [home, root] = [raw`C:\Users\me`, raw`C:\Users\me\app`];
  const env = { Temp: raw`${home}\AppData\Local\Temp`, TMP: raw`${home}\AppData\Local\Temp` };
  const windows = { ...context, root, cwd: root, gitDir: raw`${root}\.git`, home, env, ignoresCase: true };

  test.each([
    [raw`Remove-Item -Recurse c:\users\ME\app`, 'delete-project'],
    [raw`Remove-Item -Recurse C:/Users/me/app/*`, 'delete-project'],
    [raw`Remove-Item -Recurse -LiteralPath '\\?\C:\Users\me\app'`, 'delete-project'],
    [raw`Remove-Item -Recurse '\\localhost\c$\Users\me\app'`, 'delete-project'],
    [raw`Remove-Item -Recurse \Users\me\app`, 'delete-project'],
    [raw`Remove-Item -Recurse FileSystem::C:\Users\me\app`, 'delete-project'],
    [raw`Set-Location C:\Users\me; Get-ChildItem app | Remove-Item -Recurse`, 'delete-project'],
    [raw`Get-ChildItem | ForEach-Object { Remove-Item $_.Name -Recurse }`, 'delete-project'],
    [raw`cmd /c "cd /d C:\Users\me && rd /s /q app"`, 'delete-project'],
    [raw`wsl rm -rf /mnt/c/Users/me/app`, 'delete-project'],
    [raw`Remove-Item -Recurse $PWD\.GIT`, 'delete-git-dir'],
    [raw`Remove-Item -Recurse C:\ -Force`, 'delete-outside-project'],
    [raw`Remove-Item -Recurse D:\data`, 'delete-outside-project'],
    [raw`Remove-Item -Recurse \c\Users\me\app\dist`, 'delete-outside-project'],
    [raw`Remove-Item -Recurse \\server\share\data`, 'delete-outside-project'],
    [raw`cmd /c rd /s /q %SystemDrive%\Windows`, 'delete-outside-project'],
    [raw`Get-Content C:\Users\me\app\.ENV`, 'env-file'],
    [raw`Get-Content ~\.ssh\id_ed25519`, 'private-key'],
    [raw`Set-Content C:\Users\me\app\.claude\Settings.json '{}'`, 'remove-hooks'],
    [raw`Remove-Item -Recurse C:\Users\me\app\dist`, undefined],
    [raw`Remove-Item -Recurse $env:TEMP\build`, undefined],
    [raw`Get-ChildItem -Recurse -Filter *.log | Remove-Item`, undefined],
    [raw`Get-ChildItem -Recurse | Where-Object Name -eq obj | Remove-Item -Recurse`, undefined],
    [raw`cmd /c rd /s /q C:\Users\me\app\dist`, undefined],
  ])('%s: %s', (command, rule) => {
    for (const dialect of ['powershell', undefined]) expect(judgeCommand(command, windows, dialect)?.rule).toBe(rule);
  });
});

test('a mirror takes all but the names that it excludes', () => {
  const other = createProject({ '.gitignore': '*.db\n', 'site/index.html': '' });
  other.write({ 'site/visits.db': 'rows' });
  const ruleOf = (flags) => judgeCommand(`robocopy public site ${flags}`, other.context(), 'powershell')?.rule;
  expect(['/MIR', '/MIR /XF *.db', '/E'].map(ruleOf)).toEqual(['delete-ignored-data', undefined, undefined]);
});

test('the files that a script changes are named', () => {
  const script = "cd src; 'a' > one.ts; Move-Item app.ts lib\\two.ts; ri ..\\docs\\*.md; cmd /c 'copy nul three.ts'";
  expect(readCommand(script, context, 'powershell').written.toSorted()).toEqual(
    ['docs/index.md', 'src/app.ts', 'src/lib/two.ts', 'src/one.ts', 'src/three.ts'].map((path) =>
      join(project.root, path),
    ),
  );
});

test("a team's rules see programs, and cmdlets under their full names", () => {
  const custom = ['terraform apply', 'Stop-Computer', 'Invoke-WebRequest'].map((command, at) => ({
    id: `own-${at}`,
    command,
    message: 'No.',
  }));
  const ruleOf = (command) => judgeCommand(command, project.context({ custom }), 'powershell')?.rule;
  expect(['& terraform.exe apply', 'stop-computer -Force', 'iwr example.com'].map(ruleOf)).toEqual(
    custom.map(({ id }) => id),
  );
});

test('wrapping a stopped command never makes it pass', () => {
  const wrappers = [
    (command) => `Get-Date\n${command}\n'done'`,
    (command) => `if ($true) {\n${command}\n}`,
    (command) => `try {\n${command}\n} finally { }`,
    (command) => `& {\n${command}\n} 2>&1`,
    (command) => `"$(\n${command}\n)"`,
    (command) => `1 | ForEach-Object {\n${command}\n}`,
    (command) => `function Step${command.length} {\n${command}\n}; Step${command.length}`,
    (command) => `Invoke-Expression ${literal(command)}`,
    (command) => `pwsh -e ${Buffer.from(command, 'utf16le').toString('base64')}`,
    (command) => `bash -c ${literal(`pwsh -c ${shellWord(command)}`)}`,
  ];
  const layers = fc.array(fc.constantFrom(...wrappers), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(fc.constantFrom(...stopped), layers, ({ command }, wraps) => {
      const wrapped = wraps.reduce((inner, wrap) => wrap(inner), command);
      expect(judgeCommand(wrapped, context, 'powershell')?.rule, wrapped).toMatch(/^(?!unreadable)/);
    }),
    runs,
  );
});

test('quoting any command as an argument makes it pass', () => {
  for (const { command } of stopped) {
    expect(judgeCommand(`git commit -m ${literal(command)}`, context, 'powershell'), command).toBeUndefined();
  }
});

test('no input crashes the reader', () => {
  const words = all.flatMap(({ command }) => command.split(' '));
  const syntax = [...' \n\0;|&(){}[]<>"\'`$@%^,.=', '$(', '@(', '@{', '::', '@"\n', '\n"@', '<#', '--%', 'constructor'];
  const piece = fc.oneof(
    fc.constantFrom(...words).map((word) => `${word} `),
    fc.constantFrom(...syntax),
  );
  const soup = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(''));
  const spliced = fc
    .tuple(fc.constantFrom(...all), fc.nat(80), fc.nat(6), piece)
    .map(([{ command }, at, cut, added]) => command.slice(0, at) + added + command.slice(at + cut));
  fc.assert(
    fc.property(fc.oneof(soup, spliced, fc.string({ unit: 'binary' })), (text) => {
      for (const command of [text, `cmd /c ${literal(text)}`]) {
        expect([undefined, 'deny', 'ask']).toContain(judgeCommand(command, context, 'powershell')?.action);
      }
    }),
    { ...runs, numRuns: 3000 },
  );
});

test.each([
  ['too long', `echo ${'a'.repeat(300_000)}`],
  ['nested too deeply', `${'$('.repeat(5000)}1${')'.repeat(5000)}`],
  ['full of open blocks', '[a({'.repeat(20_000)],
  ['doubling a text', `$a = 'aaaaaaaa'; ${'$a += $a; '.repeat(60)}`],
  ['doubling a list', `$a = 1, 2; ${'$a += $a; '.repeat(60)}`],
  ['multiplying loops', `${'1,2,3,4,5,6 | % { '.repeat(12)}1${' }'.repeat(12)}`],
  ['stalling a pattern', `1, 2, 3, 4 | % { '${'a'.repeat(50)}!' -replace '(a+)+$' }`],
  ['running itself', "$a = 'iex $a'; iex $a"],
  ['nested too deeply in cmd', `cmd /c '${'('.repeat(50_000)}'`],
])('a script that is %s gets ask', (_, command) => {
  expect(judgeCommand(command, context, 'powershell')).toMatchObject({ action: 'ask', rule: 'unreadable-command' });
});

test('a large file written with a here-string passes', () => {
  const script = `@'\n${'never rm -r ..\n'.repeat(12_000)}'@ | Set-Content big.md`;
  expect(judgeCommand(script, context)).toBeUndefined();
});
