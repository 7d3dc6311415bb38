import type { Config } from '../config/schema/config.ts';
import type { Suspect } from '../exemptions/types.ts';
import type { FileChange } from '../git/changes.ts';
import type { Checkout } from '../git/checkout.ts';
import { forEachNewContent, forEachOldContent } from '../git/contents.ts';
import { storedByFilters } from '../git/filters.ts';
import type { Version } from '../git/versions.ts';
import { groupBy } from '../shared/collections.ts';
import { globMatcher } from '../shared/glob.ts';
import { decodeText, splitLines } from '../shared/text.ts';
import type { Finding } from '../tools/findings.ts';
import { combine, isError } from './outcome.ts';
import { MAX_ADVISED } from './secret-advice.ts';
import { allowComments } from './secret-comments.ts';
import { MAX_SCANNED_BYTES, type Scan, withoutExempt } from './secret-exemptions.ts';
import type { Outcome } from './types.ts';

export const SECRETS = 'secrets';
/** Most of a megabyte of generated code, which `init` compares with the original. */
const OUR_SCRIPT = /^\.hookwright\/[a-z-]+$/;

/** The scan as a project's config sets it up. */
interface Scanner {
  scan: Scan;
  isExcluded(path: string): boolean;
  judgesAlike(path: string, other: string): boolean;
}

/**
 * Finds the secrets that the changes bring in: those in the new content that no earlier version had. Other scanners'
 * exemptions are read from the version that `versionOf` gives for the commit of a change, or else from the disk.
 */
export async function scanChanges(
  checkout: Checkout,
  config: Config,
  changes: FileChange[],
  versionOf: (commit: string | undefined) => Version = () => ({}),
): Promise<Outcome> {
  const scanner = await openScanner(config);
  const { scan } = scanner;
  const { suspects, notes } = await findNewSecrets(checkout, changesToScan(changes, scanner), scan);
  const parts: Partial<Outcome>[] = [];
  for (const group of groupBy(suspects, ({ commit }) => JSON.stringify(versionOf(commit))).values()) {
    const judged = await withoutExempt(checkout, versionOf(group[0]?.commit), config.secrets.allow, group, scan);
    if (judged.left.length > 0) parts.push({ findings: await toFindings(judged.left), notes: judged.notes });
  }
  return combine({ notes, ran: [SECRETS] }, ...parts);
}

async function openScanner({ guard, secrets }: Config): Promise<Scanner> {
  const { isJudgedAlike, scanFile } = await import('../secrets/scan-file.ts');
  const isListed = globMatcher(guard.secretFiles, guard.exemptFiles);
  const isExempt = globMatcher(secrets.exclude);
  const isExcluded = (path: string): boolean => OUR_SCRIPT.test(path) || isExempt(path);
  return {
    isExcluded,
    judgesAlike: (path, other) =>
      isExcluded(path) === isExcluded(other) && isListed(path) === isListed(other) && isJudgedAlike(path, other),
    scan(path, content) {
      const matches = isExcluded(path) ? [] : scanFile(path, content, isListed(path));
      if (matches.length === 0) return [];
      const lines = splitLines(decodeText(content) ?? '');
      const commentFor = allowComments(path, lines);
      return matches.map((match) => {
        return { ...match, path, lineText: lines[match.line - 1] ?? '', allowComment: commentFor(match) };
      });
    },
  };
}

async function findNewSecrets(
  checkout: Checkout,
  changes: FileChange[],
  scan: Scan,
): Promise<{ suspects: Suspect[]; notes: string[] }> {
  const found = new Map<FileChange, Suspect[]>();
  const notes: string[] = [];
  const judge = (change: FileChange, content: Buffer | undefined): void => {
    if (!content) notes.push(`${change.path} was not scanned for secrets: it is larger than 20 MB`);
    const matches = content ? withoutWholeFile(scan(change.path, content)) : [];
    if (matches.length > 0) found.set(change, matches);
    else found.delete(change);
  };
  await forEachNewContent(checkout, changes, MAX_SCANNED_BYTES, judge);
  // A filter may encrypt the file, or take the secret out.
  const onDisk = [...found.keys()].filter(({ blob }) => !blob);
  for (const [change, content] of await storedByFilters(checkout, onDisk)) judge(change, content);

  const old = await oldMatches(checkout, [...found.keys()], scan);
  const suspects = [...found].flatMap(([change, matches]) =>
    newMatches(change, matches, old.get(change) ?? []).map((match) => ({ ...match, commit: change.commit })),
  );
  return { suspects, notes };
}

/** A listed file is reported as a whole only when no value in it is. */
function withoutWholeFile(matches: Suspect[]): Suspect[] {
  const values = matches.filter(({ rule }) => rule !== 'listed-secret-file');
  return values.some(({ severity }) => severity === 'error') ? values : matches;
}

/** Content that git had before is read only if it has moved to a path where it may be judged otherwise. */
function changesToScan(changes: FileChange[], { isExcluded, judgesAlike }: Scanner): FileChange[] {
  return changes.filter(({ mode, path, oldPath, blob, oldBlobs }) => {
    if (!mode.startsWith('100') || isExcluded(path)) return false;
    return !oldBlobs.includes(blob as string) || (oldPath !== undefined && !judgesAlike(path, oldPath));
  });
}

/** The secrets in the earlier versions of each file, under the path that it had then. */
async function oldMatches(checkout: Checkout, changes: FileChange[], scan: Scan): Promise<Map<FileChange, Suspect[]>> {
  const old = new Map<FileChange, Suspect[]>();
  await forEachOldContent(checkout, changes, MAX_SCANNED_BYTES, (change, content) => {
    const matches = content ? scan(change.oldPath ?? change.path, content) : [];
    old.set(change, [...(old.get(change) ?? []), ...matches]);
  });
  return old;
}

/** In a file that has moved, an error is new also if it was only a warning before. */
function newMatches({ oldPath }: FileChange, matches: Suspect[], old: Suspect[]): Suspect[] {
  const unmatched = groupBy(old, ({ fingerprint }) => fingerprint);
  const oldErrors = new Set(old.filter(({ severity }) => severity === 'error').map(({ fingerprint }) => fingerprint));
  return matches.filter(({ fingerprint, severity }) => {
    const becameError = oldPath !== undefined && severity === 'error' && !oldErrors.has(fingerprint);
    return becameError || unmatched.get(fingerprint)?.pop() === undefined;
  });
}

/** The first few that no comment can exempt get their entry for `secrets.allow`, which can be slow to work out. */
async function toFindings(suspects: Suspect[]): Promise<Finding[]> {
  const { allowEntry } = await import('../exemptions/index.ts');
  let entries = 0;
  return suspects.map((suspect) => {
    const finding = toFinding(suspect);
    if (!isError(finding)) return finding;
    // A commit that is already made cannot be given a comment.
    if (suspect.allowComment && !suspect.commit) return { ...finding, allowComment: suspect.allowComment };
    return entries++ < MAX_ADVISED ? { ...finding, allowEntry: allowEntry(suspect) } : finding;
  });
}

function toFinding({ path, line, column, rule, label, severity, why, masked, commit }: Suspect): Finding {
  const message = `${label} (${masked}${why ? `, ${why}` : ''})${commit ? ` in commit ${commit.slice(0, 8)}` : ''}`;
  return { file: path, line, column, rule, tool: SECRETS, severity, message, commit };
}

export function isSecret(finding: Finding): boolean {
  return finding.tool === SECRETS && isError(finding);
}

export function isSecretWarning(finding: Finding): boolean {
  return finding.tool === SECRETS && !isError(finding);
}

export function filesWithSecrets(findings: Finding[]): string[] {
  return findings.filter(isSecret).map(({ file }) => file);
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
