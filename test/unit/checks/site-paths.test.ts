import { expect, test } from 'vitest';
import { withoutSitePaths } from '../../../src/checks/invoke.ts';

const top = { copy: 'C:\\cache\\tree (1)', real: 'D:\\work' };
const [snapshot, checkout] = [`${top.copy}\\app`, `${top.real}\\app`];

test.each([
  ['forward slashes', (path) => path.replaceAll('\\', '/')],
  ['a lower-case drive', (path) => path.replace(/^./, (drive) => drive.toLowerCase())],
  ['lower case throughout', (path) => path.toLowerCase().replaceAll('\\', '/')],
  ['doubled backslashes', (path) => path.replaceAll('\\', '\\\\')],
])('on Windows, an error with %s reads the same in a snapshot and in the checkout', (_, printed) => {
  const read = (root, above) => {
    const message = `"${printed(`${root}\\a.ts`)}" imports "${printed(`${above}\\b.ts`)}"`;
    return withoutSitePaths(message, [root, checkout], top, true);
  };
  expect(read(snapshot, top.copy)).toBe('"a.ts" imports "D:/work/b.ts"');
  expect(read(checkout, top.real)).toBe('"a.ts" imports "D:/work/b.ts"');
});

test('a checkout at the top of the disk has its neighbours there', () => {
  const message = '/cache/app/a.ts, /cache/lib/b.ts';
  expect(withoutSitePaths(message, ['/cache/app', '/app'], { copy: '/cache', real: '/' }, false)).toBe(
    'a.ts, /lib/b.ts',
  );
});
