import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { configFindings } from '../../../src/audit/config.ts';
import { checkLines, listChecks } from '../../../src/cli/checks.ts';
import { memoryRepository } from '../../support/memory.ts';
import { LOCAL, layered, rule, step, TEAM, USER } from './layered.ts';

const CUSTOM = { id: 'no-deploy', command: 'deploy', message: 'No.' };
const SETTINGS = {
  tools: { spell: { check: ['spell'] }, ruff: { files: 'src' }, knip: false },
  rules: [rule('no-todo')],
  git: { conventionalCommits: true, 'pre-push': [step('test')] },
  agent: { steps: { stop: [step('build')] } },
  guard: { custom: [CUSTOM], secretFiles: 'keys', rules: { 'protected-branch': 'deny' } },
  secrets: { exclude: ['data', '!data/real'] },
};

test.each([
  [{ tools: { biome: false, spell: false } }, 'turns off spell, biome'],
  [{ tools: { lint: false } }, 'turns off the lint script'],
  [{ tools: { biome: { lint: false } } }, 'turns off biome lint'],
  [{ tools: { biome: { slow: true } } }, 'turns off biome after each edit'],
  [{ tools: { biome: { files: 'src' } } }, 'narrows the files of biome'],
  [{ tools: { ruff: { files: '!src/old' } } }, 'narrows the files of ruff'],
  [{ tools: { ruff: { exclude: 'old', args: ['-q'] } } }, 'narrows the files of ruff, and changes the flags of ruff'],
  [{ tools: { spell: { check: ['true'] } } }, 'changes the command of spell'],
  [{ rules: [] }, 'turns off the rule no-todo'],
  [{ rules: [rule('no-todo', { severity: 'warning' })] }, 'lowers the rule no-todo to warning'],
  [{ rules: [rule('no-todo', { exclude: 'src' })] }, 'narrows the rule no-todo'],
  [{ rules: [rule('no-todo', { pattern: 'never' })] }, 'changes the rule no-todo'],
  [{ git: { 'pre-push': [{ name: 'test', enabled: false }] } }, 'turns off the pre-push step test'],
  [{ git: { 'pre-push': [step('test', { run: 'true' })] } }, 'changes the pre-push step test'],
  [{ git: { conventionalCommits: false } }, 'turns off the check of commit messages'],
  [{ agent: { steps: { stop: [] } } }, 'turns off the stop step build'],
  [{ secrets: { exclude: '**' } }, 'exempts from the secrets scan **'],
  [{ secrets: { allow: ['a.json#3f9a'] } }, 'exempts from the secrets scan a.json#3f9a'],
  [{ guard: { rules: { 'env-file': 'off' } } }, 'turns off the guard rule env-file'],
  [{ guard: { custom: [{ ...CUSTOM, action: 'ask' }] } }, 'lowers the guard rule no-deploy to ask'],
  [{ guard: { secretFiles: [] } }, 'exempts from guard.secretFiles keys'],
  [{ guard: { exemptFiles: '.env', deletable: ['data'] } }, 'exempts from the guard data, .env'],
  [{ guard: { protectedBranches: ['main'] } }, 'exempts from the guard the branch master'],
  [{ undo: false }, 'turns off undo'],
])('%j is reported: %s', (local, note) => {
  expect(layered({ [TEAM]: SETTINGS, [LOCAL]: local }).notes).toEqual([`hookwright.local.yml ${note}`]);
});

test.each([
  SETTINGS,
  { timeout: 900, agent: { notify: true } },
  { tools: { shellcheck: true, knip: false, ruff: { files: 'lib', timeout: 9 }, biome: { format: true } } },
  { rules: [rule('mine'), rule('no-todo', { message: 'Please no.' })], git: { 'pre-push': [step('mine')] } },
  { guard: { rules: { 'wipe-database': 'deny' }, secretFiles: 'more', configFiles: 'ci' } },
  { secrets: { exclude: [] } },
])('%j loosens nothing', (local) => {
  expect(layered({ [TEAM]: SETTINGS, [LOCAL]: local }).notes).toEqual([]);
});

test('each change is laid to its file, and one that a later file undoes to none', () => {
  const { notes } = layered({
    [USER]: { tools: { biome: false, ruff: false, mypy: false }, extends: '~/more.yml' },
    '/home/more.yml': { undo: false },
    [TEAM]: { tools: { ruff: true } },
    [LOCAL]: { tools: { mypy: true, biome: false, eslint: false } },
  });
  expect(notes).toEqual([
    '~/more.yml turns off undo',
    '~/.config/hookwright/config.yml turns off biome',
    'hookwright.local.yml turns off eslint',
  ]);
});

test("hooks and checks that are not the team's are known", () => {
  const sourcesWith = (local) => layered({ [TEAM]: SETTINGS, [LOCAL]: local }).config.sources;
  expect(sourcesWith({ git: { 'post-merge': [step('a')], 'commit-msg': [step('b')] } })).toMatchObject({
    personalHooks: { 'post-merge': 'hookwright.local.yml' },
    personalAddsChecks: true,
  });
  expect(sourcesWith({ rules: [], agent: { remindToRunTests: true } }).personalAddsChecks).toBe(false);
});

describe('the installer', () => {
  beforeEach(() => void vi.stubEnv('CI', '').stubEnv('XDG_CONFIG_HOME', ''));
  afterEach(() => void vi.unstubAllEnvs());
  const detect = (files) =>
    memoryRepository({ 'biome.json': {}, 'a.ts': '', ...files }, { installed: { biome: '2.0.0' } }).detect();

  test('keeps the team apart from the person', () => {
    const { loadedConfig, effectiveConfig } = detect({
      'hookwright.yml': 'version: 1\nextends: base.yml\n',
      'base.yml': 'timeout: 1\n',
      '../home/.config/hookwright/config.yml': 'agent: { notify: true }\n',
    });
    expect(loadedConfig.config).toMatchObject({ timeout: 1, agent: { notify: false } });
    expect(effectiveConfig.config).toMatchObject({ timeout: 1, agent: { notify: true } });
  });

  test('lists what runs for this person', () => {
    const local = 'tools:\n  biome: { lint: false }\n  ruff: false\n  spell: { check: [biome] }\n';
    const lines = checkLines(listChecks(detect({ 'hookwright.local.yml': local }))).join('\n');
    expect(lines).toMatch(/✓ format +biome/);
    expect(lines).toMatch(/✗ lint +biome .*turned off by hookwright\.local\.yml/);
    expect(lines).toMatch(/✓ lint +spell \(hookwright\.local\.yml:4\)/);
    expect(lines).toMatch(/! personal +hookwright\.local\.yml turns off biome lint$/);
  });

  test('audits each file under its own name', () => {
    const findings = configFindings(
      detect({
        'hookwright.yml': 'version: 1\nextends: [base.yml]\n',
        'base.yml': 'tools: { spell: { check: [x] } }\nrules:\n  - { id: a, pattern: "(", message: No. }\n',
        'hookwright.local.yml': 'tools:\n  spell: false\n  bimoe: false\n',
        '../home/.config/hookwright/config.yml': 'rules: [{ id: b, files: "*.go", pattern: b, message: No. }]\n',
      }),
    );
    expect(findings.map(({ id, file, line }) => `${id} ${file}:${line}`)).toEqual([
      'config-bad-rule base.yml:3',
      'config-unknown-key hookwright.local.yml:3',
      // In memory, git ignores nothing.
      'config-not-personal hookwright.local.yml:undefined',
    ]);
  });
});
