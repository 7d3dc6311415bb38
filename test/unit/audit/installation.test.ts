import { describe, expect, test } from 'vitest';
import { AGENTS } from '../../../src/agents/registry.ts';
import { review } from '../../../src/audit/audit.ts';
import { ASSETS, EVERYTHING, memoryRepository } from '../../support/memory.ts';
import { findingsOf, summaryOf } from './reviewed.ts';

const SETTINGS = '.claude/settings.json';
const MANIFEST = '.hookwright/manifest.json';
const PACKAGE = { name: 'sample', workspaces: ['packages/*'] };
const HUSKY = {
  '.husky/pre-commit': 'npm test\n',
  ...Object.fromEntries(
    ['h', 'husky.sh', 'pre-commit', 'pre-push'].map((name) => [`.husky/_/${name}`, '#!/bin/sh\n. "$(dirname "$0")/h"']),
  ),
};

async function healthy(files = {}, options = {}, goal = EVERYTHING) {
  const repository = memoryRepository(
    { 'package.json': PACKAGE, 'turbo.json': { tasks: { lint: {} } }, ...files },
    options,
  );
  await repository.reach(goal);
  expect(await summaryOf(repository)).toEqual([]);
  return repository;
}

const withHusky = () => healthy(HUSKY, { hooksPath: '.husky/_' });
const deleting = (file) => (repository) => repository.fs.rmSync(`/repo/${file}`, { recursive: true });
const writing = (files) => (repository) => repository.write(files);
const editing = (file, edit) => (repository) => repository.write({ [file]: edit(repository.read(file)) });
const editingJson = (file, edit) =>
  editing(file, (text) => {
    const value = JSON.parse(text);
    edit(value);
    return value;
  });

async function expectRepaired(repository, damage, expected) {
  damage(repository);
  expect(await summaryOf(repository)).toEqual([expected].flat());
  expect((await findingsOf(repository)).every(({ fixable }) => fixable)).toBe(true);
  await repository.reach(EVERYTHING);
  expect(await summaryOf(repository)).toEqual([]);
}

describe('drift is found, and the plan repairs it', () => {
  test.each([
    ['script-missing .hookwright/git-hook', deleting('.hookwright/git-hook')],
    ['script-edited .hookwright/hookwright', writing({ '.hookwright/hookwright': 'process.exit(0)' })],
    ['script-edited .hookwright/git-hook', editing('.hookwright/git-hook', (text) => text.replace('\n', '\r\n'))],
    [`entry-missing ${SETTINGS}`, deleting(SETTINGS)],
    [`entry-missing ${SETTINGS}`, editingJson(SETTINGS, ({ hooks }) => delete hooks.Stop)],
    [`entry-duplicated ${SETTINGS}`, editingJson(SETTINGS, ({ hooks }) => hooks.Stop.push(hooks.Stop[0]))],
    [`entry-edited ${SETTINGS}`, editingJson(SETTINGS, ({ hooks }) => (hooks.PreToolUse[0].matcher = 'Bash'))],
    [`entry-obsolete ${SETTINGS}`, editingJson(SETTINGS, ({ hooks }) => (hooks.PreCompact = hooks.Stop))],
    ['entry-missing .git/hooks/pre-push', deleting('.git/hooks/pre-push')],
    ['entry-missing .git/hooks/pre-commit', writing({ '.git/hooks/pre-commit': '#!/bin/sh\nnpm test\n' })],
    ['not-executable .git/hooks/pre-commit', ({ fs }) => fs.chmodSync('/repo/.git/hooks/pre-commit', 0o644)],
    [
      'entry-edited .git/hooks/pre-commit',
      editing('.git/hooks/pre-commit', (text) => text.replace('\n', '\nexit 0 # hookwright\n')),
    ],
    [
      'entry-unreachable .git/hooks/pre-commit',
      editing('.git/hooks/pre-commit', (text) => text.replace('\n', '\nexit 0\n')),
    ],
    ['entry-missing package.json', writing({ 'package.json': PACKAGE })],
    [
      'entry-missing .git/hooks/commit-msg',
      writing({ 'hookwright.yml': 'version: 1\ngit: { conventionalCommits: true }' }),
    ],
    ['turbo-cache-on turbo.json', writing({ 'turbo.json': { tasks: { lint: { cache: true } } } })],
    ['turbo-cache-on turbo.json', editingJson('turbo.json', ({ tasks }) => (tasks['web#lint'] = {}))],
    ['config-missing hookwright.yml', deleting('hookwright.yml')],
    [`manifest-damaged ${MANIFEST}`, writing({ [MANIFEST]: '<<<<<<< HEAD' })],
    [`manifest-damaged ${MANIFEST}`, editingJson(MANIFEST, (manifest) => (manifest.files = {}))],
    [`older-installation ${MANIFEST}`, editingJson(MANIFEST, (manifest) => (manifest.program = '0.9.0'))],
    [`project-changed ${MANIFEST}`, writing({ 'biome.json': {} })],
    [`project-changed ${MANIFEST}`, writing({ 'packages/web/package.json': { name: 'web' } })],
    [`project-changed ${MANIFEST}`, writing({ 'pnpm-lock.yaml': '' })],
  ])('%s (%#)', async (expected, damage) => expectRepaired(await healthy(), damage, `error ${expected}`));

  test('the whole folder of scripts is gone', async () =>
    expectRepaired(await healthy(), deleting('.hookwright'), [
      `error manifest-damaged ${MANIFEST}`,
      'error script-missing .hookwright',
    ]));

  test.each([
    ['error entry-unreachable', (text) => `[ -z "$CI" ] || exit 0\n${text}`],
    ['error entry-unreachable', (text) => `cd web\n${text}`],
    ['error entry-unreachable', (text) => `if false; then\n${text}fi\n`],
    ['error entry-duplicated', (text) => text + text],
    ['error entry-edited', (text) => `# ${text}`],
    ['warning entry-late', (text) => `npm run build || exit 1 # never exit 0\n${text}`],
  ])("%s in Husky's script (%#)", async (expected, edit) =>
    expectRepaired(await withHusky(), editing('.husky/pre-commit', edit), `${expected} .husky/pre-commit`),
  );

  test.each(AGENTS.map((agent) => [agent.name, agent]))('the settings of %s', async (name, { settingsFile }) => {
    const repository = await healthy({}, {}, { agents: { [name]: true } });
    editingJson(settingsFile, ({ hooks }) => delete hooks[Object.keys(hooks)[0]])(repository);
    expect(await summaryOf(repository)).toEqual([`error entry-missing ${settingsFile}`]);
  });
});

describe('no drift', () => {
  const reversed = (value) =>
    Array.isArray(value)
      ? value.map(reversed)
      : typeof value === 'object' && value
        ? Object.fromEntries(
            Object.entries(value)
              .reverse()
              .map(([key, entry]) => [key, reversed(entry)]),
          )
        : value;

  test('after reformatting, reordering keys and converting line ends', async () => {
    const repository = await withHusky();
    for (const file of [SETTINGS, MANIFEST, '.hookwright/schema.json', 'package.json', 'turbo.json']) {
      editing(file, (text) => JSON.stringify(reversed(JSON.parse(text)), null, '\t').replaceAll('\n', '\r\n'))(
        repository,
      );
    }
    for (const file of ['hookwright.yml', '.hookwright/hookwright', '.husky/pre-commit']) {
      editing(file, (text) => text.replaceAll('\n', '\r\n'))(repository);
    }
    expect(await summaryOf(repository)).toEqual([]);
  });

  test('after other hooks are added', async () => {
    const repository = await withHusky();
    const theirs = { type: 'command', command: 'echo done' };
    editingJson(SETTINGS, ({ hooks }) => [
      hooks.Stop.unshift({ hooks: [theirs] }),
      hooks.PreToolUse[0].hooks.push(theirs),
    ])(repository);
    editing('.husky/pre-commit', (text) => `# Checks\n${text}exit 0\n`)(repository);
    expect(await summaryOf(repository)).toEqual([]);
  });

  test.each([[{ git: true, agents: {} }], [{ agents: { claude: true } }]])('in a partial install %j', async (goal) => {
    const repository = await healthy({}, {}, goal);
    deleting(MANIFEST)(repository);
    const { parts } = await review(repository.detect(), ASSETS, false);
    expect(parts).toEqual(goal.git ? ['git'] : ['claude']);
  });

  test('in CI, as long as the committed files are right', async () => {
    const repository = await healthy();
    deleting('.git/hooks')(repository);
    repository.write({ '.claude/settings.local.json': { disableAllHooks: true } });
    expect(await summaryOf(repository, { inCi: true })).toEqual([]);
    deleting(SETTINGS)(repository);
    expect(await summaryOf(repository, { inCi: true })).toEqual([`error entry-missing ${SETTINGS}`]);
  });
});

test('a newer installation is reported, and nothing is planned', async () => {
  const repository = await healthy();
  const older = { ...ASSETS, version: '0.9.0', scripts: { hookwright: '// older\n' } };
  expect(await review(repository.detect(), older, false)).toMatchObject({
    changes: [],
    findings: [{ id: 'newer-installation', severity: 'error', fixable: false }],
  });
});

test('a file that cannot be edited does not hide other drift', async () => {
  const repository = await healthy();
  editing(SETTINGS, (text) => `// ours\n${text}`)(repository);
  deleting('.git/hooks/pre-commit')(repository);
  const { findings, changes } = await review(repository.detect(), ASSETS, false);
  expect(findings).toMatchObject([
    { id: 'entry-missing', fixable: true },
    { id: 'settings-rejected', file: SETTINGS, line: 1, fixable: false },
  ]);
  expect(changes.map(({ path }) => path)).toEqual(['/repo/.git/hooks/pre-commit']);
});

test("lefthook's local config skips our job", async () => {
  const repository = memoryRepository({
    'lefthook.yml': 'pre-commit: {}\n',
    '.git/hooks/pre-commit': '#!/bin/sh\ncall_lefthook',
  });
  await repository.reach(EVERYTHING);
  repository.write({ 'lefthook-local.yml': 'pre-commit:\n  commands:\n    hookwright: { skip: true }\n' });
  expect(await summaryOf(repository)).toEqual([
    'error manager-missing lefthook.yml',
    'error hooks-switched-off lefthook-local.yml',
  ]);
});

describe('hookwright.yml', () => {
  test.each([
    ['rulse: []', 'config-unknown-key', 'Did you mean "rules"?'],
    ['git: { precommit: [] }', 'config-unknown-key', 'Did you mean "pre-commit"?'],
    ['tools: { biome: { exlude: a } }', 'config-unknown-key', 'Did you mean "exclude"?'],
    ['tools: { pretier: false }', 'config-unknown-key', 'Did you mean "prettier"?'],
    ['rules: [{ id: a, message: m, pattern: x, severty: error }]', 'config-unknown-key', 'Did you mean "severity"?'],
    ['guard: { rules: { git-force-psh: off } }', 'config-invalid', 'Did you mean "git-force-push"?'],
    ['timeout: soon', 'config-invalid', 'timeout must be'],
    ['rules: [{ id: a, message: m, pattern: "(" }]', 'config-bad-rule', 'bad expression'],
    ['rules: [{ id: a, message: m, pattern: x, examples: { bad: y } }]', 'config-bad-rule', 'bad example'],
    ['rules: [{ id: a, message: m, pattern: x, files: "scr/**" }]', 'config-idle-glob', 'scr/**'],
  ])('%s', async (line, id, words) => {
    const repository = memoryRepository({ 'hookwright.yml': `version: 1\n${line}\n` });
    expect(await findingsOf(repository)).toMatchObject([{ id, problem: expect.stringContaining(words) }]);
  });
});

describe('a check that only CI runs', () => {
  const workflow = (run) => ({ '.github/workflows/ci.yml': `jobs:\n  ci:\n    steps:\n      - run: ${run}\n` });
  const scripts = { lint: 'eslint .', 'lint:words': 'cspell .' };

  test.each([
    ['npm run lint:words', 'version: 1', ['cspell']],
    ['uv run pyrefly check', 'version: 1', ['pyrefly']],
    ['npm run lint && npm test', 'version: 1', []],
    ['pip install pyrefly', 'version: 1', []],
    ['npm run lint:words', 'version: 1\ngit: { pre-push: [{ name: words, run: [npm, run, "lint:words"] }] }', []],
  ])('%s (%#)', async (run, config, programs) => {
    const repository = await healthy({ 'package.json': { scripts }, 'hookwright.yml': config });
    repository.write(workflow(run));
    expect((await findingsOf(repository)).map(({ problem }) => problem)).toEqual(
      programs.map((program) => `CI runs ${program}, and the hooks do not.`),
    );
  });
});

test.each([
  ['npm test', ['warning manager-not-called .pre-commit-config.yaml']],
  ['uv run pre-commit run', []],
])('a second manager beside a Husky script that runs %s', async (step, expected) => {
  const files = { ...HUSKY, '.husky/pre-commit': `${step}\n`, '.pre-commit-config.yaml': 'repos: []\n' };
  expect(await summaryOf(memoryRepository(files, { hooksPath: '.husky/_' }))).toEqual(expected);
});
