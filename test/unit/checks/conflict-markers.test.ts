import { expect, test } from 'vitest';
import { findMarkers } from '../../../src/checks/conflict-markers.ts';

const [OPEN, CLOSE] = ['<', '>'].map((sign) => sign.repeat(7));
const linesOf = (content) => findMarkers(Buffer.from(content)).map(({ line }) => line);

test.each([
  [`a\n${OPEN} HEAD\nb\n=======\nc\n${CLOSE} topic\n`, [2, 6]],
  [`${OPEN} Updated upstream\r\nb\r\n||||||| base\r\n=======\r\n${CLOSE} Stashed changes`, [1, 5]],
  [`resolved\n${CLOSE} 1a2b3c4 (Subject)\n`, [2]],
  [Buffer.from(`\ufeff${OPEN} HEAD\n`, 'utf16le'), [1]],
])('a marker is found in %j', (content, lines) => {
  expect(linesOf(content)).toEqual(lines);
});

test.each([
  'Heading\n=======\n',
  `Heading\n${CLOSE}\n\nSection\n${OPEN}\n`,
  `    ${OPEN} HEAD\n`,
  `"${OPEN} HEAD"\n`,
  `${OPEN} SEARCH\nold\n=======\nnew\n${CLOSE} REPLACE\n`,
  `\0\0\0binary\n${OPEN} HEAD\n`,
])('none is found in %j', (content) => {
  expect(linesOf(content)).toEqual([]);
});
