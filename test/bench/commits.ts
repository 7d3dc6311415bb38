import assert from 'node:assert';
import { NATIVE_BIOME } from '../support/tools.ts';
import { compare } from './measure.ts';
import { biomeRepository, formatted, sourceFiles, sourcePath, unformatted, withHookwright } from './samples.ts';

const LEFTHOOK = 'lefthook + .bin/biome';
const FLOOR = 'bare Node script + native Biome + git add';
const FLOOR_SCRIPT = `#!/usr/bin/env node
const { execFileSync } = require('node:child_process');
const files = execFileSync('git', ['diff', '--cached', '--name-only', '-z'], { encoding: 'utf8' }).split('\\0').filter(Boolean);
execFileSync(${JSON.stringify(NATIVE_BIOME)}, ['check', '--write', ...files]);
execFileSync('git', ['add', '--', ...files]);
`;

const BIOME_JOB = { glob: '*.ts', run: 'node_modules/.bin/biome check --write {staged_files}', stage_fixed: true };

export function withLefthook(repository, job = BIOME_JOB) {
  repository
    .withPackages('lefthook', `lefthook-${process.platform}-${process.arch}`)
    .write({ 'lefthook.yml': { 'pre-commit': { commands: { job } } } });
  repository.save().must('node_modules/.bin/lefthook', ['install']);
  return repository;
}

function withHusky(repository) {
  repository
    .withPackages('husky', 'lint-staged')
    .save({ '.husky/pre-commit': 'lint-staged\n', '.lintstagedrc.json': { '*.ts': 'biome check --write' } });
  repository.must('node_modules/.bin/husky', []);
  return repository;
}

/** A whole `git commit` of freshly unformatted files, which must come out formatted. */
function committing(repository, staged, tracked) {
  let revision = 0;
  return {
    prepare() {
      revision++;
      repository
        .write(sourceFiles(staged, (number) => unformatted(number, revision), tracked / staged))
        .git('add', '--all');
    },
    run: (env) => repository.must('git', ['commit', '--quiet', '-m', 'Change'], { env }),
    verify: () => assert.equal(repository.committed(sourcePath(0)), formatted(0, revision)),
  };
}

export function commit(sandbox) {
  const make = (name, setUp) => committing(setUp(biomeRepository(sandbox, name, 1000)), 10, 1000);
  const contenders = {
    hookwright: make('ours', withHookwright),
    [LEFTHOOK]: make('lefthook', withLefthook),
    'Husky + lint-staged': make('husky', withHusky),
    [FLOOR]: make('floor', (repository) => repository.save().write({ '.git/hooks/pre-commit': FLOOR_SCRIPT })),
  };
  compare(sandbox, 'git commit: 10 unformatted files of 1,000', contenders, { baseline: 'hookwright' });
}

export function trackedFiles(sandbox) {
  const make = (name, setUp, tracked) => committing(setUp(biomeRepository(sandbox, name, tracked)), 10, tracked);
  const contenders = {
    'hookwright, 10,000 tracked': make('small', withHookwright, 10_000),
    'hookwright, 100,000 tracked': make('large', withHookwright, 100_000),
    [`${LEFTHOOK}, 100,000 tracked`]: make('lefthook', withLefthook, 100_000),
  };
  compare(sandbox, 'git commit: 10 files in a large repository', contenders, {
    baseline: 'hookwright, 100,000 tracked',
    rounds: 7,
  });
}

export function stagedFiles(sandbox) {
  const make = (name, staged) => committing(withHookwright(biomeRepository(sandbox, name, 10_000)), staged, 10_000);
  const contenders = {
    'hookwright, 1,000 staged': make('small', 1000),
    'hookwright, 10,000 staged': make('large', 10_000),
  };
  compare(sandbox, 'git commit: many files of 10,000', contenders, {
    baseline: 'hookwright, 1,000 staged',
    rounds: 3,
    warmUps: 1,
  });
}

export function workspaces(sandbox) {
  const sizes = [20, 200].map((count) => {
    const repository = biomeRepository(sandbox, `packages-${count}`, 1000);
    for (let at = 0; at < count; at++) {
      repository.write({
        [`packages/p${at}/package.json`]: { name: `p${at}` },
        [`packages/p${at}/turbo.json`]: { extends: ['//'], tasks: { lint: {} } },
      });
    }
    const manifest = { ...JSON.parse(repository.read('package.json')), workspaces: ['packages/*'] };
    return [count, repository.save({ 'package.json': manifest, 'turbo.json': { tasks: { lint: {} } } })];
  });
  const each = (contender) =>
    Object.fromEntries(sizes.map(([count, repository]) => [`hookwright, ${count} packages`, contender(repository)]));
  const options = { baseline: 'hookwright, 20 packages', rounds: 5, warmUps: 1 };
  const installing = (repository) => ({
    prepare: () => repository.hookwright(['--remove', '--yes']),
    run: (env) => assert.equal(repository.hookwright(['init', '--yes', '--no-trial'], { env }).code, 0),
  });
  compare(sandbox, 'init --yes --no-trial in a workspace', each(installing), options);
  compare(
    sandbox,
    'audit in a workspace',
    each((repository) => ({ run: (env) => assert.equal(repository.hookwright(['audit'], { env }).code, 0) })),
    options,
  );
  compare(
    sandbox,
    'git commit: 10 files in a workspace',
    each((repository) => committing(repository.save(), 10, 1000)),
    options,
  );
}
