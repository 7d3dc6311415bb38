import { join } from 'node:path';
import type { Config } from '../config/schema/config.ts';
import { forEachBlob } from '../git/blobs.ts';
import { type FileChange, isRegularFile } from '../git/changes.ts';
import type { Checkout } from '../git/checkout.ts';
import { groupBy, unique } from '../shared/collections.ts';
import { linkStatOf, readBytes } from '../shared/files.ts';
import { decodeText } from '../shared/text.ts';
import type { Selection } from './selection.ts';
import type { Outcome } from './types.ts';

const MAX_BYTES = 2 * 1024 * 1024;
const FILES_AT_A_TIME = 500;

export interface RuleScope {
  /** The files are judged as they stand, not as changes. */
  asTheyStand?: boolean;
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
  const rules = openRules(config.rules);
  const judged = changes.filter((change) => isRegularFile(change) && rules.appliesTo(change.path));
  const findings = scope.examples ? rules.wrongExamples() : [];
  const notes: string[] = [];

  for (const batch of groupBy(judged.entries(), ([at]) => String(Math.floor(at / FILES_AT_A_TIME))).values()) {
    const blobs = new Map<string, Buffer | undefined>();
    const ids = unique(batch.flatMap(([, { blob, oldBlobs }]) => (blob ? [blob, ...oldBlobs] : oldBlobs)));
    await forEachBlob(checkout, ids, MAX_BYTES, (id, content) => blobs.set(id, content));
    for (const [, { path, oldPath = path, blob, oldBlobs }] of batch) {
      const stat = blob ? undefined : linkStatOf(join(checkout.root, path));
      if (!blob && !stat?.isFile()) continue;
      const content = blob
        ? blobs.get(blob)
        : (stat?.size ?? 0) <= MAX_BYTES
          ? readBytes(join(checkout.root, path))
          : undefined;
      if (!content) notes.push(`${path} was not checked against the rules: it is larger than 2 MB`);
      const text = content && decodeText(content);
      if (text === undefined) continue;
      const before = oldBlobs.map((id) => ({
        path: oldPath,
        text: decodeText(blobs.get(id) ?? Buffer.alloc(0)) ?? '',
      }));
      for (const finding of rules.judge({ path, text }, before, scope.asTheyStand)) findings.push(finding);
    }
  }
  return { findings, failures: rules.failures, notes, ran: [RULES] };
}
