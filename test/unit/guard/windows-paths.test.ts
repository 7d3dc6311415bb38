// The project here is on a drive that does not exist, so these run on any system. Wine tests add a real disk.
import fc from 'fast-check';
import * as v from 'valibot';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { guardSchema } from '../../../src/config/schema/guard.ts';
import { judgeCommand } from '../../../src/guard/commands/judge.ts';
import { absolutePath } from '../../../src/guard/commands/shell-path.ts';
import { judgeFileAccess } from '../../../src/guard/files/judge.ts';
import { createProject } from './project.ts';

const { raw } = String;
const HOME = raw`C:\Users\me`;
const ROOT = raw`C:\Users\me\project`;
const TEMP = raw`C:\Users\me\AppData\Local\Temp`;
const env = { TEMP, TMP: TEMP, USERPROFILE: HOME, SystemRoot: raw`C:\Windows`, COMPUTERNAME: 'DESK' };

function windows(config = {}, root = ROOT, home = HOME) {
  const undo = { enabled: true, maxFileMegabytes: 25, maxMegabytes: 500, days: 14 };
  const gitDir = `${root}\\.git`;
  return { root, cwd: root, gitDir, home, ignoresCase: true, env, config: v.parse(guardSchema, config), undo };
}

const ruleFor = (command, context = windows()) => judgeCommand(command, context)?.rule ?? 'pass';
const onFile = (kind, path, context = windows()) =>
  judgeFileAccess({ kind, path, after: () => '{}' }, context)?.rule ?? 'pass';

describe('on Windows', () => {
  beforeAll(() => {
    for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  });
  afterAll(() => vi.unstubAllEnvs());

  test.each([
    raw`C:\Users\me\x`,
    'c:/Users/me/x',
    raw`C:\Users/me\\x`,
    '/c/Users/me/x',
    '/C:/Users/me/x',
    '/cygdrive/c/Users/me/x',
    '/proc/cygdrive/c/Users/me/x',
    '/mnt/c/Users/me/x',
    raw`\\?\C:\Users\me\x`,
    raw`\\.\C:\Users\me\x`,
    raw`\??\C:\Users\me\x`,
    '//?/c:/Users/me/x',
    raw`\\localhost\c$\Users\me\x`,
    raw`\\?\UNC\desk\C$\Users\me\x`,
    raw`\Users\me\x`,
    raw`..\x`,
    raw`C:..\x`,
    raw`C:\Users.\me \x. .`,
    raw`..\x::$DATA`,
    raw`C:\Users:$I30:$INDEX_ALLOCATION\me::$index_allocation\x`,
  ])('%s is one path', (path) => {
    expect(absolutePath(path, ROOT)).toBe(raw`C:\Users\me\x`);
  });

  test.each([
    ['C:', 'C:\\'],
    ['/d', 'D:\\'],
    ['D:x', raw`D:\x`],
    ['/tmp/build', `${TEMP}\\build`],
    ['/tmpfiles', raw`C:\tmpfiles`],
    [raw`\tmp\x`, raw`C:\tmp\x`],
    [raw`\d\x`, raw`C:\d\x`],
    ['//nas/c/x', raw`\\nas\c\x`],
    [raw`\\?\UNC\nas\c$\x`, raw`\\nas\c$\x`],
    ['notes.txt:comment', `${ROOT}\\notes.txt:comment`],
    ['/dev/null', '/dev/null'],
  ])('%s is %s', (path, absolute) => {
    expect(absolutePath(path, ROOT)).toBe(absolute);
  });

  test('no mix of these spellings is a fault', () => {
    const pieces = ['/', '\\', '.', '..', ' ', 'c', 'C:', 'd:', '?', '*', 'tmp', 'mnt', 'UNC', '.git', 'x', '::$DATA'];
    const paths = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 8 }).map((parts) => parts.join(''));
    fc.assert(
      fc.property(paths, (path) => {
        expect(ruleFor(`cat '${path}'; cp -r '${path}' .; rm -r '${path}'; cd '${path}'; mkdir a`)).not.toBe(
          'unreadable-command',
        );
        onFile('write', path);
      }),
      { numRuns: 500 },
    );
  });

  const deletions = {
    'delete-outside-project': [
      ...[
        '/',
        '/*',
        '/c',
        '/c/',
        '/c/*',
        'C:',
        'C:/',
        'C:\\',
        raw`C:\*`,
        raw`C:\*.*`,
        'd:/',
        '\\',
        '/mnt/c',
        '\\\\?\\C:\\',
      ],
      ...['/c/users', '/c/USERS/ME', raw`C:\Users\m*`, '..', raw`..\other`, raw`C:\Users\me\Documents`, '/usr', '/tmp'],
      ...[raw`C:\Windows`, raw`\Windows\System32`, '/c/Program Files', raw`D:\Users\me\project\dist`],
      ...[raw`\\nas\share`, raw`\\nas\share\*`, '//nas/share/team', `${TEMP}\\..\\Programs`, '/tmp/../Programs'],
    ],
    'delete-project': [
      ...['/c/users/me/project', raw`C:\USERS\ME\PROJECT`, raw`\\?\C:\Users\me\project`, raw`\Users\me\project`],
      ...['.\\', raw`.\*`, raw`..\project`, raw`..\project.`, raw`..\Project `, raw`src\..`, raw`..\pro*`, 'C:.'],
    ],
    'delete-git-dir': [
      '.GIT',
      raw`.\.git`,
      '.git.',
      raw`.git\objects`,
      '.git::$INDEX_ALLOCATION',
      raw`lib\.Git`,
      '.G*',
    ],
    'remove-hooks': [raw`.git\hooks`, raw`.Husky\pre-commit`, '/c/users/me/project/.claude', 'HOOKWRIGHT.YML'],
    pass: [
      ...[
        'dist',
        raw`.\dist`,
        raw`dist\*`,
        '/c/users/me/project/dist',
        raw`c:\users\me\project\node_modules`,
        'C:dist',
      ],
      ...['/tmp/build', '/tmp/*', `${TEMP}\\build`, '/c/users/me/appdata/local/temp/x', raw`C:\Windows\Temp\x`],
      ...[raw`.git\index.lock`, raw`node_modules\x\.git`, raw`\\?\C:\Users\me\project\nul`],
    ],
  };
  test.each(Object.entries(deletions).flatMap(([rule, paths]) => paths.map((path) => [path, rule])))(
    'deleting %s: %s',
    (path, rule) => expect(ruleFor(`rm -rf '${path}'`)).toBe(rule),
  );

  test.each([
    ['rm -rf ~', 'delete-outside-project'],
    ['rm -rf "$USERPROFILE"', 'delete-outside-project'],
    ['rm -rf "$TEMP/build" "$TEMP\\\\cache"', 'pass'],
    ['cd /tmp && rm -rf build', 'pass'],
    ['d=$(mktemp -d) && rm -rf "$d"', 'pass'],
    ['cd /c/users/me && rm -rf project', 'delete-project'],
    ['rm -rf "$PWD"', 'delete-project'],
    ['rm -rf "$OUT\\\\"*', 'delete-unknown-path'],
    ['rm -rf "$DRIVE/Windows"', 'delete-unknown-path'],
    ['rm -rf "$OUT/build"', 'pass'],
    ['find /c/users/me -delete', 'delete-outside-project'],
    [raw`rsync -a --delete 'empty\' 'C:\Users\me\project'`, 'delete-project'],
    [raw`cat 'C:\Users\me\.SSH\work'`, 'private-key'],
    ['cat /c/Users/me/.aws/credentials', 'private-key'],
    [raw`cat '.\.env::$DATA'`, 'env-file'],
    [raw`cat '.\.env.example'`, 'pass'],
    [raw`echo {} > '.claude\Settings.json'`, 'remove-hooks'],
    [raw`cp a.json '/c/users/me/.claude/settings.json.'`, 'edit-hook-config'],
    [raw`cp settings.json '.claude\'`, 'edit-hook-config'],
    [raw`mv '.git\hooks' off`, 'remove-hooks'],
    [raw`git checkout 'src\app'`, 'git-discard-changes'],
    ['echo x > /dev/null', 'pass'],
    ['dd if=x.iso of=/dev/sdb', 'write-device'],
    [raw`dd if=x.iso of='\\.\PhysicalDrive1'`, 'write-device'],
  ])('%s: %s', (command, rule) => expect(ruleFor(command)).toBe(rule));

  test.each([
    ['read', raw`C:\Users\me\.ssh\id_rsa`, 'private-key'],
    ['read', raw`~\.SSH\work`, 'private-key'],
    ['read', raw`C:\Users\me\.ssh\config`, 'pass'],
    ['read', raw`web\.env `, 'env-file'],
    ['read', raw`web\.env::$DATA`, 'env-file'],
    ['read', raw`C:\Users\me\examples\.env`, 'env-file'],
    ['search', raw`\\?\C:\Users\me\project\.env`, 'env-file'],
    ['write', raw`.claude\settings.json`, 'edit-hook-config'],
    ['write', '/c:/users/me/PROJECT/.Claude/Settings.json', 'edit-hook-config'],
    ['write', raw`.claude.\settings.json::$DATA`, 'edit-hook-config'],
    ['write', raw`C:\Users\me\.claude\settings.json`, 'edit-hook-config'],
    ['write', raw`c:\users\me\.config\Hookwright\config.yml`, 'edit-hook-config'],
    ['write', raw`.GIT\hooks\Pre-Commit`, 'edit-hook-config'],
    ['write', raw`packages\ui\TSConfig.json`, 'edit-check-config'],
    ['write', raw`Node_Modules\x\index.js`, 'edit-generated'],
    ['write', raw`crates\cargo.lock`, 'edit-lockfile'],
    ['write', raw`src\app.ts`, 'pass'],
    ['write', raw`D:\other\tsconfig.json`, 'pass'],
  ])('%s %s: %s', (kind, path, rule) => expect(onFile(kind, path)).toBe(rule));

  test('the settings in the profile are guarded when HOME is elsewhere', () => {
    expect(onFile('write', raw`C:\Users\me\.claude\settings.json`, windows({}, raw`D:\app`, 'H:\\'))).toBe(
      'edit-hook-config',
    );
  });

  test('a folder with a name of one letter is no drive after a backslash', () => {
    expect(ruleFor(raw`rm -rf '\a\app\dist'`, windows({}, raw`D:\a\app`))).toBe('pass');
    expect(ruleFor(raw`rm -rf '\a\app'`, windows({}, raw`D:\a\app`))).toBe('delete-project');
  });

  test('a project on a share is guarded like any other', () => {
    const context = windows({}, raw`\\nas\code\app`);
    expect(ruleFor('rm -rf //NAS/code/app', context)).toBe('delete-project');
    expect(ruleFor(raw`rm -rf '\\?\UNC\nas\code\app\.git'`, context)).toBe('delete-git-dir');
    expect(ruleFor(raw`rm -rf '\'`, context)).toBe('delete-outside-project');
    expect(ruleFor('rm -rf dist', context)).toBe('pass');
  });

  test('paths in the config hold in every spelling', () => {
    const context = windows({ deletable: [raw`~\Cache`, '/d/scratch'], secretFiles: ['config/Keys.json'] });
    expect(ruleFor(raw`rm -rf /c/users/me/cache/x 'D:\Scratch\x'`, context)).toBe('pass');
    expect(onFile('read', raw`Config\keys.JSON`, context)).toBe('private-key');
  });
});

describe.skipIf(process.platform === 'win32')('on other systems', () => {
  const project = createProject({ 'E:/made-by-mistake.txt': '', 'c/main.c': '' });

  test.each(['C:', 'C:/', 'c:\\', 'C:/*', raw`D:\*`, raw`C:\Windows`, 'C:/Users/me'])('%s is refused', (path) => {
    expect(ruleFor(`rm -rf '${path}'`, project.context())).toBe('delete-outside-project');
  });

  test.each(['E:', 'E:/', 'E:/*', 'c', raw`C:\temp\out`, '.git.', raw`.\.git`])(
    '%s is a name like any other',
    (path) => {
      expect(ruleFor(`rm -rf '${path}'`, project.context())).toBe('pass');
    },
  );
});
