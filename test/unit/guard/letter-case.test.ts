import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findCheckout } from '../../../src/git/checkout.ts';
import { judgeCommand } from '../../../src/guard/commands/judge.ts';
import { guardContext } from '../../../src/guard/context.ts';
import { judgeFileAccess } from '../../../src/guard/files/judge.ts';
import { createProject } from './project.ts';

const [COMPOSED, DECOMPOSED] = ['caf\u00e9', 'cafe\u0301'];
const LINTS = '[lints.rust]\nunsafe_code = "forbid"\n';

const project = createProject({
  '.gitignore': 'data\ndist\n*.db\n',
  'src/App.ts': '1',
  'Readme.md': '1',
  'Cargo.toml': LINTS,
});
project.git('switch', '--quiet', '--create', 'shouting');
project.git('mv', 'Readme.md', 'README.md');
project.git('commit', '--quiet', '--message=Rename');
project.git('switch', '--quiet', 'main');
project.write({
  '.env': 'PORT=1\n',
  'src/App.ts': 'edited',
  'Readme.md': 'edited',
  'data/Shop/orders.csv': 'rows',
  'dist/app.js': 'built',
  'dev.db': 'rows',
  [`${DECOMPOSED}.db`]: 'rows',
  'vendor/Lib/Main.c': 'new',
  '../other/Notes.md': 'new',
});
project.git('-C', 'vendor/Lib', 'init', '--quiet');
project.git('-C', '../other', 'init', '--quiet');
project.link('Settings', '.claude');

const isSensitive = !existsSync(join(project.root, 'SRC'));
const ignoring = (config = {}) => ({ ...project.context(config), ignoresCase: true });
const ruleFor = (command, context = ignoring()) => judgeCommand(command, context)?.rule ?? 'pass';
const onFile = (kind, path, context = ignoring()) =>
  judgeFileAccess({ kind, path, after: () => '{}' }, context)?.rule ?? 'pass';

describe.each([
  ['rm -rf .GIT', 'delete-git-dir'],
  ['rm -rf .GI*', 'delete-git-dir'],
  ['rm .Git/Index', 'delete-git-dir'],
  ['rm -rf .HUSKY', 'remove-hooks'],
  ['chmod -x .GIT/hooks/Pre-Commit', 'remove-hooks'],
  ['echo {} >> .claude/Settings.json', 'edit-hook-config'],
  ['echo {} >> settings/settings.json', 'edit-hook-config'],
  ['sed -i s/forbid/allow/ CARGO.TOML', 'edit-check-config'],
  ['cat ~/.SSH/work', 'private-key'],
  ['rm -r DATA/shop', 'delete-ignored-data'],
  ['rm D*.DB', 'delete-ignored-data'],
  ['find . -iname "*.DB" -delete', 'delete-ignored-data'],
  ['cp Cargo.toml Dev.DB', 'delete-ignored-data'],
  [`rm ${COMPOSED}.db`, 'delete-ignored-data'],
  ['rm -rf VENDOR/lib', 'delete-nested-repo'],
  ['rm ../OTHER/notes.md', 'delete-unsaved-work'],
  ['git checkout shouting -- README.md', 'git-discard-changes'],
])('%s', (command, rule) => {
  test(`is ${rule} where case is ignored`, () => expect(ruleFor(command)).toBe(rule));
  test.runIf(isSensitive)('passes elsewhere', () => expect(ruleFor(command, project.context())).toBe('pass'));
});

test.each([
  [`rm -rf ${project.root.toUpperCase()}`, 'delete-project'],
  ['rm -rf ../A*', 'delete-project'],
  [`rm -rf ${project.home.toUpperCase()}`, 'delete-outside-project'],
  [`rm -rf ${project.root.toUpperCase()}/DIST`, 'pass'],
  [`rm -rf ${tmpdir().toUpperCase()}/scratch`, 'pass'],
  ['rm .GIT/Index.LOCK', 'pass'],
  ['mv dev.db Dev.db', 'pass'],
  ['mv dev.db Dev.db && rm Dev.db', 'delete-ignored-data'],
  ['git checkout -- src/app.ts', 'git-discard-changes'],
  ['git restore Cargo.toml', 'pass'],
  ['echo x > CARGO.toml; git restore Cargo.toml', 'git-discard-changes'],
  ['cat .ENV', 'env-file'],
  ['Git reset --hard', 'git-reset-hard'],
  ['SUDO /BIN/RM -rf .', 'delete-project'],
  [`CD ${tmpdir()} && rm -rf *`, 'delete-project'],
])('%s: %s', (command, rule) => expect(ruleFor(command)).toBe(rule));

describe.each([
  ['.claude/Settings.json', 'edit-hook-config'],
  ['.GIT/hooks/Pre-Commit', 'edit-hook-config'],
  ['~/.config/Hookwright/Config.yml', 'edit-hook-config'],
  ['Biome.JSON', 'edit-check-config'],
  ['cargo.toml', 'edit-check-config'],
  ['DIST/app.js', 'edit-generated'],
  ['Yarn.lock', 'edit-lockfile'],
  ['.Env', 'env-file'],
])('writing %s', (path, rule) => {
  test(`is ${rule} where case is ignored`, () => expect(onFile('write', path)).toBe(rule));
  test.runIf(isSensitive)('passes elsewhere', () => expect(onFile('write', path, project.context())).toBe('pass'));
});

test("the user's own lists hold in any spelling", () => {
  const lists = {
    secretFiles: [`${COMPOSED}/*.JSON`],
    configFiles: ['ci'],
    exemptFiles: ['.ENV'],
    deletable: ['Data'],
  };
  expect(onFile('read', `${DECOMPOSED.toUpperCase()}/keys.json`, ignoring(lists))).toBe('private-key');
  expect(onFile('write', 'CI/lint.yml', ignoring(lists))).toBe('edit-check-config');
  expect(onFile('read', '.env', ignoring(lists))).toBe('pass');
  expect(ruleFor('rm -r DATA', ignoring(lists))).toBe('pass');
});

test('work is found when the index spells its file in another way than the disk', () => {
  project.write({ '../third/Plan.md': '1' });
  project.git('-C', '../third', 'init', '--quiet');
  project.git('-C', '../third', 'add', '--all');
  renameSync(join(project.root, '../third/Plan.md'), join(project.root, '../third/moved'));
  renameSync(join(project.root, '../third/moved'), join(project.root, '../third/PLAN.md'));
  expect(ruleFor('rm ../third/PLAN.md')).toBe('delete-unsaved-work');
});

test('the project is the same when the agent entered it in another case', () => {
  const root = join(project.home, 'CODE/app');
  const context = { ...ignoring(), root, cwd: root };
  expect(ruleFor(`rm -rf ${project.root}/new`, context)).toBe('pass');
  expect(ruleFor(`rm -rf ${project.root}/.Husky`, context)).toBe('remove-hooks');
});

test.runIf(isSensitive)('a neighbour that differs only in case is not part of the project', () => {
  mkdirSync(join(project.root, '../APP/src'), { recursive: true });
  expect(ruleFor('rm -rf ../APP/src')).toBe('delete-outside-project');
});

test.runIf(isSensitive)('core.ignorecase is read, also from a linked worktree', () => {
  const { root, git } = createProject({ a: '' });
  git('worktree', 'add', '--quiet', '../linked');
  const ignores = (folder) => guardContext(findCheckout(join(root, folder)), {}, root).ignoresCase;
  expect(ignores('.')).toBe(false);
  git('config', 'core.ignoreCase', 'yes');
  expect([ignores('.'), ignores('../linked')]).toEqual([true, true]);
  git('config', '--add', 'core.ignorecase', 'false');
  expect(ignores('.')).toBe(false);
});
