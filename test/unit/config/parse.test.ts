import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText } from '../../../src/shared/text.ts';
import { parseConfig } from './layered.ts';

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

test.each(['"1"', "'1'"])('version %s is version 1', (version) => {
  expect(parseConfig(`version: ${version}\n`)).toEqual(parseConfig('version: 1\n'));
});

test.each([
  ['version:\u00a01\ntimeout: 5\n', /:1: has a no-break space \(U\+00A0\) at column 9/],
  ['version: 1\ntools:\n\u00a0\u00a0biome: false\n', /:3: has a no-break space/],
  ['version: 1\u00a0# the format\n', /:1: has a no-break space/],
  ['version: 1\nsecrets:\n  exclude:\n    -\u00a0data\n', /:4: has a no-break space/],
  ['version: 1\nsecrets:\n  exclude: [a,\u00a0b]\n', /:3: has a no-break space/],
  ['version: 1\nfix:\n  verify: npm\u00a0test\n', /:3: has a no-break space/],
  ['version: 1\nrules:\n  - message: No.\n  \u00a0 id: a\n', /:4: has a no-break space/],
  ['version: 1\n\u200btimeout: 5\n', /:2: has a zero-width space/],
  ['```yaml\nversion: 1\n```\n', /:1: is the fence of a Markdown code block/],
  ['version: 1\n```\n', /:2: is the fence/],
  ['version: 1\n~~~yaml\ntimeout: 5\n~~~\n', /:2: is the fence/],
  ['version: 1\nsecrets:\n  exclude: “data”\n', /:3: has curly quotes/],
  ['version: 1\nextends: @acme/policy\n', /:2: .*put the value in quotes/],
])('pasted text %j names its cause', (text, cause) => {
  expect(parseConfig(text).error).toMatch(cause);
});

test('such characters are text in comments, messages, quotes and blocks', () => {
  const { error, config } = parseConfig(
    'version: 1 # a\u00a0b\nsecrets:\n  exclude: [my\u00a0file, "\u00a0"]\nrules:\n' +
      '  - id: a\n    pattern: b\n    message: Non\u00a0! “b”\n    examples:\n      bad: |\n        ```\n        \u00a0b\n',
  );
  expect([error, config.rules[0].message]).toEqual([undefined, 'Non\u00a0! “b”']);
});
