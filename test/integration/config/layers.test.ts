import { expect, test } from 'vitest';
import { startSession } from '../../support/agent-session.ts';
import { expectBlock, expectPass, writeSettings } from '../../support/git-hooks.ts';
import { biomeProject, emptyRepository, installed, LINT_ERROR } from '../../support/projects.ts';
import { online } from '../../support/registries.ts';
import { variants } from '../../support/variants.ts';

const LOCAL = 'hookwright.local.yml';
const USER = '../home/.config/hookwright/config.yml';
const rules = (id) => `rules:\n  - { id: ${id}, pattern: ${id.toUpperCase()}, message: Open a ticket. }\n`;

function personalSettingsAreReported() {
  const repository = installed(biomeProject()).withRemote();
  repository.write({ [LOCAL]: 'tools: { biome: false }\n', [USER]: 'tools: { ruff: false }\n' });
  const note = /; hookwright\.local\.yml turns off biome\)/;
  expectPass(repository.stage({ 'src/bad.ts': LINT_ERROR }).commit(), note);
  expectPass(repository.push(), note);
  expectPass(repository.hookwright(['scan']), note);
  expectBlock(repository.hookwright(['check', 'src'], { env: { CI: 'true' } }), 'noDebugger');
  expectPass(repository.worktree().hookwright(['check', 'src']), /project\/hookwright\.local\.yml turns off biome/);
  const audit = () => repository.hookwright(['audit'], { env: { CI: 'true' } }).stdout;
  expect(audit()).not.toContain('config-not-personal');
  repository.git('add', '--force', LOCAL);
  expect(audit()).toContain('config-not-personal');
}

function aSessionHearsOfThemOnce() {
  const repository = installed(biomeProject()).write({ [LOCAL]: 'tools: { biome: false }\n' });
  const session = startSession(repository);
  expect(session.bearings.systemMessage).toBe('hookwright: hookwright.local.yml turns off biome.');
  expect(session.stop()).toBeUndefined();

  const reset = () => session.begin('Bash', { command: 'git reset --hard' }).reply?.hookSpecificOutput;
  expect(reset().permissionDecision).toBe('deny');
  repository.write({ [USER]: 'guard: { rules: { git-reset-hard: ask } }\n' });
  expect(reset().permissionDecision).toBe('ask');
  const { systemMessage } = session.stop();
  expect(systemMessage).toContain('changed during this session:\n  ~/.config/hookwright/config.yml');
  expect(systemMessage).toContain('config.yml lowers the guard rule git-reset-hard to ask');
  expect(systemMessage).not.toContain('biome');

  repository.write({ [LOCAL]: 'tools: [\n' });
  expect(reset().permissionDecision).toBe('ask');
  expect(session.stop().systemMessage).toMatch(/only the sound config files .* hookwright\.local\.yml:2/);
  expectBlock(repository.stage({ 'a.txt': 'a\n' }).commit(), 'hookwright.local.yml:2');
}

function anExtendedFileIsConfig() {
  const repository = installed(writeSettings(emptyRepository(), { extends: './base.yml' }).write({ 'base.yml': '' }));
  expectPass(repository.stage({ 'base.yml': rules('todo') }).commit());
  expectBlock(repository.stage({ 'a.txt': 'TODO\n' }).commit(), 'Open a ticket');
  const { reply } = startSession(repository).begin('Write', { file_path: repository.path('base.yml'), content: '' });
  expect(reply.hookSpecificOutput.permissionDecision).toBe('ask');
}

function personalStepsUnderHuskyBlockNothing() {
  const repository = emptyRepository().withPackages('husky').write({ '.husky/pre-commit': 'true\n' });
  repository.must('node', ['node_modules/husky/bin.js']);
  installed(repository, '--git-only').write({ [LOCAL]: 'git:\n  commit-msg: [{ name: mine, run: ["false"] }]\n' });
  const said = 'the commit-msg steps of hookwright.local.yml did not run';
  expectPass(repository.stage({ 'a.txt': 'a\n' }).commit(), said);
}

for (const scenario of variants([
  personalSettingsAreReported,
  aSessionHearsOfThemOnce,
  anExtendedFileIsConfig,
  personalStepsUnderHuskyBlockNothing,
])) {
  test(
    scenario.name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`),
    scenario,
  );
}

const CLIENTS = [
  ["Yarn's Plug'n'Play", 'yarn', 'yarn4', 'nodeLinker: pnp\n'],
  [
    'compressed Yarn archives',
    'yarn',
    'yarn4',
    'compressionLevel: 9\nenableGlobalCache: false\npnpEnableInlining: false\n',
  ],
  ['pnpm', 'pnpm', 'pnpm'],
  ['npm', 'npm'],
];

test.each(variants(CLIENTS))('a package extends its own dependency under %s', (_, command, program, yarnrc) => {
  const repository = online(emptyRepository());
  const pack = (name, config, fields) => {
    repository.write({
      [`../${name}/package/package.json`]: { name: `@acme/${name}`, version: '1.0.0', exports: {}, ...fields },
      [`../${name}/package/hookwright.yml`]: config,
    });
    repository.must('tar', ['-czf', `../${name}.tgz`, 'package'], { cwd: `../${name}` });
    return { [`@acme/${name}`]: `file:${repository.path(`../${name}.tgz`)}` };
  };
  const base = pack('base', `${rules('fixme')}${'# Something to compress.\n'.repeat(20)}`);
  const policy = pack('policy', `extends: "@acme/base"\n${rules('todo')}`, {
    dependencies: base,
    // Yarn gives a package with peers a virtual path.
    peerDependencies: { absent: '*' },
    peerDependenciesMeta: { absent: { optional: true } },
  });
  writeSettings(repository, { extends: '@acme/policy' }).write({
    'package.json': { name: 'sample', private: true, devDependencies: policy },
    '.gitignore': 'node_modules\n.yarn\n.pnp.*\n',
    'a.txt': 'TODO FIXME\n',
    ...(yarnrc && { '.yarnrc.yml': yarnrc }),
  });
  if (program) repository.withPrograms(program);
  expectBlock(repository.hookwright(['check']), /is not installed\nRun "\w+ install"/);

  repository.must(command, ['install']);
  for (const checkout of [repository.save(), repository.worktree()]) {
    expectBlock(checkout.hookwright(['check', 'a.txt']), 'rules todo', 'rules fixme');
  }
});
