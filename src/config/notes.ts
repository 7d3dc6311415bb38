import { groupBy } from '../shared/collections.ts';
import { clip, firstFew, printable } from '../shared/text.ts';
import type { PersonalLoosening } from './types.ts';

const MAX_NAMED = 8;

/** One note for each personal file, such as "hookwright.local.yml turns off biome, the rule no-todo". */
export function describeLoosened(loosened: PersonalLoosening[]): string[] {
  return [...groupBy(loosened, ({ file }) => file)].map(([file, inFile]) => {
    const clauses = [...groupBy(inFile, ({ verb }) => verb)].map(([verb, alike]) => {
      const named = alike.map(({ object }) => clip(object, 80));
      return `${verb} ${firstFew(named, MAX_NAMED)}`;
    });
    return printable(`${file} ${clauses.join(', and ')}`);
  });
}
