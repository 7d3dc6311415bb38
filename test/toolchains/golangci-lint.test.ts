import { expect, test } from 'vitest';
import { check, testTool } from '../integration/tools/harness.ts';
import { GO_MODULE, withGo } from './toolchains.ts';

const project = testTool('golangci-lint', {
  prepare: withGo,
  config: { '.golangci.yml': 'version: "2"\n', 'api/go.mod': GO_MODULE },
  file: 'api/a/a.go',
  good: 'package a\n',
  bad: 'package a\n\nfunc spare() {}\n',
  finds: ['3 unused'],
  broken: { '.golangci.yml': 'version: "2"\nlinters: { enable: [nonsense] }\n' },
  unparsable: 'package a\n\nfunc (\n',
});

test.each([
  ['golangci-lint', {}],
  ['go-vet', { 'hookwright.yml': 'version: 1\ntools: { golangci-lint: false }\n' }],
])('%s passes a module without packages, but not one that does not load', (tool, files) => {
  const repository = project(files).save();
  repository.stage({ 'tools/go.mod': GO_MODULE, 'tools/tools.go': '//go:build tools\n\npackage tools\n' });
  expect(check(repository, '--staged')).toMatchObject({ code: 0, ran: expect.arrayContaining([tool]) });
  repository.stage({
    'tools/go.mod': `${GO_MODULE}\nrequire example.com/absent v1.0.0\n`,
    'tools/tools.go': 'package tools\n\nimport _ "example.com/absent"\n',
  });
  expect(check(repository, '--staged').code).not.toBe(0);
});
