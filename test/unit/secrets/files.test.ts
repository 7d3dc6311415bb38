import { expect, it } from 'vitest';
import { findSecrets } from '../../../src/secrets/find.ts';
import { fill, seededDraw } from '../../support/fake-secrets.ts';
import { LEAKS, LOOK_ALIKES } from './files.ts';

const SEEDS = [1, 2, 3];

it.each(LEAKS)('finds the secret in $path: $template', ({ path, template }) => {
  for (const seed of SEEDS) expect(findSecrets(fill(template, seededDraw(seed)), path), template).not.toEqual([]);
});

it.each(LOOK_ALIKES)('passes the look-alike in $path: $template', ({ path, template }) => {
  for (const seed of SEEDS) expect(findSecrets(fill(template, seededDraw(seed)), path), template).toEqual([]);
});
