import { join } from 'node:path';
import type { Checkout } from '../git/checkout.ts';
import type { Status } from '../git/status.ts';
import { digest, parseObject } from '../shared/collections.ts';
import { listFolder, readText, removePath, stampOf, statOf } from '../shared/files.ts';
import { type SessionStore, sessionStore } from './store.ts';

const KEPT_MS = 14 * 24 * 3_600_000;

export interface Baseline {
  /** The commit that the session started on. */
  head?: string;
  at: number;
  /** The files that were already changed then, each with its stamp. */
  dirty: Record<string, string>;
  /** The hook settings that git does not list, each with its digest. */
  unlisted: Record<string, string>;
}

/** Digests of the hook settings that `git status` does not show. `layers` are those of our own config files. */
export function unlistedConfigs({ root, commonDir }: Checkout, layers: Record<string, string>): Record<string, string> {
  const hooksPath = /^\s*hooksPath\b.*/im.exec(readText(join(commonDir, 'config')) ?? '')?.[0];
  // The client itself writes the permissions that a user grants into this file.
  const { hooks, disableAllHooks } = parseObject(readText(join(root, '.claude/settings.local.json'))) ?? {};
  const texts = {
    '.git/config': hooksPath,
    '.git/hooks/pre-commit': stampOf(join(commonDir, 'hooks', 'pre-commit')),
    '.git/hooks/pre-push': stampOf(join(commonDir, 'hooks', 'pre-push')),
    '.claude/settings.local.json': JSON.stringify([hooks, disableAllHooks]),
  };
  return { ...layers, ...Object.fromEntries(Object.entries(texts).map(([path, text]) => [path, digest(text ?? '')])) };
}

export function baselineStore(checkout: Checkout, session: string): SessionStore<Baseline> {
  return sessionStore<Baseline>(checkout, session, 'baseline');
}

/** Notes the state that a session starts from. A resumed or compacted one keeps that of its real start. */
export function recordBaseline(
  checkout: Checkout,
  session: string,
  { commit, files }: Status,
  layers: Record<string, string>,
): void {
  const store = baselineStore(checkout, session);
  if (store.read().dirty) return;
  const dirty = Object.fromEntries(files.map(({ path }) => [path, stampOf(join(checkout.root, path))]));
  if (store.write({ head: commit, at: Date.now(), dirty, unlisted: unlistedConfigs(checkout, layers) }))
    forgetOldSessions(checkout);
}

function forgetOldSessions({ stateDir }: Checkout): void {
  const folder = join(stateDir, 'sessions');
  for (const name of listFolder(folder)) {
    if (Date.now() - (statOf(join(folder, name))?.mtimeMs ?? 0) > KEPT_MS) removePath(join(folder, name));
  }
}
