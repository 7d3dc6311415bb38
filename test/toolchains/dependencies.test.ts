import { expect, test } from 'vitest';
import { check, projectWith } from '../integration/tools/harness.ts';
import { CRATE, GO_MODULE, withGo, withRust } from './toolchains.ts';

/** The untracked file keeps the checks in the snapshot. */
const saved = (prepare, config) => projectWith({ prepare, config }).save().write({ 'untracked.txt': '' });
const crate = (name, dependency = '') => `${CRATE.replace('sample', name)}[dependencies]\n${dependency}\n`;

test('a crate beside the repository resolves, with its workspace and its own neighbour', () => {
  const repository = saved(withRust, {
    'Cargo.toml': crate('sample', 'common = { path = "../libs/common" }'),
    'src/lib.rs': 'pub fn own() {}\n',
    '../libs/Cargo.toml': '[workspace]\nmembers = ["common"]\n[workspace.dependencies]\nlow = { path = "../low" }\n',
    '../libs/common/Cargo.toml': crate('common', 'low.workspace = true'),
    '../libs/common/src/lib.rs': 'pub   use low::one;\n',
    '../low/Cargo.toml': crate('low'),
    '../low/src/lib.rs': 'pub fn one() {}\n',
  });
  repository.stage({ 'src/lib.rs': 'pub use common::two;\n' });
  expect(check(repository, '--staged').found).toEqual(['src/lib.rs:1 E0432']);
  repository.stage({ 'src/lib.rs': 'pub   use common::one;\n' });
  expect(check(repository, '--staged', '--fix')).toMatchObject({ code: 0, fixed: ['src/lib.rs'] });
  expect(repository.read('../libs/common/src/lib.rs')).toBe('pub   use low::one;\n');
});

test.each([
  [
    'replace',
    { 'go.mod': `${GO_MODULE}require example.com/low v0.0.0\nreplace example.com/low => ../low // beside\n` },
  ],
  ['go.work', { 'go.mod': GO_MODULE, 'go.work': 'go 1.21\n\nuse (\n\t.\n\t../low\n)\n' }],
])('a Go module beside the repository resolves through %s', (_, files) => {
  const repository = saved(withGo, {
    ...files,
    '../low/go.mod': GO_MODULE.replace('sample', 'low'),
    '../low/low.go': 'package low\n\nconst One = 1\n',
  });
  const source = (name) => ({ 'a.go': `package a\n\nimport "example.com/low"\n\nconst X = low.${name}\n` });
  expect(check(repository.stage(source('Two')), '--staged').found).toEqual(['a.go:5 compile']);
  expect(check(repository.stage(source('One')), '--staged')).toMatchObject({ code: 0 });
});

const UNFETCHED_MODULE = {
  'go.mod': `${GO_MODULE}require example.com/far v1.0.0\n`,
  'go.sum': ['', '/go.mod'].map((part) => `example.com/far v1.0.0${part} h1:${'A'.repeat(42)}E=\n`).join(''),
  'a.go': 'package a\n\nimport _ "example.com/far"\n',
};
const UNFETCHED_CRATE = { 'Cargo.toml': crate('sample', 'far = "1"'), 'src/lib.rs': '' };

test.each([
  ['go-vet', withGo, UNFETCHED_MODULE, { 'b.go': 'package a\n' }, 'go mod download'],
  [
    'golangci-lint',
    withGo,
    { ...UNFETCHED_MODULE, '.golangci.yml': 'version: "2"\n' },
    { 'b.go': 'package a\n' },
    'go mod download',
  ],
  ['clippy', withRust, UNFETCHED_CRATE, { 'src/lib.rs': 'pub fn f() {}\n' }, 'cargo fetch'],
])(
  '%s names the command that fetches what is missing, though the base lacks it too',
  (tool, prepare, files, change, command) => {
    expect(check(saved(prepare, files).stage(change), '--staged')).toMatchObject({
      code: 2,
      oldDebt: 0,
      findings: [{ tool, rule: 'could-not-run', message: expect.stringContaining(`Run "${command}"`) }],
    });
  },
);
