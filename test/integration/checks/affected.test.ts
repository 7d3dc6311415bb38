import { expect, test } from 'vitest';
import { startSession } from '../../support/agent-session.ts';
import { expectBlock, expectPass, gated } from '../../support/git-hooks.ts';
import { CLEAN, emptyRepository, installed } from '../../support/projects.ts';
import { noting, takeRuns, withWorkspace } from '../../support/slow-tools.ts';
import { variants } from '../../support/variants.ts';

const packages = { a: [], b: ['a'], c: ['b'], d: [] };
const script = (name) => `${noting(name)} && tsc --noEmit`;
const more = (name) => ({ [`packages/${name}/src/more.ts`]: CLEAN });

function workspace(typecheck, options = {}) {
  const repository = withWorkspace(emptyRepository(), { packages, typecheck, script, ...options });
  Object.assign(repository.sandbox.env, { npm_config_update_notifier: 'false' });
  return repository;
}

const withTurbo = (repository, turbo = 'turbo', config = { tasks: { typecheck: {} } }) =>
  repository.withPackages(turbo).write({ 'turbo.json': config });

function withManager(repository, program, packageManager, files = {}) {
  const manifest = JSON.parse(repository.read('package.json'));
  return repository.withPrograms(program).write({ 'package.json': { ...manifest, packageManager }, ...files });
}

const withPnpm = (repository) =>
  withManager(repository, 'pnpm', undefined, { 'pnpm-workspace.yaml': 'packages: [packages/*]\n' });

/** Yarn runs only the programs of a package's own dependencies, and only once it has installed. */
function withYarn(typecheck) {
  const repository = workspace(typecheck, {
    script: (name) => `${noting(name)} && ../../node_modules/.bin/tsc --noEmit`,
  });
  const manifest = JSON.parse(repository.read('package.json'));
  repository.write({ 'package.json': { ...manifest, devDependencies: {} } });
  withManager(repository, 'yarn4', undefined, { '.yarnrc.yml': 'nodeLinker: node-modules\n', 'yarn.lock': '' });
  repository.remove('node_modules').write({ '.gitignore': 'node_modules\n.yarn\n' }).must('yarn', ['install']);
  const installedManifest = repository.read('package.json');
  return repository.withPackages('typescript5').write({ 'package.json': installedManifest });
}

function checkedByCommit(repository, files) {
  expectPass(repository.stage(files).commit());
  return takeRuns(repository).join('');
}

test.each(
  variants([
    ['turbo', () => withTurbo(workspace('turbo run typecheck'))],
    ['turbo 1', () => withTurbo(workspace('turbo typecheck'), 'turbo1', { pipeline: { typecheck: {} } })],
    ['turbo with a filter', () => withTurbo(workspace('turbo run typecheck --filter="./packages/*" --'))],
    [
      'Nx',
      () =>
        workspace('nx run-many -t typecheck')
          .withPackages('nx')
          .write({ 'nx.json': { analytics: false }, 'package-lock.json': { lockfileVersion: 3, packages: {} } }),
    ],
    ['npm', () => workspace('npm run typecheck --workspaces --if-present')],
    ['pnpm', () => withPnpm(workspace('pnpm -r typecheck'))],
    ['pnpm with a filter', () => withPnpm(workspace('pnpm --filter "./packages/*" run typecheck'))],
    ['Yarn', () => withYarn('yarn workspaces foreach -A run typecheck')],
    ['Bun', () => withManager(workspace("bun run --filter '*' typecheck"), 'bun')],
    ["the members' own scripts", () => workspace(undefined)],
    [
      'a chain of scripts',
      () =>
        workspace(
          Object.keys(packages)
            .map((name) => `npm run typecheck -w ${name}`)
            .join(' && '),
        ),
    ],
  ]),
)('through %s, a commit checks the changed packages and those that depend on them', (_, make) => {
  const repository = gated(make());
  expect(checkedByCommit(repository, more('b'))).toBe('bc');
  expect(checkedByCommit(repository, { ...more('d'), 'tools/report.py': 'print(1)\n' })).toBe('d');
  expect(checkedByCommit(repository, { 'packages/a/report.py': 'print(1)\n' })).toBe('');
  expect(checkedByCommit(repository, { 'tsconfig.base.json': `${repository.read('tsconfig.base.json')}\n` })).toBe(
    'abcd',
  );
  expectBlock(
    repository.stage({ 'packages/b/src/index.ts': 'export const value = "";\n' }).commit(),
    'packages/c/src/index.ts',
  );
});

test('Stop does the same, and the push finds an import that no manifest declares', () => {
  const undeclared = { 'packages/d/src/index.ts': 'import { value } from "c";\nexport const copy: number = value;\n' };
  const repository = installed(withTurbo(workspace('turbo run typecheck')).write(undeclared)).withRemote();
  const session = startSession(repository);
  session.write('packages/c/src/index.ts', 'export const value = "";\n');
  expect([session.stop(), takeRuns(repository)]).toEqual([undefined, ['c']]);
  repository.git('add', '--all');
  expect([repository.commit().code, takeRuns(repository)]).toEqual([0, []]);
  expectBlock(repository.push(), 'packages/d/src/index.ts');
});

test("turbo's task for the top package still runs, and an old error in a changed package stays old", () => {
  const repository = withTurbo(workspace('turbo run typecheck typecheck:top'), 'turbo', {
    tasks: { typecheck: {}, '//#typecheck:top': {} },
  });
  const manifest = JSON.parse(repository.read('package.json'));
  manifest.scripts['typecheck:top'] = noting('top');
  gated(repository.write({ 'package.json': manifest, 'packages/d/src/old.ts': 'export const old: string = 1;\n' }));
  expectPass(repository.stage(more('d')).commit(), '1 old error');
  expect(new Set(takeRuns(repository))).toEqual(new Set(['d', 'top']));
});

test('a package whose check writes the types that a changed one reads is checked first', () => {
  const repository = workspace('npm run typecheck --workspaces', {
    script: (name) => `${noting(name)} && tsc ${name === 'a' ? '--declaration --outDir dist' : '--noEmit'}`,
  });
  const manifest = JSON.parse(repository.read('packages/a/package.json'));
  gated(repository.write({ 'packages/a/package.json': { ...manifest, types: 'dist/index.d.ts' } }));
  expect(checkedByCommit(repository, more('c'))).toBe('ac');
});

test('a script that we cannot read runs for another language only if it may be written in one', () => {
  const project = (typecheck) =>
    gated(
      emptyRepository().write({
        'package.json': { scripts: { typecheck } },
        'check.js': 'require("node:fs").appendFileSync(process.env.HOME + "/runs", "node");\n',
        '../bin/pyrefly': `#!/bin/sh\n${noting('pyrefly')}\n`,
      }),
    );
  const change = { 'report.py': 'print(1)\n' };
  expect(checkedByCommit(project('node check.js'), change)).toBe('');
  expect(checkedByCommit(project('pyrefly check'), change)).toBe('pyrefly');
});
