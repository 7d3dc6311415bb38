import { expect, test } from 'vitest';
import { marked, withOurLines, withoutOurLines } from '../../../src/wiring/script-lines.ts';
import { fuzz } from '../../support/fuzz.ts';

test('our lines come out of any script as they went in', () => {
  fuzz(['#!/bin/sh', 'export A=b', 'exit', '. husky.sh'], (text) => {
    const script = `${text}\n`;
    expect(withoutOurLines(withOurLines(script, marked(['ours'])))).toBe(script);
  });
});

test.each([
  ['#!/bin/sh\n. "$(dirname -- "$0")/_/husky.sh"\n', 'npm test\n'],
  ['#!/bin/sh\n', '# husky\n\n. "$(dirname "$0")/husky.sh"\n'],
])('our lines follow %j, and come before %j', (above, below) => {
  expect(withOurLines(above + below, marked(['ours']))).toBe(`${above}ours # hookwright\n${below}`);
});
