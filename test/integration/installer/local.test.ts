import { renameSync, symlinkSync, utimesSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runClaude } from '../../support/clients.ts';
import { BOTH_STEPS, expectCommitRefused, expectGates, remove, STEP_FILES } from '../../support/gates.ts';
import { biomeProject, emptyRepository, installed } from '../../support/projects.ts';
import { Repository } from '../../support/repository.ts';
import { variants } from '../../support/variants.ts';

const COMMIT = 'sh step.sh pre-commit';
const PUSH = 'sh step.sh pre-push "$1"';
const RESET = { tool: 'Bash', input: { command: 'git reset --hard', description: 'Run it' } };
const scripts = (folder, header = '') => ({
  [`${folder}/pre-commit`]: `${header}${COMMIT}\n`,
  [`${folder}/pre-push`]: `${header}${PUSH}\n`,
});
const preCommitStep = (stage) =>
  `      - { id: ${stage}, name: own, entry: sh step.sh own-${stage}, language: system, stages: [${stage}], pass_filenames: false, always_run: true }\n`;
const preCommit = (program) => ({
  files: {
    '.pre-commit-config.yaml': `repos:\n  - repo: local\n    hooks:\n${['pre-commit', 'pre-push'].map(preCommitStep).join('')}`,
  },
  programs: [program],
  activate: [program, 'install', '-t', 'pre-commit', '-t', 'pre-push'],
  steps: ['own-pre-commit', 'own-pre-push'],
});
const LEFTHOOK = {
  files: {
    'lefthook.yml': `extends: [more.yml]\npre-commit:\n  commands:\n    own:\n      run: ${COMMIT}\n`,
    'more.yml': 'pre-push:\n  commands:\n    own:\n      run: sh step.sh pre-push {1}\n      use_stdin: true\n',
  },
  programs: ['lefthook'],
  activate: ['lefthook', 'install'],
};

const MANAGERS = {
  Husky: { files: scripts('.husky'), packages: ['husky'], activate: ['node_modules/.bin/husky'] },
  lefthook: LEFTHOOK,
  'pre-commit': preCommit('pre-commit'),
  prek: preCommit('prek'),
  'Vite+': { files: scripts('.vite-hooks'), programs: ['vp'], activate: ['vp', 'hooks', 'enable'], goesFirst: true },
  'simple-git-hooks': {
    files: { '.simple-git-hooks.json': { 'pre-commit': COMMIT, 'pre-push': PUSH } },
    packages: ['simple-git-hooks'],
    activate: ['node_modules/.bin/simple-git-hooks'],
  },
  'core.hooksPath': {
    files: {
      ...scripts('.githooks', '#!/bin/sh\n'),
      'package.json': { scripts: { prepare: 'git config core.hooksPath .githooks' } },
    },
    activate: ['npm', 'run', 'prepare'],
  },
  'plain hooks': { files: scripts('.git/hooks', '#!/bin/sh\n'), activate: ['true'] },
};

function project({ files, packages = [], programs = [] }, name = "someone's project") {
  const repository = biomeProject(name).write({ ...STEP_FILES, ...files });
  repository.withPackages('@biomejs/biome', ...packages).withPrograms(...programs);
  // lefthook syncs its hooks only when the config's time, in whole seconds, has changed.
  if (files['lefthook.yml']) utimesSync(repository.path('lefthook.yml'), 1e9, 1e9);
  return repository.save().withRemote();
}

const activate = (repository, { activate: [program, ...args] }) => repository.must(program, args);
const status = (repository) => repository.git('status', '--porcelain');
const findings = (repository) => JSON.parse(repository.hookwright(['audit', '--json']).stdout).findings;

describe.each(variants(Object.entries(MANAGERS)))('under %s', (_, manager) => {
  const { steps = BOTH_STEPS } = manager;

  test("both our hooks and the project's run, also after it installs again, and git shows nothing", () => {
    const repository = project(manager);
    activate(repository, manager);
    repository.init('--local');
    expect([status(repository), findings(repository)]).toEqual(['', []]);
    expect(repository.init()).toContain('Already up to date.');
    expect(expectGates(repository)).toEqual(steps);
    activate(repository, manager);
    expect(expectGates(repository)).toEqual(steps);
    expect(findings(repository)).toEqual([]);
    remove(repository);
    expect(status(repository)).toBe('');
    expect(
      repository.must('sh', ['-c', 'grep -rlsE "hookwright(-local|$)" .git/hook* .git/config .git/info || :']),
    ).toBe('');
  });

  test('before the manager is activated, in a new worktree, and removed without trace', () => {
    const repository = project(manager);
    if (manager.goesFirst) activate(repository, manager);
    const before = repository.fingerprint();
    const exclude = repository.read('.git/info/exclude');
    repository.init('--local');
    remove(repository);
    expect([repository.fingerprint(), repository.read('.git/info/exclude')]).toEqual([before, exclude]);

    repository.init('--local');
    expectCommitRefused(repository);
    activate(repository, manager);
    expect(expectGates(repository)).toEqual(steps);
    const worktree = repository.worktree();
    expectCommitRefused(worktree);
    remove(worktree);
    expect([status(repository), status(worktree)]).toEqual(['', '']);
  });
});

test.runIf(process.env.ALL_VARIANTS)("Vite+'s hooks outlive its folder; one that is not active is told of", () => {
  const manager = MANAGERS['Vite+'];
  const repository = project(manager);
  expect(repository.init('--local')).toContain('Vite+ cannot be activated');
  remove(repository);
  activate(repository, manager);
  repository.init('--local');
  expect(expectGates(repository.remove('.vite-hooks/_'))).toEqual(BOTH_STEPS);
});

test("Claude Code runs the hooks once from any folder, and the project's settings stay as they are", () => {
  const repository = biomeProject('my project').save({ '.claude/settings.json': { model: 'opus' }, 'web/go.mod': '' });
  repository.hookwright(['init', '--yes', '--no-trial', '--local'], { cwd: 'web' });
  expect(status(repository)).toBe('');
  const web = new Repository(repository.sandbox, 'my project/web');
  repository.write({ 'src/index.ts': 'export const unsaved = 1;\n' });
  const session = runClaude(web, [RESET]);
  expect(session.heard('hookwright (git-reset-hard)')).toBe(true);
  expect(session.requests.at(-1).match(/node \.\.\/\.git\/hookwright-local\/hookwright check/g)).toHaveLength(1);
  expect(repository.read('src/index.ts')).toContain('unsaved');
});

test("audit repairs what git clean takes, and a move keeps our hooks and the project's", () => {
  const repository = project(MANAGERS.Husky);
  activate(repository, MANAGERS.Husky);
  repository.init('--local');
  repository.remove('.claude').write({ '.git/info/exclude': '' }).git('config', '--unset', 'include.path');
  expect(
    findings(repository)
      .map(({ id, file }) => `${id} ${file}`)
      .sort(),
  ).toEqual([
    'entry-edited .git/info/exclude',
    'entry-missing .claude/settings.local.json',
    'hooks-path-elsewhere .git/config',
  ]);
  expect(repository.hookwright(['audit', '--fix', '--yes']).code).toBe(0);

  renameSync(repository.root, repository.path('../moved'));
  expect(expectGates(new Repository(repository.sandbox, 'moved'))).toEqual(BOTH_STEPS);
});

test.each(variants(['core.hooksPath', 'lefthook']))(
  'under %s, a worktree of a moved repository has the hooks',
  (name) => {
    const repository = project(MANAGERS[name]);
    activate(repository, MANAGERS[name]);
    repository.init('--local');
    renameSync(repository.root, repository.path('../it [moved] #2'));
    const moved = new Repository(repository.sandbox, 'it [moved] #2');
    expectCommitRefused(moved.worktree());
    expect(findings(moved)).toEqual([]);
  },
);

test("a hooks folder that links to the project's own stays as it is", () => {
  const repository = project({ files: scripts('hooks', '#!/bin/sh\n') }).remove('.git/hooks');
  symlinkSync('../hooks', repository.path('.git/hooks'));
  repository.init('--local');
  expect([status(repository), findings(repository)]).toEqual(['', []]);
  expect(expectGates(repository)).toEqual(BOTH_STEPS);
  remove(repository);
  expect(status(repository)).toBe('');
});

test.each([true, false])('an empty list of ignored files outlasts us only if it was there: %s', (wasThere) => {
  const repository = emptyRepository().save().remove('.git/info/exclude');
  if (wasThere) repository.write({ '.git/info/exclude': '' });
  repository.init('--local', '--claude-only');
  remove(repository);
  expect(repository.exists('.git/info/exclude')).toBe(wasThere);
});

test('init says what git or a packer would still see', () => {
  const files = { '.gitignore': '*\n!*/\n!*.json\n', 'package.json': { name: 'a', version: '1.0.0' } };
  const said = emptyRepository().save(files).init('--local');
  expect(said).toContain('makes git show .claude/settings.local.json');
  expect(said).toContain('Publish from a clean clone');
});

test("beside the team's installation, it adds only what that lacks, and removes only itself", () => {
  const repository = installed(biomeProject(), '--git-only');
  const before = repository.fingerprint();
  expect(repository.hookwright(['init', '--yes', '--local', '--git-only']).output).toContain('nothing to install');
  expect(repository.init('--local')).toContain('has the git hooks already');
  expect([status(repository), findings(repository)]).toMatchObject(['', [{ id: 'installed-twice' }]]);
  remove(repository);
  expect(repository.fingerprint()).toEqual(before);
});

test("a personal setting that needs a hook gets it beside the team's, and no committed file changes", () => {
  const repository = emptyRepository().save();
  const before = [repository.fingerprint(), repository.read('.git/info/exclude')];
  installed(repository).write({
    [`${repository.sandbox.home}/.config/hookwright/config.yml`]: 'agent: { handoff: true }\n',
  });
  expect(findings(repository).map(({ file }) => file)).toContain('.claude/settings.local.json');
  repository.init();
  expect([status(repository), findings(repository)]).toEqual(['', []]);
  runClaude(repository, [{ text: 'The cart is half done.' }]);
  expect(runClaude(repository, []).heard('The cart is half done.')).toBe(true);
  remove(repository);
  expect([repository.fingerprint(), repository.read('.git/info/exclude')]).toEqual(before);
});

test('in a submodule, the hooks judge the submodule', () => {
  const inner = biomeProject('inner').save();
  const outer = new Repository(inner.sandbox, 'outer');
  outer.git('init', '--quiet');
  outer.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '--quiet', inner.root, 'part');
  const part = new Repository(inner.sandbox, 'outer/part').withPackages('@biomejs/biome');
  part.git('config', 'core.hooksPath', '.githooks');
  part.init('--local');
  expect([status(part), findings(part)]).toEqual(['', []]);
  expectCommitRefused(part);
  const session = runClaude(part.write({ 'src/index.ts': 'export const unsaved = 1;\n' }), [RESET]);
  expect(session.heard('hookwright (git-reset-hard)')).toBe(true);
});

test.each([
  [['--agent', 'gemini'], '.gemini/settings.json: belongs to the project'],
  [['--manager', 'husky'], "--manager: would change the project's files"],
  [['--runtime', 'package'], "--runtime package: would change the project's files"],
])('%j is refused, and nothing is written', (flags, said) => {
  const repository = emptyRepository().save({ '.gemini/settings.json': {} });
  const before = repository.fingerprint();
  expect(repository.hookwright(['init', '--yes', '--local', ...flags])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(said),
  });
  expect(repository.fingerprint()).toEqual(before);
});
