import { expect, test } from 'vitest';
import { marked, withOurLines, withoutOurLines } from '../../../src/wiring/script-lines.ts';
import { fuzz } from '../../support/fuzz.ts';

test('our lines come out of any script as they went in', () => {
  fuzz(['#!/bin/sh', 'export A=b', 'exit', '. husky.sh'], (text) => {
    const script = `${text}\n`;
    expect(withoutOurLines(withOurLines(script, marked(['ours'])))).toBe(script);
  });
});
