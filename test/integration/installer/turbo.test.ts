import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { expectCommitRefused, expectVerdict, remove, roundTrip } from '../../support/gates.ts';
import { CLEAN, emptyRepository, installed, TSCONFIG, TYPE_ERROR } from '../../support/projects.ts';
import { variants } from '../../support/variants.ts';

const BREAKS_APP = { 'packages/lib/src/index.ts': 'export const value = "text";\n' };

function monorepo(turbo, files) {
  const member = (name, fields) => ({
    [`packages/${name}/package.json`]: { name, version: '1.0.0', scripts: { typecheck: 'tsc' }, ...fields },
    [`packages/${name}/tsconfig.json`]: TSCONFIG.replace('"strict"', '"lib": ["es5"], $&'),
  });
  const repository = emptyRepository()
    .write({
      'package.json': {
        name: 'sample',
        private: true,
        packageManager: 'npm@10.8.2',
        workspaces: ['packages/*'],
        scripts: { typecheck: 'turbo run typecheck' },
      },
      'package-lock.json': { lockfileVersion: 3, packages: {} },
      '.gitignore': '.turbo\n',
      ...member('lib', { types: 'src/index.ts' }),
      ...member('app', { dependencies: { lib: '*' } }),
      'packages/lib/src/index.ts': CLEAN,
      'packages/app/src/index.ts': 'import { value } from "lib";\nexport const count: number = value;\n',
      ...files,
    })
    .withPackages(turbo, 'typescript');
  symlinkSync('../packages/lib', repository.path('node_modules/lib'));
  Object.assign(repository.sandbox.env, { TURBO_DAEMON: 'false', npm_config_update_notifier: 'false' });
  return repository;
}

const runTurbo = (repository, ...args) => repository.run('node_modules/.bin/turbo', ['run', ...args]);

describe.each(
  variants([
    ['turbo', 'tasks'],
    ['turbo1', 'pipeline'],
  ]),
)('%s', (turbo, section) => {
  const root = (tasks) => ({ 'turbo.json': { [section]: tasks } });

  test.each(
    variants([
      ['a plain task', root({ typecheck: {} })],
      ['a task for one package', root({ typecheck: { cache: false }, 'app#typecheck': {} })],
      [
        "a package's own config",
        {
          ...root({ typecheck: { cache: false } }),
          'packages/app/turbo.json': { extends: ['//'], [section]: { typecheck: { cache: true } } },
        },
      ],
    ]),
  )('a stale pass from %s is refused at commit and push', (_, files) => {
    const repository = monorepo(turbo, files).save();
    expect(runTurbo(repository, 'typecheck')).toMatchObject({ code: 0 });
    expect(runTurbo(repository.write(BREAKS_APP), 'typecheck')).toMatchObject({ code: 0 });
    repository.git('restore', '.');

    roundTrip(repository, () => {
      expectCommitRefused(repository, BREAKS_APP, 'packages/app/src/index.ts');
      expectVerdict(repository.save(BREAKS_APP).push(), 'pre-push failed');
      expect(runTurbo(repository, 'typecheck').output).toContain('TS2322');
      repository.git('reset', '--quiet', '--hard', 'HEAD~');
    });
  });

  test('old errors in one package do not hide a new one in another', () => {
    const files = { ...root({ typecheck: { dependsOn: ['^typecheck'] } }), 'packages/lib/src/debt.ts': TYPE_ERROR };
    const repository = installed(monorepo(turbo, files), '--git-only');
    expectCommitRefused(repository, { 'packages/app/src/debt.ts': TYPE_ERROR }, 'packages/app/src/debt.ts');
    expectVerdict(repository.stage({ 'packages/app/src/fine.ts': CLEAN }).commit(), 'pre-commit passed');
  });

  test('only check tasks change, and comments stay', () => {
    const config = (lint, types) =>
      `{\n  // Tasks\n  "${section}": {\n    "build": { "cache": true },\n    "test": {},\n    "//#lint": { "outputs": []${lint} }, // top\n    "check-types": { "cache": ${types} /* slow */ }\n  }\n}\n`;
    const repository = monorepo(turbo, { 'turbo.json': config('', true) });
    repository.init('--git-only');
    expect(repository.read('turbo.json')).toBe(config(', "cache": false', false));
    const { tasks } = JSON.parse(runTurbo(repository, 'lint', 'check-types', '--dry=json').stdout);
    expect(tasks.map((task) => task.resolvedTaskDefinition.cache)).toEqual([false, false, false]);

    const clone = repository.save({ 'turbo.json': repository.read('turbo.json').replace('Tasks', 'Edited') }).clone();
    remove(clone);
    expect(clone.read('turbo.json')).toBe(config('', true).replace('Tasks', 'Edited'));
  });
});

test('a cache that was turned back on after init cannot pass a commit', () => {
  const cached = { 'turbo.json': { tasks: { typecheck: {} } } };
  const repository = installed(monorepo('turbo', cached), '--git-only').save(cached);
  expectVerdict(repository.stage({ 'packages/app/src/fine.ts': CLEAN }).commit(), 'pre-commit passed');
  expectCommitRefused(repository, BREAKS_APP, 'packages/app/src/index.ts');
});
