import { join } from 'node:path';
import type { Config } from '../config/schema/config.ts';
import { forEachBlob } from '../git/blobs.ts';
import type { FileChange } from '../git/changes.ts';
import type { Checkout } from '../git/checkout.ts';
import type { SecretMatch } from '../secrets/find.ts';
import { groupBy, unique } from '../shared/collections.ts';
import { linkStatOf, readBytes } from '../shared/files.ts';
import { globMatcher } from '../shared/glob.ts';
import { decodeText } from '../shared/text.ts';
import type { Finding } from '../tools/findings.ts';
import { combine } from './outcome.ts';
import type { Outcome } from './types.ts';

export const SECRETS = 'secrets';
/** Most of a megabyte of generated code, which `init` compares with the original. */
const OUR_SCRIPT = /^\.hookwright\/[a-z-]+$/;
const MAX_BYTES = 20 * 1024 * 1024;

type Scan = (content: Buffer | undefined, change: FileChange) => SecretMatch[];

/** Finds the secrets that the changes bring in: those in the new content that no earlier version had. */
export async function scanChanges(checkout: Checkout, config: Config, changes: FileChange[]): Promise<Outcome> {
  const { findSecrets } = await import('../secrets/find.ts');
  const scan: Scan = (content, { path }) => findSecrets((content && decodeText(content)) ?? '', path);
  const found = new Map<FileChange, SecretMatch[]>();
  const notes: string[] = [];
  await forEachNewContent(checkout, changesToScan(config, changes), (change, content) => {
    if (!content) notes.push(`${change.path} was not scanned for secrets: it is larger than 20 MB`);
    const matches = scan(content, change);
    if (matches.length > 0) found.set(change, matches);
  });

  const old = await oldFingerprints(checkout, [...found.keys()], scan);
  const findings = [...found].flatMap(([change, matches]) =>
    newMatches(matches, old.get(change) ?? []).map((match) => toFinding(match, change)),
  );
  return combine({ findings, notes, ran: [SECRETS] });
}

function changesToScan(config: Config, changes: FileChange[]): FileChange[] {
  const exempt = globMatcher(config.secrets.exclude);
  const excluded = (path: string): boolean => OUR_SCRIPT.test(path) || exempt(path);
  return changes.filter(
    ({ mode, path, blob, oldBlobs }) => mode.startsWith('100') && !excluded(path) && !oldBlobs.includes(blob as string),
  );
}

/** Visits the files that are only on disk, then those that git has. One that is too large comes without content. */
async function forEachNewContent(
  checkout: Checkout,
  changes: FileChange[],
  visit: (change: FileChange, content: Buffer | undefined) => void,
): Promise<void> {
  const byBlob = groupBy(changes, ({ blob }) => blob ?? '');
  for (const change of byBlob.get('') ?? []) {
    const path = join(checkout.root, change.path);
    const stat = linkStatOf(path);
    if (stat?.isFile()) visit(change, stat.size > MAX_BYTES ? undefined : readBytes(path));
  }
  await forEachBlob(checkout, [...byBlob.keys()].filter(Boolean), MAX_BYTES, (id, content) => {
    for (const change of byBlob.get(id) ?? []) visit(change, content);
  });
}

/** The secrets in the earlier versions of each file. */
async function oldFingerprints(
  checkout: Checkout,
  changes: FileChange[],
  scan: Scan,
): Promise<Map<FileChange, string[]>> {
  const old = new Map(changes.map((change) => [change, [] as string[]]));
  await forEachBlob(checkout, unique(changes.flatMap(({ oldBlobs }) => oldBlobs)), MAX_BYTES, (id, content) => {
    for (const change of changes.filter(({ oldBlobs }) => oldBlobs.includes(id))) {
      old.set(change, [...(old.get(change) ?? []), ...scan(content, change).map(({ fingerprint }) => fingerprint)]);
    }
  });
  return old;
}

function newMatches(matches: SecretMatch[], old: string[]): SecretMatch[] {
  const unmatched = groupBy(old, (fingerprint) => fingerprint);
  return matches.filter(({ fingerprint }) => unmatched.get(fingerprint)?.pop() === undefined);
}

function toFinding({ rule, label, line, column, masked }: SecretMatch, { path, commit }: FileChange): Finding {
  const message = `${label} (${masked})${commit ? ` in commit ${commit.slice(0, 8)}` : ''}`;
  return { file: path, line, column, rule, tool: SECRETS, severity: 'error', message };
}

export function filesWithSecrets(findings: Finding[]): string[] {
  return findings.filter(({ tool }) => tool === SECRETS).map(({ file }) => file);
}

export function isCommittedSecret({ tool, message }: Finding): boolean {
  return tool === SECRETS && / in commit \w+$/.test(message);
}

/**
 * Scans the files on disk, and the index too: a secret that was staged and then deleted on disk would still be
 * committed.
 */
export async function scanUncommitted(
  checkout: Checkout,
  config: Config,
  onDisk: FileChange[],
  staged: FileChange[],
): Promise<Outcome> {
  const [disk, index] = await Promise.all([
    scanChanges(checkout, config, onDisk),
    scanChanges(checkout, config, staged),
  ]);
  const seen = new Set(disk.findings.map(({ file, message }) => `${file} ${message}`));
  const stagedOnly = index.findings.filter(({ file, message }) => !seen.has(`${file} ${message}`));
  return combine(disk, {
    notes: index.notes,
    findings: stagedOnly.map((finding) => ({ ...finding, message: `${finding.message} in the staged version` })),
  });
}
