import fc from 'fast-check';

const PUNCTUATION = [...'\n\n\r\t  "\'`\\/()[]{}<>:;,.*#&|$!-=é'];

/** Calls `check` with seeded texts made of these words and punctuation. */
export function fuzz(words, check) {
  const text = fc.array(fc.constantFrom(...PUNCTUATION, ...words), { maxLength: 40 }).map((pieces) => pieces.join(''));
  fc.assert(fc.property(text, check), { seed: 9, numRuns: 1000 });
}
