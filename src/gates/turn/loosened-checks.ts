import { join } from 'node:path';
import { layerDigests } from '../../config/digests.ts';
import type { ConfiguredCheckout } from '../../config/load.ts';
import { forEachBlob } from '../../git/blobs.ts';
import { type FileChange, workTreeChanges } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import { changesOnDisk, type Status } from '../../git/status.ts';
import { isProtectedConfig, protectedPart } from '../../guard/protected-config.ts';
import { findSuppressions, hasSecretMark, withoutSecretMarks } from '../../rules/suppressions.ts';
import { type Baseline, baselineStore, unlistedConfigs } from '../../session/baseline.ts';
import { sessionStore } from '../../session/store.ts';
import { digest, groupBy, unique } from '../../shared/collections.ts';
import { readText, stampOf, statOf } from '../../shared/files.ts';
import { isUnder, SCRIPTS_FOLDER } from '../../shared/paths.ts';
import { clip, decodeText, joinLines, printable } from '../../shared/text.ts';

/** A changed file that is a config or holds suppression comments, with its text before and after the session. */
interface Suspect {
  path: string;
  before: string;
  after: string;
  suppressions: ReturnType<typeof findSuppressions>;
}

/** One line of the notice, and the key by which it is told only once. */
interface Entry {
  key: string;
  line: string;
}

const MAX_BYTES = 2 * 1024 * 1024;
const MAX_LISTED = 10;

/** Tells the user, once each, what a session did that loosens the checks: config changes and suppression comments. */
export async function loosenedChecksNotice(
  context: ConfiguredCheckout,
  session: string,
  status: Status,
): Promise<string | undefined> {
  const { checkout } = context;
  const baseline = baselineStore(checkout, session).read();
  const changes = await changesOfSession(checkout, baseline, status);
  const suspects = await readSuspects(checkout, changes);
  const unlisted = unlistedConfigs(checkout, layerDigests(context));
  const configPaths = [...changedConfigs(suspects), ...changedOutOfSight(checkout, baseline, changes, unlisted)];
  const configs = configPaths.map((path) => configEntry(checkout, path, unlisted[path]));
  const suppressions = suspects.flatMap(addedSuppressions);
  const secrets = (await Promise.all(suspects.map(addedAllowedSecrets))).flat();

  const store = sessionStore<{ told: string[] }>(checkout, session, 'loosened-checks');
  const told = new Set(store.read().told);
  const notice = joinLines(
    listUntold('hookwright: the config of checks or hooks changed during this session:', configs, told),
    listUntold('hookwright: suppression comments were added during this session:', suppressions, told),
    listUntold('hookwright: a comment keeps these new values from the secrets scan:', secrets, told),
  );
  if (!notice) return undefined;
  store.write({ told: [...told, ...[...configs, ...suppressions, ...secrets].map(({ key }) => key)] });
  return (await import('../../secrets/find.ts')).redactSecrets(notice);
}

/** What has changed since the starting commit, so that committing a change does not hide it. */
async function changesOfSession(
  checkout: Checkout,
  { head, dirty }: Partial<Baseline>,
  status: Status,
): Promise<FileChange[]> {
  const uncommitted = changesOnDisk(status);
  const all =
    head && head !== status.commit ? await workTreeChanges(checkout, head).catch(() => uncommitted) : uncommitted;
  return all.filter(({ path }) => !dirty?.[path] || dirty[path] !== stampOf(join(checkout.root, path)));
}

async function readSuspects(checkout: Checkout, changes: FileChange[]): Promise<Suspect[]> {
  const suspects = changes.flatMap(({ path, oldBlobs }) => {
    const isConfig = isProtectedConfig(path);
    const isOurs = isUnder(SCRIPTS_FOLDER, path);
    const isCode = !isOurs && !/\.(?:mdx?|txt|rst)$/.test(path);
    const after = isConfig || !isOurs ? textOnDisk(checkout, path) : '';
    const suppressions = isCode ? findSuppressions(after) : [];
    return isConfig || suppressions.length > 0 || hasSecretMark(after) ? [{ path, oldBlobs, after, suppressions }] : [];
  });
  const old = new Map<string, string>();
  const blobs = unique(suspects.flatMap(({ oldBlobs }) => oldBlobs));
  await forEachBlob(checkout, blobs, MAX_BYTES, (id, content) => old.set(id, (content && decodeText(content)) ?? ''));
  return suspects.map(({ oldBlobs, ...suspect }) => ({ ...suspect, before: old.get(oldBlobs[0] ?? '') ?? '' }));
}

function textOnDisk({ root }: Checkout, path: string): string {
  return (statOf(join(root, path))?.size ?? 0) > MAX_BYTES ? '' : (readText(join(root, path)) ?? '');
}

/** The part of a config that sets up checks or hooks. */
function settingsIn(path: string, text: string): string {
  return protectedPart(path, text.replaceAll('\r\n', '\n'));
}

function changedConfigs(suspects: Suspect[]): string[] {
  return suspects.flatMap(({ path, before, after }) =>
    isProtectedConfig(path) && settingsIn(path, before) !== settingsIn(path, after) ? path : [],
  );
}

function configEntry(checkout: Checkout, path: string, unlistedDigest: string | undefined): Entry {
  const content = unlistedDigest ?? settingsIn(path, textOnDisk(checkout, path));
  return { key: digest(path + content), line: printable(path) };
}

function addedSuppressions({ path, before, suppressions }: Suspect): Entry[] {
  const old = groupBy(findSuppressions(before), ({ comment }) => comment);
  return suppressions
    .filter(({ comment }) => old.get(comment)?.pop() === undefined)
    .map(({ line, comment }, nth) => ({
      key: digest(path + comment + nth),
      line: printable(`${path}:${line} ${clip(comment, 100)}`),
    }));
}

/** Finds them also in prose or a string, and on a line that had its comment before. */
async function addedAllowedSecrets({ path, before, after }: Suspect): Promise<Entry[]> {
  if (isUnder(SCRIPTS_FOLDER, path) || !hasSecretMark(after)) return [];
  const { scanFile } = await import('../../secrets/scan-file.ts');
  const oldOrReported = [withoutSecretMarks(before), after].flatMap((text) => scanFile(path, Buffer.from(text)));
  const known = new Set(oldOrReported.map(({ fingerprint }) => fingerprint));
  return scanFile(path, Buffer.from(withoutSecretMarks(after)))
    .filter(({ fingerprint }) => !known.has(fingerprint))
    .map(({ line, label, masked }, nth) => ({
      key: digest(path + masked + nth),
      line: printable(`${path}:${line} ${label} (${masked})`),
    }));
}

function listUntold(heading: string, entries: Entry[], told: Set<string>): string | undefined {
  const fresh = unique(entries.filter(({ key }) => !told.has(key)).map(({ line }) => `  ${line}`));
  const more = fresh.length > MAX_LISTED && `  … and ${fresh.length - MAX_LISTED} more`;
  return fresh.length > 0 ? joinLines(heading, ...fresh.slice(0, MAX_LISTED), more) : undefined;
}

/** Config that no diff shows: ignored files, git's own, and uncommitted changes that the session has thrown away. */
function changedOutOfSight(
  checkout: Checkout,
  { dirty = {}, unlisted = {} }: Partial<Baseline>,
  changes: FileChange[],
  now: Record<string, string>,
): string[] {
  const listed = new Set(changes.map(({ path }) => path));
  const gone = Object.keys(dirty).filter(
    (path) => !listed.has(path) && isProtectedConfig(path) && dirty[path] !== stampOf(join(checkout.root, path)),
  );
  return [...gone, ...Object.keys(unlisted).filter((path) => unlisted[path] !== now[path])];
}
