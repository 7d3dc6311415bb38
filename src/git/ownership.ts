// Git refuses a repository of another user, whose config could run any command, unless safe.directory lists it.
// It asks that only when it finds the repository itself, and we name ours in GIT_DIR.

import { join } from 'node:path';
import { WINDOWS } from '../shared/environment.ts';
import { UserError } from '../shared/errors.ts';
import { linkStatOf } from '../shared/files.ts';
import { shellWord } from '../shared/text.ts';
import type { Checkout } from './checkout.ts';
import { gitComplaint } from './query.ts';

/** By the checkout's root. */
const refusals = new Map<string, UserError | undefined>();

/** For a git hook, which git starts only in a repository that it has accepted. */
export function acceptOwner({ root }: Checkout): void {
  refusals.set(root, undefined);
}

/** Why git will not work in this checkout, if that is because of its owner. */
export function ownerRefusal(checkout: Checkout): UserError | undefined {
  const { root } = checkout;
  if (!refusals.has(root)) refusals.set(root, isOwn(checkout) ? undefined : askGitAboutOwner(root));
  return refusals.get(root);
}

/** False on Windows, where Node cannot tell. */
function isOwn({ root, gitDir }: Checkout): boolean {
  const user = process.geteuid?.();
  return user !== undefined && [root, join(root, '.git'), gitDir].every((path) => linkStatOf(path)?.uid === user);
}

function askGitAboutOwner(root: string): UserError | undefined {
  if (!gitComplaint(['rev-parse', '--git-dir'], root).includes('safe.directory')) return undefined;
  const path = WINDOWS ? root.replaceAll('\\', '/') : root;
  return new UserError(
    root,
    'git refuses this repository, as it belongs to another user',
    `If you trust that user, run: git config --global --add safe.directory ${shellWord(path)}`,
  );
}
