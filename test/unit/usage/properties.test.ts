import { expect, test } from 'vitest';
import { findDelegations, readFolder } from '../../../src/usage/read/index.ts';
import { fuzz } from '../../support/fuzz.ts';
import { readingOf } from './project.ts';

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
