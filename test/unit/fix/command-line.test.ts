import { expect, test } from 'vitest';
import { anchorPrograms } from '../../../src/fix/child-agent/command-line.ts';
import { PROJECT } from '../../support/tools.ts';

test.each([
  ['node scripts/build.mjs', 'node <>/scripts/build.mjs'],
  ['A=1 ./bin/hookwright.js --x', 'A=1 <>/bin/hookwright.js --x'],
  [
    'true && node --no-warnings "scripts/build.mjs" package.json',
    'true && node --no-warnings <>/scripts/build.mjs package.json',
  ],
  ['sed -i s/a/b/ scripts/build.mjs', 'sed -i s/a/b/ scripts/build.mjs'],
  ['echo x > ./package.json', 'echo x > ./package.json'],
  ['docker run -v "$PWD":/w image', 'docker run -v "$PWD":/w image'],
])('%s', (line, anchored) => {
  expect(anchorPrograms(line, PROJECT).replaceAll(PROJECT, '<>/').replaceAll("'", '')).toBe(anchored);
});
