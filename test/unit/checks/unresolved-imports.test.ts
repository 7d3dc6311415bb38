import { expect, test } from 'vitest';
import { classifyUnresolvedImport } from '../../../src/checks/unresolved-imports.ts';
import { foldersOf } from '../../../src/project/folders.ts';

const manifest = JSON.stringify({ devDependencies: { 'absent-driver': '1' } });
const site = {
  checkout: { root: '/no/such/project' },
  folders: foldersOf({ list: () => ['package.json'], read: () => manifest }),
};

test.each([
  ['src/db.ts', true],
  ['node_modules/orm/driver.d.ts', false],
  ['web/node_modules/.pnpm/orm@1/node_modules/orm/driver.d.ts', false],
])('a declared package that is missing blocks as an old error only in the project itself: %s', (file, blocks) => {
  const finding = { file, message: "Cannot find module 'absent-driver/promise' or its type declarations." };
  expect(classifyUnresolvedImport(finding, site).masksOthers === true).toBe(blocks);
});
