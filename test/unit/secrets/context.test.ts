import { describe, expect, it } from 'vitest';
import { findSecrets } from '../../../src/secrets/find.ts';
import { fill, seededDraw } from '../../support/fake-secrets.ts';
import { ASSIGNMENTS, LOGINS, LOOK_ALIKES } from './samples.ts';

const DRAWS = 50;

/** In how many fillings of the template the scan reports exactly `expected` secrets. */
function countDraws(path: string, template: string, expected: number): number {
  const draw = seededDraw(template.length);
  const counts = Array.from({ length: DRAWS }, () => findSecrets(fill(template, draw), path).length);
  return counts.filter((count) => count === expected).length;
}

describe('values known by their place', () => {
  it.each(ASSIGNMENTS)('finds a random value in %s: %j', (path, text) => {
    for (const value of ['«h32»', '«b43»=', '«a24»', '«s24»']) {
      expect(countDraws(path, text.replace('§', value), 1), value).toBeGreaterThanOrEqual(DRAWS - 1);
    }
  });

  it.each(LOGINS)('finds the login in %s: %j', (path, text) => {
    expect(countDraws(path, text, 1)).toBeGreaterThanOrEqual(DRAWS - 1);
  });

  it.each(LOOK_ALIKES)('passes a look-alike in %s: %j', (path, text) => {
    expect(countDraws(path, text, 0)).toBe(DRAWS);
  });
});
