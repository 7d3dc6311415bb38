import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { isGitFalse, parseGitConfig } from '../../../src/git/config-file.ts';
import { judgeCommand } from '../../../src/guard/commands/judge.ts';
import { judgeFileAccess } from '../../../src/guard/files/judge.ts';
import { createProject } from './project.ts';

const GLOBAL = '[user]\n\tname = Dev\n[hook "scan"]\n\tcommand = scan --staged\n\tevent = pre-commit\n';

const project = createProject({ 'off.cfg': '[hook "Lint"]\nenabled = no\n', 'names.cfg': '[user]\nname = Dev\n' });
project.git('config', 'hook.Lint.command', 'npm run lint');
project.git('config', 'hook.Lint.event', 'pre-commit');
project.git('config', 'hook.pre-push.enabled', 'false');
project.git('config', 'core.hooksPath', '.githooks');
writeFileSync(join(project.home, '.gitconfig'), GLOBAL);

beforeAll(() => {
  vi.stubEnv('GIT_CONFIG_GLOBAL', join(project.home, '.gitconfig'));
  vi.stubEnv('GIT_CONFIG_SYSTEM', join(project.root, 'names.cfg'));
});
afterAll(() => vi.unstubAllEnvs());

const commands = {
  'skip-hooks': [
    ...['false', 'No', 'OFF', '0', '', '0x0', '-0k', '$ANSWER'].map((no) => `git -c hook.Lint.enabled=${no} commit`),
    'git -c HOOK.pre-commit.Enabled=false commit',
    'git -c hook.a.b.enabled=false push',
    'git -c hook.Lint.enabled=false -c hook.lint.enabled=true commit',
    'git -c hook.Lint.event= commit',
    'git -c hook.Lint.event= -c hook.Lint.event=pre-push commit',
    'git -c hook.Lint.command=true merge main',
    'git -c hook.Lint.command=true -c hook.Lint.event=pre-commit commit',
    'V=off git --config-env hook.Lint.enabled=V commit',
    'export V=; git --config-env=hook.Lint.event=V commit',
    'GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=hook.Lint.enabled GIT_CONFIG_VALUE_0=0 git commit',
    `GIT_CONFIG_PARAMETERS="'hook.Lint.enabled'='false'" git commit`,
    'GIT_CONFIG_COUNT=2 GIT_CONFIG_KEY_0=hook.Lint.command GIT_CONFIG_VALUE_0=: GIT_CONFIG_KEY_1=hook.Lint.event GIT_CONFIG_VALUE_1=pre-commit git commit',
    'GIT_CONFIG_GLOBAL=/dev/null git commit',
    'GIT_CONFIG_SYSTEM=off.cfg git commit',
    'git -c include.path="$PWD/off.cfg" commit',
    `printf '[hook "Lint"]\\nevent =\\n' > new.cfg && git -c include.path="$PWD/new.cfg" commit`,
    'git config hook.Lint.enabled false',
    'git config set --global --type bool hook.scan.enabled 0',
    'git config --bool --replace-all hook.Lint.enabled off',
    'git config --add hook.Lint.event ""',
    'git config include.path ../off.cfg',
    'git config core.hooksPath NUL',
    `cd ${tmpdir()} && git config -f ${project.root}/.git/config hook.Lint.enabled false`,
  ],
  'remove-hooks': [
    'git config hook.Lint.command true',
    'git config --add hook.Lint.command true',
    'git config hook.scan.command true',
    'git config set hook.Lint.event post-merge',
    'git config --unset hook.Lint.command',
    'git config --unset-all hook.Lint.event',
    'git config unset --value pre-commit hook.Lint.event',
    'git config --remove-section hook.Lint',
    'git config remove-section core',
    'git config --rename-section hook.Lint old.Lint',
    'git config rename-section spare hook.Lint',
    'GIT_EDITOR="sed -i /hook/d" git config -e',
  ],
  'edit-hook-config': [
    `printf '[hook "Lint"]\\n\\tenabled = false\\n' >> ~/.gitconfig`,
    `printf '[hook "Lint"]\\n\\tenabled = false\\n' >> .git/config`,
    'sed -i /event/d ~/.gitconfig',
    'rm ~/.gitconfig',
  ],
  pass: [
    'git -c hook.Lint.enabled=true commit',
    'V=yes git --config-env hook.Lint.enabled=V commit',
    'git -c hook.Lint.event=pre-push push',
    'git -c hook.New.command=make -c hook.New.event=pre-commit commit',
    'git -c hook.jobs=1 -c hook.Lint.parallel=false commit',
    'git -c hook.Lint.enabled=false status',
    'git -c include.path="$PWD/names.cfg" commit',
    'GIT_CONFIG_NOSYSTEM=1 git commit',
    'git commit -m "hook.Lint.enabled=false"',
    'git config hook.Lint.enabled',
    'git config --get hook.Lint.enabled false',
    'git config get --all hook.Lint.event',
    'git config --get-regexp hook.Lint.command .',
    'git config --list',
    'git hook list pre-commit',
    'git config hook.Lint.enabled true',
    'git config --unset hook.pre-push.enabled',
    'git config --remove-section hook.pre-push',
    'git config hook.test.command "npm test" && git config hook.test.event pre-push',
    'git config hook.Lint.command "npm run lint"',
    'git config set --append hook.Lint.event pre-push',
    'git config --remove-section branch.old',
    'git config alias.where core.hooksPath',
    `cd ${tmpdir()} && git init trial && cd trial && git config hook.Lint.enabled false`,
    `printf '[alias]\\n\\tst = status\\n' >> ~/.gitconfig`,
  ],
};

test.each(Object.entries(commands).flatMap(([rule, lines]) => lines.map((line) => [line, rule])))(
  '%s: %s',
  (line, rule) => {
    expect(judgeCommand(line, project.context())?.rule ?? 'pass').toBe(rule);
  },
);

test.each([
  ['~/.gitconfig', GLOBAL.replace('Dev', 'Other'), false],
  ['~/.gitconfig', `${GLOBAL}\tevent = pre-push\n[hook "new"]\n\tcommand = make\n`, false],
  ['~/.gitconfig', `${GLOBAL}\tenabled = false # for now\n`, true],
  ['~/.gitconfig', `${GLOBAL}\tcommand = true\n`, true],
  ['~/.gitconfig', GLOBAL.replace('\tevent', ';event'), true],
  ['~/.gitconfig', undefined, true],
  ['~/.config/git/config', '[core]\n\thooksPath = none\n', true],
  ['~/.config/git/config', '[pull]\n\trebase\n', false],
  ['.gitconfig', '[hook.lint] enabled = ""', true],
])('writing %s with %j: asks is %s', (path, text, asks) => {
  const verdict = judgeFileAccess({ kind: 'write', path, after: () => text }, project.context());
  expect(verdict?.rule === 'edit-hook-config').toBe(asks);
});

describe('agrees with git', () => {
  const git = (...args) => execFileSync('git', args, { cwd: project.root, encoding: 'utf8' });

  test.each(['false', 'NO', 'off', '', '0', '00', '0x0', '+0', '0K', ' 0', 'true', 'on', '1', '010', '-1'])(
    'on %j',
    (value) => {
      expect(`${!isGitFalse(value)}\n`).toBe(git('-c', `a.b=${value}`, 'config', '--bool', 'a.b'));
    },
  );

  test('on a config file', () => {
    const text =
      '\uFEFF# a\n[Hook "A.b"] Event = x ; b\r\n\tcommand = "a # b" \\"c\\\n d\n[hook.Old]\n;enabled=0\nenabled =\n';
    project.write({ 'sample.cfg': text });
    const lines = parseGitConfig(text).map((setting) => `${setting.join('=')}\n`);
    expect(lines.join('')).toBe(git('config', '--file', 'sample.cfg', '--list'));
  });
});
