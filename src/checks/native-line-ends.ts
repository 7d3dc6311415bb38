// Some tools want the line ends of the system that they run on, as RuboCop does by default and Biome with "auto".
// Such a project passes in its CI with LF and on Windows with CRLF, and would fail only on the LF of a snapshot there.

import { writeFileSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { attributeOf } from '../git/attributes.ts';
import { unique } from '../shared/collections.ts';
import { readFileState } from '../shared/file-state.ts';
import { realPath } from '../shared/files.ts';
import { withLineEnding } from '../shared/text.ts';
import { convertsLineEnds } from '../snapshot/line-ends.ts';
import type { Site } from '../snapshot/site.ts';
import { isError } from './outcome.ts';
import type { Job, JobResult } from './types.ts';

const MAY_BE_ABOUT_LINE_ENDS = /^format$|EndOfLine$|linebreak-style$|^prettier\/prettier$|^new-lines$/;

/** Runs the jobs that may have failed on LF again, with the CRLF that the user's checkout has, and keeps what is better. */
export async function withNativeLineEnds(
  results: JobResult[],
  site: Site,
  check: (job: Job) => Promise<JobResult>,
): Promise<JobResult[]> {
  const suspectsOf = ({ findings }: JobResult): string[] =>
    findings.flatMap((each) => (isError(each) && MAY_BE_ABOUT_LINE_ENDS.test(each.rule) ? each.file : []));
  const originals = await convertibleAmong(site, unique(results.flatMap(suspectsOf)));
  const errorsIn = ({ findings }: JobResult): number => findings.filter(isError).length;
  const better: JobResult[] = [];
  try {
    for (const [file, bytes] of originals) writeFileSync(join(site.dir, file), withLineEnding(bytes, '\r\n'));
    for (const first of results) {
      const second = suspectsOf(first).some((file) => originals.has(file)) ? await check(first.job) : first;
      better.push(!second.failure && errorsIn(second) < errorsIn(first) ? { ...first, ...second } : first);
    }
  } finally {
    for (const [file, bytes] of originals) writeFileSync(join(site.dir, file), bytes);
  }
  return better;
}

/** The bytes of those of the snapshot's files that have LF, and that git checks out with CRLF for the user. */
async function convertibleAmong({ checkout, dir }: Site, named: string[]): Promise<Map<string, Buffer>> {
  // A path may lead through a link to the checkout's packages, or out of the snapshot.
  const files = named.filter((file) => file && !isAbsolute(file) && realPath(join(dir, file)) === join(dir, file));
  if (files.length === 0 || !(await convertsLineEnds(checkout))) return new Map();
  const [eols, texts] = await Promise.all([attributeOf(checkout, 'eol', files), attributeOf(checkout, 'text', files)]);
  return new Map(
    files.flatMap((file, at) => {
      const bytes = eols[at] === 'unspecified' && texts[at] !== 'unset' && readFileState(join(dir, file))?.content;
      return bytes && !bytes.includes('\r') ? [[file, bytes]] : [];
    }),
  );
}
