import { readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { stampOf } from '../../../src/shared/files.ts';
import { textRows } from '../../../src/shared/sqlite.ts';
import { hookCloneFolders, hookManifest, locateInHookEnvironment } from '../../../src/tools/hook-environments.ts';
import { emptyRepository } from '../../support/projects.ts';
import { online } from '../../support/registries.ts';
import { createSandbox, Repository } from '../../support/repository.ts';
import { PYTHON_TOOLS } from '../../support/tools.ts';

const ALIAS = 'https://hooks.example/hooks';
const HOOKS = [
  { id: 'js', name: 'js', entry: 'hello', language: 'node', language_version: 'system' },
  { id: 'none', name: 'none', entry: 'true', language: 'system' },
];
const nodePackage = (name, script) => ({
  'package.json': { name, version: '1.0.0', bin: { [name]: 'index.js' } },
  'index.js': `#!/usr/bin/env node\n${script}\n`,
});
const release = (version) => ({
  '.pre-commit-hooks.yaml': `# ${version}\n${JSON.stringify(HOOKS)}`,
  ...nodePackage('hello', `console.log('${version}'); try { require('extra') } catch {}`),
});

describe.each([
  ['pre-commit', 'PRE_COMMIT_HOME', ['.install_state_v1', '.install_state_v2']],
  ['prek', 'PREK_HOME', ['.prek-hook.json']],
])('%s', (program, homeVariable, records) => {
  const sandbox = createSandbox();
  const project = new Repository(sandbox);
  const extra = join(sandbox.base, 'extra');
  let hash = '';
  let stampsBefore = [];
  const source = (repo, rev, ...dependencies) => ({ repo, rev, dependencies, root: project.root });
  const locate = (bin, ...from) => locateInHookEnvironment(bin, source(...from), sandbox.env);
  const run = ({ command, env }, ...args) => project.must(command[0], args, { env });
  const manifest = (repo, rev, env = sandbox.env) => hookManifest(source(repo, rev), env);

  afterAll(() => sandbox.remove());
  beforeAll(() => {
    const hooks = new Repository(sandbox, 'hooks');
    hooks.git('init', '--quiet');
    hooks.save(release('one')).git('tag', 'v1');
    hooks.save(release('two')).git('tag', '--annotate', '-m', 'Two', 'v1.1');
    hash = hooks.save(release('three')).git('rev-parse', 'HEAD').trim();
    hooks.git('config', '--global', `url.file://${hooks.root}.insteadOf`, ALIAS);
    new Repository(sandbox, 'extra').write(nodePackage('extra', "console.log('extra')"));

    online(project).withPrograms(program, 'uv');
    Object.assign(sandbox.env, { XDG_CACHE_HOME: join(sandbox.base, 'cache'), npm_config_offline: 'true' });
    sandbox.env.PATH += `:${PYTHON_TOOLS}`;
    const python = { id: 'py', name: 'py', entry: 'pyflakes', language: 'python' };
    const repos = [
      { repo: ALIAS, rev: 'v1', hooks: [{ id: 'js' }, { id: 'js', additional_dependencies: [extra] }] },
      { repo: ALIAS, rev: hash.slice(0, 8), hooks: [{ id: 'none' }] },
      { repo: '../hooks', rev: 'v1.1', hooks: [{ id: 'js' }] },
      { repo: hooks.root, rev: hash, hooks: [{ id: 'none' }] },
      { repo: 'local', hooks: [{ ...python, additional_dependencies: ['pyflakes', 'mccabe'] }] },
    ];
    stampsBefore = hookCloneFolders(sandbox.env).map(stampOf);
    project.git('init', '--quiet');
    project.save({ '.pre-commit-config.yaml': { repos } }).must(program, ['install-hooks']);
  }, 170_000);

  test('finds the clone of a tag, an annotated tag and a commit', () => {
    const version = (...from) => readFileSync(manifest(...from), 'utf8').split('\n')[0];
    expect(version(ALIAS, 'v1')).toBe('# one');
    expect(version('../hooks', 'v1.1')).toBe('# two');
    expect(version(ALIAS, hash.slice(0, 8))).toBe('# three');
    expect(version(join(sandbox.base, 'hooks'), hash)).toBe('# three');
    expect([manifest(ALIAS, 'v1.1'), manifest('local')]).toEqual([undefined, undefined]);
    expect(hookCloneFolders(sandbox.env).map(stampOf)).not.toEqual(stampsBefore);
  });

  test('looks where the variables say', () => {
    const elsewhere = { HOME: sandbox.home };
    expect(manifest(ALIAS, 'v1', elsewhere)).toBeUndefined();
    const named = { ...elsewhere, [homeVariable]: join(sandbox.env.XDG_CACHE_HOME, program) };
    expect(manifest(ALIAS, 'v1', named)).toBe(manifest(ALIAS, 'v1'));
  });

  test('starts the program of that revision, with those dependencies', () => {
    expect(run(locate('hello', ALIAS, 'v1'))).toBe('one\n');
    expect(run(locate('hello', ALIAS, 'v1', extra))).toBe('one\nextra\n');
    expect(run(locate('hello', '../hooks', 'v1.1'))).toBe('two\n');
    expect(locate('hello', ALIAS, 'v1', 'other')).toBeUndefined();
    expect(locate('extra', ALIAS, 'v1')).toBeUndefined();
    expect(locate('hello', ALIAS, hash.slice(0, 8))).toBeUndefined();
  });

  test('finds the environment of a local hook, unless it is half installed', () => {
    const local = ['pyflakes', 'local', undefined, 'pyflakes', 'mccabe'];
    const found = locate(...local);
    expect(run(found, '--version')).toMatch(/^\d/);
    expect(found.env.VIRTUAL_ENV).toBe(dirname(dirname(found.command[0])));
    expect(locate(...local.slice(0, -1))).toBeUndefined();
    for (const name of records) rmSync(join(found.env.VIRTUAL_ENV, name));
    expect(locate(...local)).toBeUndefined();
  });
});

test('reads a database with many rows, long rows and deleted ones', () => {
  const repository = emptyRepository();
  const rows = Array.from({ length: 300 }, (_, at) => [`${at}`, 'é'.repeat(at * 17)]);
  const script = `import json, sqlite3, sys
db = sqlite3.connect('db')
db.execute('create table t (a text primary key, b text)')
db.executemany('insert into t values (?, ?)', json.load(sys.stdin))
db.execute('delete from t where rowid > 250')
db.commit()`;
  repository.must(join(PYTHON_TOOLS, 'python'), ['-c', script], { input: JSON.stringify(rows) });
  const database = readFileSync(repository.path('db'));
  expect(textRows(database).sort(([a], [b]) => a - b)).toEqual(rows.slice(0, 250));
  expect(textRows(database.subarray(0, 10))).toEqual([]);
});
