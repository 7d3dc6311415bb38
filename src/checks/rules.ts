import { join } from 'node:path';
import type { Config } from '../config/schema/config.ts';
import { forEachBlob } from '../git/blobs.ts';
import { type FileChange, isRegularFile } from '../git/changes.ts';
import type { Checkout } from '../git/checkout.ts';
import { unique } from '../shared/collections.ts';
import { linkStatOf, readBytes } from '../shared/files.ts';
import { decodeText } from '../shared/text.ts';
import type { Selection } from './selection.ts';
import type { Outcome } from './types.ts';

const MAX_BYTES = 2 * 1024 * 1024;
const FILES_AT_A_TIME = 500;

/** Content by blob id. A blob that is too large has none. */
type Blobs = Map<string, Buffer | undefined>;

export interface RuleScope {
  /** The files are judged as they stand, not as changes. */
  wholeFiles?: boolean;
  /** Each rule is tried on its examples too. */
  examples?: boolean;
}

/** The team's rules on what the changes add. */
export async function checkRules(
  checkout: Checkout,
  config: Config,
  changes: FileChange[],
  selection: Selection,
  scope: RuleScope = {},
): Promise<Partial<Outcome>> {
  if (config.rules.length === 0 || !selection.allows('rules')) return {};
  const { openRules, RULES } = await import('../rules/judge.ts');
  const rules = openRules(config.rules, config.sources.inRepository);
  const judged = changes.filter((change) => isRegularFile(change) && rules.appliesTo(change.path));
  const findings = scope.examples ? rules.wrongExamples() : [];
  const notes: string[] = [];

  for (let start = 0; start < judged.length; start += FILES_AT_A_TIME) {
    const batch = judged.slice(start, start + FILES_AT_A_TIME);
    const blobs = await readBlobs(checkout, batch);
    for (const change of batch) {
      const { path } = change;
      const file = newVersion(checkout, change, blobs);
      if (!file) continue;
      if (!file.content) notes.push(`${path} was not checked against the rules: it is larger than 2 MB`);
      const text = file.content && decodeText(file.content);
      if (text === undefined) continue;
      const before = oldVersions(change, blobs);
      for (const finding of rules.judge({ path, text }, before, scope.wholeFiles)) findings.push(finding);
    }
  }
  return { findings, failures: rules.failures, notes, ran: [RULES] };
}

async function readBlobs(checkout: Checkout, changes: FileChange[]): Promise<Blobs> {
  const blobs: Blobs = new Map();
  const ids = unique(changes.flatMap(({ blob, oldBlobs }) => (blob ? [blob, ...oldBlobs] : oldBlobs)));
  await forEachBlob(checkout, ids, MAX_BYTES, (id, content) => blobs.set(id, content));
  return blobs;
}

/**
 * The changed file, from its blob or else from disk. Undefined when it is no file. One that is too large has no
 * content.
 */
function newVersion({ root }: Checkout, { path, blob }: FileChange, blobs: Blobs): { content?: Buffer } | undefined {
  if (blob) return { content: blobs.get(blob) };
  const stat = linkStatOf(join(root, path));
  if (!stat?.isFile()) return undefined;
  return { content: stat.size <= MAX_BYTES ? readBytes(join(root, path)) : undefined };
}

function oldVersions({ path, oldPath = path, oldBlobs }: FileChange, blobs: Blobs): { path: string; text: string }[] {
  return oldBlobs.map((id) => ({ path: oldPath, text: decodeText(blobs.get(id) ?? Buffer.alloc(0)) ?? '' }));
}
