import { expect, test } from 'vitest';
import { readAnyProgram } from '../../../src/tools/parsers/any-program.ts';
import { fuzz } from '../../support/fuzz.ts';

test('whatever a failing program prints, the result holds an error', () => {
  fuzz(
    ['a.ts:1:2: ', 'error ', 'warning', 'TS1: ', '--> ', '━', '{"runs":', '[{"filename":', 'null', '3'],
    (stdout) => {
      expect(readAnyProgram({ code: 1, stdout, stderr: '' }).some(({ severity }) => severity === 'error')).toBe(true);
    },
  );
});
