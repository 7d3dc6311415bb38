import { expect, test } from 'vitest';
import { searchPath, variable, withOneSpelling } from '../../../src/shared/environment.ts';
import { inBatches } from '../../../src/shared/process.ts';
import { relocated } from '../../../src/shared/relocate.ts';

test('on Windows the last spelling of a name counts, and elsewhere each is a variable of its own', () => {
  const env = { PATH: 'C:\\old', Path: '"C:\\Program Files\\Git\\cmd";;D:\\bin', NO_COLOR: '1', No_Color: undefined };
  expect(searchPath(env, true)).toEqual(['C:\\Program Files\\Git\\cmd', 'D:\\bin']);
  expect(variable(env, 'PATH', false)).toBe('C:\\old');
  expect(withOneSpelling(env)).toStrictEqual({ Path: env.Path, No_Color: undefined });
});

test.each([
  ['C:\\me\\app\\src;c:/Me/App/lib;C:\\me\\app', 'D:\\copy\\src;D:\\copy/lib;D:\\copy'],
  ['C:\\me\\app\\.venv\\Scripts', 'D:\\venv\\Scripts'],
  ['C:\\me\\apple;E:\\me\\app', 'C:\\me\\apple;E:\\me\\app'],
])('%s is relocated', (text, expected) => {
  const moves = new Map([
    ['C:\\me\\app', 'D:\\copy'],
    ['C:\\me\\app\\.venv', 'D:\\venv'],
  ]);
  expect(relocated(text, moves, true)).toBe(expected);
});

test('elsewhere, letter case tells folders apart', () => {
  expect(relocated('/me/app/a:/me/App/a', new Map([['/me/app', '/copy']]), false)).toBe('/copy/a:/me/App/a');
});

test('each batch fits a line of cmd.exe, also once it is escaped', () => {
  const names = Array.from({ length: 2000 }, (_, at) => `src/${'%'.repeat(at % 20)}${at}.ts`);
  const batches = inBatches(names, true);
  expect(batches.flat()).toEqual(names);
  const lines = batches.map((batch) => batch.map((name) => `"${name.replaceAll('%', '%%cd:~,%')}"`).join(' '));
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThan(8191 - 2000);
});
