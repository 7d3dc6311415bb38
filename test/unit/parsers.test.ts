import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { foldersOf } from '../../src/project/folders.ts';
import { workspaceMembers } from '../../src/project/workspaces.ts';
import { codeOnly } from '../../src/rules/source-text.ts';
import { TEST_HYGIENE } from '../../src/rules/test-hygiene.ts';
import { join as quickJoin } from '../../src/shared/quick-path.ts';
import { decodeText } from '../../src/shared/text.ts';
import { readAnyProgram } from '../../src/tools/parsers/any-program.ts';
import { findDelegations, readFolder } from '../../src/usage/read/index.ts';
import { marked, withOurLines, withoutOurLines } from '../../src/wiring/script-lines.ts';
import { readingOf } from './usage/project.ts';

const PUNCTUATION = [...'\n\n\r\t  "\'`\\/()[]{}<>:;,.*#&|$!-=é'];
const folderOf = (files) =>
  foldersOf({ list: (path) => (path ? [] : Object.keys(files)), read: (name) => files[name] });

function fuzz(words, check) {
  const text = fc.array(fc.constantFrom(...PUNCTUATION, ...words), { maxLength: 40 }).map((pieces) => pieces.join(''));
  fc.assert(fc.property(text, check), { seed: 9, numRuns: 1000 });
}

test('whatever a failing program prints, the result holds an error', () => {
  fuzz(
    ['a.ts:1:2: ', 'error ', 'warning', 'TS1: ', '--> ', '━', '{"runs":', '[{"filename":', 'null', '3'],
    (stdout) => {
      expect(readAnyProgram({ code: 1, stdout, stderr: '' }).some(({ severity }) => severity === 'error')).toBe(true);
    },
  );
});

test('our lines come out of any script as they went in', () => {
  fuzz(['#!/bin/sh', 'export A=b', 'exit', '. husky.sh'], (text) => {
    const script = `${text}\n`;
    expect(withoutOurLines(withOurLines(script, marked(['ours'])))).toBe(script);
  });
});

test('any shell text gives a list of checks and commands', () => {
  fuzz(['npm run ', 'lint', ' && ', 'biome check ', 'if ', 'fi', 'lint-staged', 'turbo '], (text) => {
    const reading = readingOf({ 'package.json': { scripts: { lint: text } } });
    expect(findDelegations(reading, 'pre-commit', { script: text })).toBeInstanceOf(Array);
    expect(readFolder(reading, '').scripts.length).toBe(text.trim() ? 1 : 0);
  });
});

test.each([
  ['Makefile', ['lint:', '\n\t', 'A = ', '$(A)', '$(shell ', 'include ', 'ruff check ', '$(MAKE) ']],
  ['justfile', ['lint', ':\n  ', 'a := ', '{{a}}', 'just ', 'ruff check ', '*args']],
  ['tox.ini', ['[testenv:lint]\n', 'commands = ', '{[testenv:lint]commands}', '{posargs:', 'ruff check ']],
  ['lefthook.yml', ['pre-commit:\n', '  jobs:\n', '  - run: ', '    glob: ', '&a ', '*a', 'ruff check ']],
  ['.pre-commit-config.yaml', ['repos:\n', '- hooks:\n', '  - id: ruff\n', '    files: ', '(?x)']],
  ['.lintstagedrc.js', ["'*.ts': ", "'eslint ", '=>', '${', '`']],
])('any %s gives a list of uses', (file, pieces) => {
  fuzz(pieces, (text) => {
    expect(readFolder(readingOf({ [file]: text }), '').uses).toBeInstanceOf(Array);
  });
});

test('any pnpm-workspace.yaml gives a list of packages', () => {
  fuzz(['packages:', '- ', 'apps', '**', '..'], (text) => {
    expect(workspaceMembers(folderOf({ 'pnpm-workspace.yaml': `packages:${text}` }), '')).toEqual([]);
  });
});

test('blanking comments and strings keeps every position, and the test rules take any text', () => {
  fuzz(['it("a"', 'def test_a(', '"""', '//', '/*', '=>', 'locator('], (text) => {
    for (const path of ['a.test.ts', 'test_a.py']) {
      expect(codeOnly(text, path)).toHaveLength(text.length);
      const lines = TEST_HYGIENE.flatMap(({ find }) => find(text, path)).map(({ line }) => line);
      expect(lines.filter((line) => line > text.split('\n').length)).toEqual([]);
    }
  });
});

test('any bytes are text or binary', () => {
  const isRead = (bytes) => ['string', 'undefined'].includes(typeof decodeText(Buffer.from(bytes)));
  fc.assert(fc.property(fc.array(fc.constantFrom(0, 0, 0xfe, 0xff, 0xd8, 65)), isRead), { seed: 9, numRuns: 1000 });
});

test("the hooks' quick join agrees with Node's", () => {
  const part = fc
    .array(fc.constantFrom('/', '.', '..', 'a', '.b', ' ', '\n'), { maxLength: 4 })
    .map((pieces) => pieces.join(''));
  const agrees = (parts) => void expect(quickJoin(...parts)).toBe(join(...parts));
  fc.assert(fc.property(fc.array(part, { maxLength: 4 }), agrees), { seed: 9, numRuns: 5000 });
});
