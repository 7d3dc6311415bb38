import { connect } from 'node:net';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Checkout } from '../git/checkout.ts';
import { removePath } from '../shared/files.ts';
import { isRunning } from '../shared/lock.ts';
import { type Helper, helperFolders, readHelper } from './state.ts';

const PATIENCE_MS = 2000;

/** Ends the helpers of all worktrees, and waits until they are gone. */
export async function stopHelpers(checkout: Checkout): Promise<void> {
  await Promise.all(
    helperFolders(checkout).map(async (folder) => {
      const helper = readHelper(folder);
      // It ends by itself then, and lets a fixer finish writing first.
      removePath(join(folder, 'helper.json'));
      for (const end = Date.now() + PATIENCE_MS; helper && isRunning(helper.pid) && Date.now() < end; ) await sleep(20);
      if (helper) await killHelper(helper);
      removePath(folder);
    }),
  );
}

/** Ends a helper with its workers. Only one that still holds its socket is known to have that process id. */
export async function killHelper({ pid, socket }: Helper): Promise<void> {
  const isListening = await new Promise((answer) => {
    const probe = connect(socket, () => answer(probe.destroy())).on('error', () => answer(false));
  });
  try {
    if (isListening) process.kill(-pid, 'SIGKILL');
  } catch {
    // It has just ended.
  }
  removePath(dirname(socket));
}
