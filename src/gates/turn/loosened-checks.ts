import { join } from 'node:path';
import { forEachBlob } from '../../git/blobs.ts';
import { type FileChange, workTreeChanges } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import { changesOnDisk, type Status } from '../../git/status.ts';
import { isProtectedConfig, protectedPart } from '../../guard/protected-config.ts';
import { findSuppressions } from '../../rules/suppressions.ts';
import { type Baseline, baselineStore, unlistedConfigs } from '../../session/baseline.ts';
import { sessionStore } from '../../session/store.ts';
import { digest, groupBy, unique } from '../../shared/collections.ts';
import { readText, stampOf, statOf } from '../../shared/files.ts';
import { isUnder, SCRIPTS_FOLDER } from '../../shared/paths.ts';
import { clip, decodeText, joinLines, printable } from '../../shared/text.ts';

const MAX_BYTES = 2 * 1024 * 1024;
const MAX_LISTED = 10;

/** Tells the user, once each, what a session did that loosens the checks: config changes and suppression comments. */
export async function oversightNotice(
  checkout: Checkout,
  session: string,
  status: Status,
): Promise<string | undefined> {
  const baseline = baselineStore(checkout, session).read();
  // Against the starting commit, so that committing a change does not hide it.
  const uncommitted = changesOnDisk(status);
  const all =
    baseline.head && baseline.head !== status.commit
      ? await workTreeChanges(checkout, baseline.head).catch(() => uncommitted)
      : uncommitted;
  const changes = all.filter(
    ({ path }) => !baseline.dirty?.[path] || baseline.dirty[path] !== stampOf(join(checkout.root, path)),
  );
  const textOf = (path: string): string =>
    (statOf(join(checkout.root, path))?.size ?? 0) > MAX_BYTES ? '' : (readText(join(checkout.root, path)) ?? '');
  const suspects = changes
    .map((change) => ({ change, isConfig: isProtectedConfig(change.path), marks: suppressionsIn(change.path, textOf) }))
    .filter(({ isConfig, marks }) => isConfig || marks.length > 0);

  const old = new Map<string, string>();
  const blobs = unique(suspects.flatMap(({ change }) => change.oldBlobs));
  await forEachBlob(checkout, blobs, MAX_BYTES, (id, content) => old.set(id, (content && decodeText(content)) ?? ''));
  const before = ({ oldBlobs }: FileChange): string => old.get(oldBlobs[0] ?? '') ?? '';
  const part = (path: string, text: string): string => protectedPart(path, text.replaceAll('\r\n', '\n'));

  const configs = [
    ...suspects.flatMap(({ change, isConfig }) =>
      isConfig && part(change.path, before(change)) !== part(change.path, textOf(change.path)) ? change.path : [],
    ),
    ...changedOutOfSight(checkout, baseline, changes),
  ].map((path) => ({ key: digest(path + part(path, textOf(path))), line: printable(path) }));
  const suppressions = suspects.flatMap(({ change, marks }) => {
    const excuses = groupBy(findSuppressions(before(change)), ({ comment }) => comment);
    return marks
      .filter(({ comment }) => excuses.get(comment)?.pop() === undefined)
      .map(({ line, comment }, nth) => ({
        key: digest(change.path + comment + nth),
        line: printable(`${change.path}:${line} ${clip(comment, 100)}`),
      }));
  });

  const store = sessionStore<{ told: string[] }>(checkout, session, 'oversight');
  const told = new Set(store.read().told);
  const section = (heading: string, items: { key: string; line: string }[]): string | undefined => {
    const fresh = unique(items.filter(({ key }) => !told.has(key)).map(({ line }) => `  ${line}`));
    const more = fresh.length > MAX_LISTED && `  … and ${fresh.length - MAX_LISTED} more`;
    return fresh.length > 0 ? joinLines(heading, ...fresh.slice(0, MAX_LISTED), more) : undefined;
  };
  const notice = joinLines(
    section('hookwright: the config of checks or hooks changed during this session:', configs),
    section('hookwright: this session added suppression comments:', suppressions),
  );
  if (!notice) return undefined;
  store.write({ told: [...told, ...[...configs, ...suppressions].map(({ key }) => key)] });
  return (await import('../../secrets/find.ts')).redactSecrets(notice);
}

function suppressionsIn(path: string, textOf: (path: string) => string): ReturnType<typeof findSuppressions> {
  return isUnder(SCRIPTS_FOLDER, path) || /\.(?:mdx?|txt|rst)$/.test(path) ? [] : findSuppressions(textOf(path));
}

/** Config that no diff shows: ignored files, git's own, and uncommitted changes that the session has thrown away. */
function changedOutOfSight(
  checkout: Checkout,
  { dirty = {}, unlisted = {} }: Partial<Baseline>,
  changes: FileChange[],
): string[] {
  const listed = new Set(changes.map(({ path }) => path));
  const gone = Object.keys(dirty).filter(
    (path) => !listed.has(path) && isProtectedConfig(path) && dirty[path] !== stampOf(join(checkout.root, path)),
  );
  const now = unlistedConfigs(checkout);
  return [...gone, ...Object.keys(unlisted).filter((path) => unlisted[path] !== now[path])];
}
