import { chmodSync, chownSync, close, mkdirSync, openSync, readFileSync, type Stats, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Checkout } from '../../git/checkout.ts';
import { runGit } from '../../git/git.ts';
import { errorCode } from '../../shared/errors.ts';
import { linkStatOf, readBytes, removePath, renameFile, writeAtomically } from '../../shared/files.ts';
import { isSameText, withLineEndsOf } from '../../shared/text.ts';
import type { Fix } from './stage-fixes.ts';
import { touchesUnstagedUses } from './unstaged-uses.ts';

type Texts = Pick<Fix, 'before' | 'after'>;

/** Brings a fix to the user's copy where that loses nothing. False when the copy was left as it is. */
export async function writeFix(checkout: Checkout, file: string, fix: Texts, scratch: string): Promise<boolean> {
  const path = join(checkout.root, file);
  const current = linkStatOf(path)?.isFile() ? readBytes(path) : undefined;
  if (!current || current.equals(fix.after)) return true;
  const next = isSameText(current, fix.before)
    ? fixedCopy(current, fix)
    : await merged(checkout, current, fix, scratch);
  return next !== undefined && (next.equals(current) || replaceFile(checkout, file, current, next));
}

/** What a fix makes of a copy with the same text. Line ends that differ from the snapshot's are kept. */
export function fixedCopy(current: Buffer, { before, after }: Texts): Buffer {
  if (current.equals(before)) return after;
  return isSameText(current, after) ? current : withLineEndsOf(current, after);
}

/** Replaces a file of the user's, if it holds the expected bytes. */
export function replaceFile(checkout: Checkout, file: string, expected: Buffer, next: Buffer): boolean {
  const path = join(checkout.root, file);
  try {
    const stat = linkStatOf(path);
    return stat?.isFile() === true && replaceUnlessSaved(checkout, path, stat, expected, next);
  } catch {
    // The fix is in the commit; a read-only folder or a full disk only keeps it from this copy.
    return false;
  }
}

/** The user's text with the fix merged in, or undefined when the two conflict. */
async function merged(
  checkout: Checkout,
  current: Buffer,
  { before, after }: Texts,
  scratch: string,
): Promise<Buffer | undefined> {
  if (touchesUnstagedUses(before.toString(), after.toString(), current.toString())) return undefined;
  mkdirSync(scratch, { recursive: true });
  const files = [current, withLineEndsOf(current, before), withLineEndsOf(current, after)].map((bytes, at) => {
    writeFileSync(join(scratch, String(at)), bytes);
    return join(scratch, String(at));
  });
  const { code, stdout } = await runGit(checkout, ['merge-file', '--stdout', '--quiet', ...files]);
  removePath(scratch);
  return code === 0 ? stdout : undefined;
}

/** Replaces the file in one step, unless the user saves it meanwhile. */
function replaceUnlessSaved(checkout: Checkout, path: string, stat: Stats, expected: Buffer, next: Buffer): boolean {
  const replace = (holding: Buffer, content: Buffer): boolean =>
    replaceIfHolding(checkout, path, stat, holding, content);
  // The old file stays open: a save that lands in it between our last look and the rename is then put back.
  const old = process.platform === 'win32' ? undefined : openSync(path, 'r');
  try {
    if (!replace(expected, next)) return false;
    const latest = old === undefined ? expected : readFileSync(old);
    if (!latest.equals(expected)) replace(next, latest);
    return latest.equals(expected);
  } finally {
    // Closing it frees its space on disk, which nothing here has to wait for.
    if (old !== undefined) close(old, () => {});
  }
}

/** Renames a draft with the new content over the file, if at that moment the file holds the expected bytes. */
function replaceIfHolding(
  { stateDir }: Checkout,
  path: string,
  stat: Stats,
  expected: Buffer,
  content: Buffer,
): boolean {
  // Drafted in the git folder, so that a kill leaves no extra file among the user's.
  const draft = join(stateDir, `fixed-file-${process.pid}`);
  if (!linkStatOf(stateDir)) mkdirSync(stateDir);
  removePath(draft);
  writeFileSync(draft, content);
  chmodSync(draft, stat.mode);
  if (process.getuid?.() === 0 && stat.uid + stat.gid > 0) chownSync(draft, stat.uid, stat.gid);
  try {
    return renameFile(draft, path, () => readBytes(path)?.equals(expected) === true);
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error;
    writeAtomically(path, content, stat.mode);
    return true;
  } finally {
    removePath(draft);
  }
}
