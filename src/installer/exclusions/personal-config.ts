import { LOCAL_CONFIG_FILE } from '../../shared/paths.ts';
import { picomatch } from '../../shared/picomatch.ts';
import { splitLines } from '../../shared/text.ts';
import { type Exclusion, LINE } from './entry.ts';
import type { Survey } from './survey.ts';

export const IGNORE_PERSONAL_CONFIG: Exclusion = {
  path: '.gitignore',
  key: LINE,
  item: `/${LOCAL_CONFIG_FILE}`,
  risk: "one person's settings may get committed",
};

/** Has git ignore the personal config in every clone, unless a pattern of the project's does so already. */
export function personalConfigExclusions({ text }: Survey): Exclusion[] {
  const deciding = splitLines(text('.gitignore') ?? '').findLast((line) => {
    const glob = line.trimEnd().replace(/^!?\/?/, '');
    // To git, braces and parentheses are plain characters.
    return /^[^#{(!][^{(]*$/.test(glob) && picomatch(glob)(LOCAL_CONFIG_FILE);
  });
  return deciding === undefined || deciding.startsWith('!') ? [IGNORE_PERSONAL_CONFIG] : [];
}
