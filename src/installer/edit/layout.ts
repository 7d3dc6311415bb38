import { diffChars } from 'diff';
import { digest } from '../../shared/collections.ts';
import type { FileRecord, Splice } from '../../shared/manifest.ts';

/**
 * Records how the text without our entries differs from the original. Taking our entries out gives the user's content
 * back, but not always their bytes: a list that was empty is gone, a last line has gained its line break.
 */
export function layoutBetween(stripped: string, original: string): FileRecord['layout'] {
  if (stripped === original) return undefined;
  const splices: Splice[] = [];
  let at = 0;
  for (const { added, removed, value } of diffChars(stripped, original)) {
    if (added || removed) {
      const last = splices.at(-1);
      const splice = last && last.at + last.length === at ? last : { at, length: 0, text: '' };
      if (splice !== last) splices.push(splice);
      if (added) splice.text += value;
      else splice.length += value.length;
    }
    if (!added) at += value.length;
  }
  return { digest: digest(stripped), splices };
}

export function withLayout(stripped: string, layout: FileRecord['layout']): string {
  if (layout?.digest !== digest(stripped)) return stripped;
  return layout.splices.reduceRight(
    (text, { at, length, text: inserted }) => text.slice(0, at) + inserted + text.slice(at + length),
    stripped,
  );
}
