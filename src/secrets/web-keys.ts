import { type Candidate, matchAt } from './candidate.ts';
import type { Run } from './long-runs.ts';
import { isGenerated } from './placeholders.ts';

/** The members that only a private or symmetric key has (RFC 7518), up to the quote that opens the value. */
const AFTER_PRIVATE_MEMBER = /(?<=[\s"'{,](?:[dpqk]|d[pq]|qi)(?:\\?["'])? ?(?::|=>?) ?\\?["'])/y;
/** The members of a 4096-bit RSA key span about this many characters. */
const KEY_LENGTH = 3500;
const SHORTEST_MEMBER = 22;

/** The private members of JSON Web Keys, which are known by the `kty` member beside them. */
export function findWebKeys(text: string, runs: Run[]): Candidate[] {
  const found: Candidate[] = [];
  let keyType = -Infinity;
  for (const { start, value } of runs) {
    if (keyType < start - KEY_LENGTH) keyType = text.indexOf('kty', start - KEY_LENGTH);
    if (keyType === -1) break;
    if (keyType > start + KEY_LENGTH || !matchAt(AFTER_PRIVATE_MEMBER, text, start)) continue;
    if (!isGenerated(value, SHORTEST_MEMBER)) continue;
    const end = start + value.length;
    found.push({ rule: 'json-web-key', label: 'Private part of a JSON Web Key', start, end, value, publicPrefix: '' });
  }
  return found;
}
