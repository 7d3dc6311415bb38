import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseConfig } from '../../../src/config/parse.ts';
import { decodeText } from '../../../src/shared/text.ts';

const CLEAN = 'version: 1\ntimeout: 9\ncontext:\n  files: [é.md]\n';
const read = (bytes) => parseConfig(decodeText(Buffer.from(bytes)));

test.each([
  ['a BOM', `\ufeff${CLEAN}`],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR alone', `# note\r${CLEAN.replaceAll('\n', '\r')}`],
  ['no final newline', CLEAN.trim()],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le')],
  ['flow style', '{ version: 1, timeout: 9, context: { files: [é.md] } }'],
  ['anchors', 'x-shared: &shared\n  files: [é.md]\nversion: 1\ntimeout: 9\ncontext:\n  <<: *shared\n'],
  ['a key with everything under it commented out', `${CLEAN}tools:\n  # prettier: false\n`],
])('%s reads as the clean file does', (_, bytes) => {
  expect(read(bytes)).toEqual({ ...parseConfig(CLEAN), warnings: [], error: undefined });
});

test.each([
  ['a tab as indentation', 'version: 1\ncontext:\n\tfiles: []\n', /^hookwright\.yml:3: Tabs/],
  ['a duplicate key', 'version: 1\ntimeout: 1\ntimeout: 2\n', /^hookwright\.yml:3: Map keys must be unique/],
  ['a legacy code page in a value', Buffer.from(CLEAN, 'latin1'), /^hookwright\.yml:4: .*UTF-8/],
  ['a later format', 'version: 2\n', /^hookwright\.yml:1: version must be 1/],
  ['no version', 'timeout: 1\n', /version is missing/],
  ['a list', '- version: 1\n', /^hookwright\.yml:1: /],
  [
    'a command as one string',
    'version: 1\ntools:\n  a:\n    check: a b\n',
    /^hookwright\.yml:4: tools\.a\.check must be a list of words/,
  ],
  ['more than 1 MB', `version: 1\n${'# x\n'.repeat(300_000)}`, /larger than 1 MB/],
  ['deep nesting', `version: 1\nx-a: ${'['.repeat(100_000)}`, /nested more than/],
  ['an alias that holds itself', 'version: 1\nx-a: &a [*a]\n', /^hookwright\.yml:1: .*nested more than/],
  [
    'an alias bomb',
    `version: 1\nx-0: &a0 [x]\n${Array.from({ length: 30 }, (_, at) => `x-${at + 1}: &a${at + 1} [*a${at}, *a${at}]\n`).join('')}`,
    /alias count/,
  ],
])('%s is refused with its cause, and the defaults apply', (_, bytes, message) => {
  const { error, config } = read(bytes);
  expect(error).toMatch(message);
  expect(config).toEqual(parseConfig('').config);
});

test('a legacy code page in a comment does no harm', () => {
  expect(read(Buffer.from('# é\nversion: 1\n', 'latin1')).error).toBeUndefined();
});

test('no text makes it throw', () => {
  const piece = fc.constantFrom(
    'version: 1',
    'tools:',
    'rules:',
    'git:',
    '\n',
    '\n  ',
    '- ',
    '[',
    '{',
    '}',
    ': ',
    '*a',
    '&a ',
    '<<',
    '"',
    '__proto__',
    'preset',
    '!!set ',
    '? ',
    'null',
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 20 }), (pieces) => parseConfig(pieces.join('')).config.version === 1),
    { seed: 5, numRuns: 2000 },
  );
});
