import fc from 'fast-check';
import { test } from 'vitest';
import { decodeText } from '../../../src/shared/text.ts';

test('any bytes are text or binary', () => {
  const isRead = (bytes) => ['string', 'undefined'].includes(typeof decodeText(Buffer.from(bytes)));
  fc.assert(fc.property(fc.array(fc.constantFrom(0, 0, 0xfe, 0xff, 0xd8, 65)), isRead), { seed: 9, numRuns: 1000 });
});
