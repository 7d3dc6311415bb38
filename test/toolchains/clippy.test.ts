import { expect, test } from 'vitest';
import { check, testTool } from '../integration/tools/harness.ts';
import { CRATE, withRust } from './toolchains.ts';

const source = (other) => `pub fn f(a: u8) -> bool {\n    a == ${other}\n}\n`;

const project = testTool('clippy', {
  prepare: withRust,
  config: { 'Cargo.toml': '[workspace]\nmembers = ["a"]\n', 'a/Cargo.toml': CRATE },
  file: 'a/src/lib.rs',
  good: source('1'),
  bad: source('a'),
  finds: ['2 clippy::eq_op'],
  broken: { 'a/Cargo.toml': '[package]\n' },
});

const WITH_DEPENDENT = {
  'Cargo.toml': '[workspace]\nmembers = ["a", "b"]\nexclude = ["apart"]\n',
  'a/src/lib.rs': source('1'),
  'b/Cargo.toml': `${CRATE.replace('sample', 'b')}[dependencies]\nsample = { path = "../a" }\n`,
  'b/src/lib.rs': 'pub use sample::f;\n',
};

test('a change is judged with the crates that depend on it, and an excluded crate by itself', () => {
  const repository = project(WITH_DEPENDENT).save();
  repository.stage({ 'a/src/lib.rs': source('1').replace('fn f', 'fn g') });
  expect(check(repository, '--staged').found).toEqual(['b/src/lib.rs:1 E0432']);
  repository.save().stage({ 'apart/Cargo.toml': CRATE, 'apart/src/lib.rs': source('a') });
  expect(check(repository, '--staged').found).toEqual(['apart/src/lib.rs:2 clippy::eq_op']);
});

test.each([
  ['"a"', 'E0308'],
  ['a', 'clippy::eq_op'],
])('an old denied lint does not hide a new error in a dependent crate: %s', (other, rule) => {
  const repository = project({ ...WITH_DEPENDENT, 'a/src/lib.rs': source('a') }).save();
  expect(check(repository.stage({ 'b/src/lib.rs': source('2') }), '--staged')).toMatchObject({ code: 0, oldDebt: 1 });
  expect(check(repository.stage({ 'b/src/lib.rs': source(other) }), '--staged').found).toEqual([
    `b/src/lib.rs:2 ${rule}`,
  ]);
});

test('included files count: an ignored one is there, and a deleted one is missed', () => {
  const includes = 'pub const A: &[u8] = include_bytes!("../a.dat");\npub const B: &str = include_str!("b.sql");\n';
  const repository = project({ '.gitignore': '*.dat\n', 'a/a.dat': '', 'a/src/b.sql': '', 'a/src/lib.rs': '' }).save();
  expect(check(repository.stage({ 'a/src/lib.rs': includes }), '--staged')).toMatchObject({ code: 0 });
  repository.save().git('rm', '--quiet', 'a/src/b.sql');
  expect(check(repository, '--staged').found).toEqual(['a/src/lib.rs:2 compile']);
});

test('where CI denies warnings a new one blocks, and an old one does not', () => {
  const job = { 'runs-on': 'ubuntu-latest', steps: [{ run: 'cargo clippy -- -D warnings' }] };
  const returning = (name) => `pub fn ${name}() -> u8 {\n    return 1;\n}\n`;
  const repository = project({
    '.github/workflows/ci.yml': { on: 'push', jobs: { job } },
    'a/src/lib.rs': returning('old'),
  }).save();
  repository.stage({ 'a/src/lib.rs': `${returning('old')}pub fn other() {}\n` });
  expect(check(repository, '--staged')).toMatchObject({ code: 0, oldDebt: 1 });
  repository.stage({ 'a/src/lib.rs': returning('old') + returning('other') });
  expect(check(repository, '--staged')).toMatchObject({ code: 1, found: ['a/src/lib.rs:5 clippy::needless_return'] });
});

test('a benchmark for nightly Rust is an old error, and a library for it blocks', () => {
  const nightly = '#![feature(test)]\nextern crate test;\n';
  const repository = project({ 'a/src/lib.rs': source('1'), 'a/benches/speed.rs': nightly }).save();
  expect(check(repository.stage({ 'a/src/lib.rs': source('2') }), '--staged')).toMatchObject({ code: 0, oldDebt: 1 });
  const { found } = check(repository.stage({ 'a/src/lib.rs': source('a') }), '--staged');
  expect(found).toContain('a/src/lib.rs:2 clippy::eq_op');
  repository.save({ 'a/src/lib.rs': nightly }).stage({ 'a/src/lib.rs': nightly + source('2') });
  expect(check(repository, '--staged').code).toBe(1);
});
