import { rmSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { expectCommitRefused, expectVerdict, remove, roundTrip } from '../../support/gates.ts';
import { CLEAN, emptyRepository, installed, TSCONFIG, TYPE_ERROR } from '../../support/projects.ts';
import { online } from '../../support/registries.ts';
import { variants } from '../../support/variants.ts';

const CLIENTS = {
  npm: { command: 'npm' },
  pnpm: { command: 'pnpm', program: 'pnpm' },
  'Yarn 1': { command: 'yarn', program: 'yarn1' },
  "Yarn 4 with Plug'n'Play": { command: 'yarn', program: 'yarn4', files: { '.yarnrc.yml': 'nodeLinker: pnp\n' } },
  'Yarn 4 with node_modules': {
    command: 'yarn',
    program: 'yarn4',
    files: { '.yarnrc.yml': 'nodeLinker: node-modules\n' },
  },
  Bun: { command: 'bun', program: 'bun' },
};

function project({ command, program, files = {} }, fields = {}) {
  const repository = online(emptyRepository()).write({
    'package.json': { name: 'sample', private: true, type: 'module', ...fields },
    '.gitignore': 'node_modules\n.yarn\n.pnp.*\n',
    'src/index.ts': CLEAN,
    ...files,
  });
  if (program) repository.withPrograms(program);
  repository.must(command, ['install']);
  return repository;
}

test.each(variants(Object.entries(CLIENTS)))(
  '%s: the ordinary install gives a fresh clone working gates',
  (_, client) => {
    const repository = project(client, {
      scripts: { typecheck: 'tsc' },
      devDependencies: { typescript: '5.9.3', 'tiny-invariant': '1.3.3' },
    }).write({
      'tsconfig.json': TSCONFIG.replace('"strict"', '"module": "preserve", "lib": ["es5"], "skipLibCheck": true, $&'),
      'src/uses.ts': 'export { default } from "tiny-invariant";\n',
    });
    const before = repository.save().fingerprint();
    const clone = installed(repository, '--git-only').clone();
    clone.must(client.command, ['install']);
    expect(clone.git('status', '--porcelain')).toBe('');

    // What is on disk is the opposite of what is staged, so only a snapshot gives the right answers.
    const refused = clone.stage({ 'src/new.ts': TYPE_ERROR }).write({ 'src/new.ts': CLEAN }).commit();
    expectVerdict(refused, 'pre-commit failed');
    expect(refused.output).toContain('TS2322');
    const passed = clone.stage({ 'src/new.ts': CLEAN }).write({ 'src/new.ts': TYPE_ERROR }).commit();
    expectVerdict(passed, 'pre-commit passed');
    expect(passed.output).not.toContain('old');
    expect(clone.read('src/new.ts')).toBe(TYPE_ERROR);
    expectVerdict(clone.push(['origin', 'HEAD:refs/heads/good']), 'pre-push passed');

    remove(repository);
    expect(repository.fingerprint()).toEqual(before);
  },
);

// Plug'n'Play keeps the native program in a place of its own.
test.each(variants(['npm', "Yarn 4 with Plug'n'Play"]))('%s: --with biome installs it, and commits use it', (name) => {
  const repository = installed(project(CLIENTS[name]), '--git-only', '--with', 'biome');
  expect(repository.read('package.json')).toContain('@biomejs/biome');
  expectCommitRefused(repository);
});

test.each(variants(['pnpm', 'Yarn 1', "Yarn 4 with Plug'n'Play", 'Bun']))(
  '%s: --manager husky at the top of a workspace',
  (name) => {
    const members = {
      'packages/a/package.json': { name: 'a', version: '1.0.0' },
      ...(name === 'pnpm' && { 'pnpm-workspace.yaml': 'packages: [packages/*]\n' }),
    };
    const client = { ...CLIENTS[name], files: { ...CLIENTS[name].files, ...members } };
    // Yarn's record of its last install differs each time, so it is kept out of the comparison.
    if (client.program === 'yarn4') client.files['.yarnrc.yml'] += 'installStatePath: node_modules/.state.gz\n';
    const repository = project(client, { workspaces: ['packages/*'] });
    roundTrip(repository, () => {
      const clone = repository.clone();
      clone.must(client.command, ['install']);
      expect(clone.git('config', 'core.hooksPath')).toBe('.husky/_\n');
      expectVerdict(clone.commit(['--allow-empty']), 'pre-commit passed');
    }, ['--manager', 'husky']);
  },
);

describe('a production install passes', () => {
  test.each(variants([[[]], [['--manager', 'husky']]]))('after init %j', (flags) => {
    const clone = installed(project(CLIENTS.npm), '--git-only', ...flags).clone();
    const install = (env = {}) => expect(clone.run('npm', ['ci', '--omit=dev'], { env })).toMatchObject({ code: 0 });
    install();

    for (const name of ['node', 'npm', 'sh']) {
      symlinkSync(clone.must('sh', ['-c', `command -v ${name}`]).trim(), `${clone.sandbox.bin}/${name}`);
    }
    install({ PATH: clone.sandbox.bin });
    for (const folder of ['.git', '.hookwright']) {
      rmSync(clone.path(folder), { recursive: true });
      install();
    }
  });
});
