import { describe, expect, test } from 'vitest';
import { delegationCovers } from '../../../src/usage/delegation.ts';
import { findDelegations } from '../../../src/usage/read/index.ts';
import { fileKey, projectKey } from '../../../src/usage/scope.ts';
import { readingOf } from './project.ts';

const SCRIPTS = { lint: 'biome lint .', typecheck: 'tsc --noEmit', verify: 'npm run lint && npm run typecheck' };

const PLAIN = { folder: '' };

function all(steps, files = {}, hook = 'pre-commit') {
  return findDelegations(readingOf({ 'package.json': { scripts: SCRIPTS }, 'src/a.ts': '', ...files }), hook, steps);
}

/** Those that stand in for a tool that we would run at the top, with no flags. */
function found(steps, files = {}, hook = 'pre-commit') {
  const isPlain = (each) => each.fileKey === fileKey(PLAIN) || each.projectKey === projectKey(PLAIN);
  return all(steps, files, hook).filter(isPlain);
}

const names = (delegations) => [...new Set(delegations.map(({ check }) => check))].sort();
const covered = (delegations, paths) =>
  paths.filter((path) => delegations.some((each) => delegationCovers(each, path, each.fileKey)));

describe('a script', () => {
  test.each([
    ['npx --no-install biome check .', ['biome']],
    ['uv run ruff check', ['ruff']],
    ['vp check --fix', ['vp-fmt', 'vp-lint']],
    ['vp lint', ['vp-lint']],
    ['vp check --no-lint', ['vp-fmt']],
    ['pnpm typecheck', ['typecheck']],
    ['npm run verify', ['lint', 'typecheck']],
    ['biome check && tsc\n# done\n', ['biome', 'tsc']],
    ['biome check &&\n  tsc', ['biome', 'tsc']],
    ['set -eu\nbiome check\necho done', ['biome']],
    ['biome check || exit 1\necho done', ['biome']],
    ['exec biome check\ntsc', ['biome']],
    ['if [ -f x ]; then\n  tsc\nfi\nbiome check', ['biome']],
  ])('%j is certain to run %j', (script, checks) => {
    expect(names(found({ script }))).toEqual(checks);
  });

  test.each([
    'biome check\necho done',
    'set -e\nbiome check && echo fine\necho done',
    'set -e\nset +e\nbiome check\necho done',
    'biome check || true',
    'vp test',
    'biome check | tee log',
    'biome check &',
    '# biome check',
    '[ -n "$CI" ] ||\n  biome check',
    '[ -n "$CI" ] && exit 0\nbiome check',
    'cd web\nbiome check',
    'check() {\n  biome check\n}',
    'cat <<END\nbiome check\nEND',
    'set -e\nexec true\nbiome check',
    'biome check $FILES',
    'biome check --only=style',
    'ruff check --exit-zero',
    'tsc -p web/tsconfig.json',
    'npm run lint --workspace web -- --only=style',
    'turbo run typecheck',
  ])('%j leaves every check to us', (script) => {
    expect(names(found({ script }))).toEqual([]);
  });

  test('stands in for a call with the same flags', () => {
    const [delegation] = all({ script: 'ruff check --select I' });
    const covers = (...flags) => delegationCovers(delegation, 'a.py', fileKey({ folder: '', flags }));
    expect([covers('--select', 'I'), covers()]).toEqual([true, false]);
  });

  test('covers only the paths and roles that it names', () => {
    const delegations = all({ script: 'biome lint src' });
    expect(delegations.map(({ roles }) => roles)).toEqual([['lint']]);
    expect(covered(delegations, ['src/a.ts', 'web/src/a.ts', 'a.ts'])).toEqual(['src/a.ts']);
  });

  test.each(['lint-staged', 'biome check --staged'])('%s checks nothing during a push', (script) => {
    const files = { '.lintstagedrc': { '*': 'biome check' } };
    expect(names(found({ script }, files))).toEqual(['biome']);
    expect(found({ script }, files, 'pre-push')).toEqual([]);
  });
});

describe('lint-staged', () => {
  test.each([
    ['.lintstagedrc.yml', '"*.ts": [biome check --write]\n'],
    ['lint-staged.config.js', "export default {\n  '*.ts': ['biome check'],\n  // '*.css': 'biome check',\n};\n"],
  ])('%s covers its globs', (name, text) => {
    expect(covered(found({ script: 'lint-staged' }, { [name]: text }), ['a/b.ts', 'b.css'])).toEqual(['a/b.ts']);
  });

  test('tsc with file names is no typecheck of the project', () => {
    expect(found({ script: 'lint-staged' }, { '.lintstagedrc': { '*.ts': 'tsc --noEmit' } })).toEqual([]);
  });
});

describe('lefthook', () => {
  const job = (fields, files = {}) =>
    found(
      { manager: 'lefthook' },
      { 'lefthook.yml': { 'pre-commit': { jobs: [{ run: 'biome check {staged_files}', ...fields }] } }, ...files },
    );

  test.each([
    ['*.ts', ['a.ts', 'src/a.ts']],
    ['**/*.ts', ['src/a.ts']],
    ['a.ts', ['a.ts']],
  ])('the glob %s covers %j', (glob, paths) => {
    expect(covered(job({ glob }), ['a.ts', 'src/a.ts', 'a.css'])).toEqual(paths);
  });

  test('a job that may not run does not count', () => {
    expect(job({ skip: ['merge'] })).toEqual([]);
    expect(job({}, { 'lefthook-local.yml': { 'pre-commit': { skip: true } } })).toEqual([]);
  });

  test('a broken config leaves every check to us', () => {
    expect(found({ manager: 'lefthook' }, { 'lefthook.toml': '[' })).toEqual([]);
  });
});

describe('pre-commit', () => {
  const hook = (fields) =>
    found({ manager: 'pre-commit' }, { '.pre-commit-config.yaml': { repos: [{ hooks: [fields] }] } });

  test('a published hook covers its role and files', () => {
    const delegations = hook({ id: 'ruff-format', exclude: '^old/', types_or: ['python', 'jupyter'] });
    expect(delegations).toMatchObject([{ check: 'ruff', roles: ['format'] }]);
    expect(covered(delegations, ['a.py', 'old/a.py', 'a.pyi'])).toEqual(['a.py']);
  });

  test.each([
    { id: 'ruff', stages: ['manual'] },
    { id: 'ruff', args: ['--select', 'I'] },
    { id: 'types', entry: 'tsc' },
  ])('%j does not count', (fields) => {
    expect(hook(fields)).toEqual([]);
  });

  test.each([{ exclude_types: ['pyi'] }, { files: '(?x) \\.py $' }])('%j narrows the files', (fields) => {
    expect(covered(hook({ id: 'ruff', ...fields }), ['a.py', 'a.pyi'])).toEqual(['a.py']);
  });

  test('a typecheck that always runs waits for no file', () => {
    expect(hook({ id: 'types', entry: 'tsc', pass_filenames: false, always_run: true })).toMatchObject([
      { triggers: [] },
    ]);
  });
});
