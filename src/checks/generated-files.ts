import { join } from 'node:path';
import { askGit, nulJoined } from '../git/git.ts';
import { HEADER_BYTES, isLockfile, looksGenerated } from '../project/generated.ts';
import { unique } from '../shared/collections.ts';
import { readUpTo, unlessAbsent } from '../shared/files.ts';
import { globMatcher } from '../shared/glob.ts';
import { foldersAbove } from '../shared/paths.ts';
import type { Site } from '../snapshot/site.ts';

const ATTRIBUTES = ['linguist-generated', 'linguist-vendored'];

/** The files that a program writes, or that are copied from elsewhere. They are never rewritten. */
export async function generatedAmong(site: Site, paths: string[]): Promise<Set<string>> {
  const files = unique(paths);
  const isListed = globMatcher(site.config.guard.generatedFiles);
  const startOf = (file: string): string =>
    unlessAbsent(() => readUpTo(join(site.dir, file), HEADER_BYTES).toString()) ?? '';
  const known = files.filter((file) => isLockfile(file) || isListed(file) || looksGenerated(file, startOf(file)));
  return new Set([...known, ...(await markedInAttributes(site, files))]);
}

async function markedInAttributes({ checkout, folders }: Site, files: string[]): Promise<string[]> {
  if (!foldersAbove(files).some((path) => folders(path).text('.gitattributes')?.includes('linguist-'))) return [];
  const input = nulJoined(files);
  const fields = (await askGit(checkout, ['check-attr', '-z', '--stdin', ...ATTRIBUTES], { input }))?.split('\0') ?? [];
  // Each answer is a path, an attribute and its value.
  return fields.filter((_, at) => at % 3 === 0 && /^(?:set|true)$/.test(fields[at + 2] ?? ''));
}
