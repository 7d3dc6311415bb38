// The built hook scripts under Windows Node, on a disk that ignores letter case. Wine has no git, so what rests on
// git's answers is left to the unit tests.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { Repository } from '../support/repository.ts';
import { useWine } from './windows/wine.ts';

const { raw } = String;
const HOME = raw`C:\users\José`;
const ROOT = raw`${HOME}\My Project`;
const TEMP = raw`${HOME}\AppData\Local\Temp`;
const env = { HOME: '/c/users/josé', USERPROFILE: HOME, TEMP, TMP: TEMP, CLAUDE_PROJECT_DIR: ROOT };

const wine = useWine();
let cwd = '';

beforeAll(() => {
  const repository = new Repository(wine.sandbox);
  repository.git('init', '--quiet');
  repository.save({ '.gitignore': '.env\n', 'src/app.ts': '1\n' }).init('--claude-only');
  repository.write({ '.env': 'PORT=1\n' });
  cwd = join(wine.driveC, 'users/José/My Project');
  cpSync(repository.root, cwd, { recursive: true });
  for (const name of ['.ssh/work', 'Documents/Taxes.txt', 'AppData/Local/Temp/build/app.js']) {
    mkdirSync(dirname(join(cwd, '..', name)), { recursive: true });
    writeFileSync(join(cwd, '..', name), 'text');
  }
}, 100_000);

function ruleFor(tool_name, tool_input, more = {}) {
  const input = JSON.stringify({ session_id: 's', cwd: ROOT, hook_event_name: 'PreToolUse', tool_name, tool_input });
  const script = raw`${ROOT}\.hookwright\hookwright`;
  const { code, stdout, output } = wine.node([script, 'claude'], { cwd, env: { ...env, ...more }, input });
  expect(code, output).toBe(0);
  expect(output).not.toContain('nothing was checked');
  return /hookwright \(([\w-]+)\)/.exec(stdout)?.[1] ?? 'pass';
}

test.each([
  ['rm -rf "/c/users/josé/my project"', 'delete-project'],
  [raw`rm -rf '\\?\C:\USERS\José\My Project.'`, 'delete-project'],
  ['rm -rf /c/*', 'delete-outside-project'],
  ['rm -rf C:/', 'delete-outside-project'],
  ['rm -rf ~', 'delete-outside-project'],
  ['rm -rf .GIT', 'delete-git-dir'],
  ['rm ~/documents/taxes.TXT', 'delete-unsaved-work'],
  ['cd /tmp && rm /c/users/josé/documents/*.txt', 'delete-unsaved-work'],
  [raw`echo {} >> '.Claude\settings.json'`, 'edit-hook-config'],
  ['cat /cygdrive/c/users/josé/.SSH/work', 'private-key'],
  ['rm -rf /tmp/build "$TEMP/x" "/c/users/josé/my project/dist" 2>/dev/null', 'pass'],
])('%s: %s', (command, rule) => expect(ruleFor('Bash', { command })).toBe(rule));

test.each([
  [raw`Remove-Item -Recurse 'c:\USERS\josé\My Project'`, 'delete-project'],
  ['gci -r | ri -fo', 'delete-project'],
  [raw`cmd /c rd /s /q .\.GIT`, 'delete-git-dir'],
  [raw`gc $env:userprofile\.ssh\work`, 'private-key'],
  [raw`if (Test-Path dist) { rm -r .\dist, $env:TEMP\build }`, 'pass'],
])('PowerShell, under either name: %s: %s', (command, rule) => {
  expect(['PowerShell', 'Bash'].map((tool) => ruleFor(tool, { command }))).toEqual([rule, rule]);
});

test.each([
  ['Read', raw`${HOME}\.ssh\id_rsa`, 'private-key'],
  ['Read', raw`.\.ENV::$DATA`, 'env-file'],
  ['Write', raw`.claude\Settings.json`, 'edit-hook-config'],
  ['Write', '/c:/users/josé/my project/.GIT/hooks/Pre-Commit', 'edit-hook-config'],
  ['Write', raw`${ROOT}\src\new.ts`, 'pass'],
  ['Write', raw`Q:\no\such\drive.ts`, 'pass'],
])('%s of %s: %s', (tool, file_path, rule) => expect(ruleFor(tool, { file_path, content: '{}' })).toBe(rule));

test('short names stand for the long ones', () => {
  const listed = ['.', '..']
    .map((folder) => wine.run(['cmd', '/c', 'dir', '/a', '/x', folder], { cwd }).stdout)
    .join('');
  const shortName = (name) => new RegExp(raw`(\S+~\S+) +${name}\s`).exec(listed)?.[1];
  const [git, claude, project] = ['.git', '.claude', 'My Project'].map(shortName);
  expect([git, claude, project].join(), listed).toMatch(/~.*~.*~/);
  expect(ruleFor('Bash', { command: `rm -rf ./${git}` })).toBe('delete-git-dir');
  expect(ruleFor('Bash', { command: `rm -rf ../${project}` })).toBe('delete-project');
  expect(ruleFor('Write', { file_path: `${claude}\\settings.json`, content: '{}' })).toBe('edit-hook-config');
});
