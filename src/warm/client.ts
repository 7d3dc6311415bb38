// How a hook starts the helper and asks it. Whatever goes wrong, the answer is undefined and the plain tool runs.
import { spawn } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Checkout } from '../git/checkout.ts';
import { BUILD } from '../shared/build.ts';
import { parseObject } from '../shared/collections.ts';
import { errorCode } from '../shared/errors.ts';
import { isRunning, waitForLock } from '../shared/lock.ts';
import { ownNode } from '../shared/project-node.ts';
import type { Output } from '../tools/types.ts';
import { type Helper, helperFolder, joinHelper, readHelper, SOCKET_FOLDER_PREFIX, writeHelper } from './state.ts';
import { killHelper } from './stop.ts';
import { HEARTBEAT_MS, type WarmRequest } from './types.ts';

const SILENCE_MS = 10 * HEARTBEAT_MS;
/** A socket's path may have about 100 bytes. */
const MAX_TEMP_PATH = 60;

/** Gives a function that asks the helper. Once a tool has had no answer, the hook does not wait for it again. */
export function openHelper(checkout: Checkout, session: string): (request: WarmRequest) => Promise<Output | undefined> {
  const failed = new Set<string>();
  return async (request) => {
    const output = failed.has(request.script) ? undefined : await askHelper(checkout, session, request);
    if (!output) failed.add(request.script);
    return output;
  };
}

async function askHelper(checkout: Checkout, session: string, request: WarmRequest): Promise<Output | undefined> {
  try {
    const helper = await ensureHelper(checkout, session, []);
    if (!helper) return undefined;
    const reply = await exchange(helper, request);
    if (reply) return reply.output as Output | undefined;
    // It must not wake up later, and write an old fix over newer text.
    await killHelper(helper);
  } catch {
    // A folder that cannot be written.
  }
  return undefined;
}

/** The checkout's helper. One that has to be started first makes these runs, to load the tools. */
export async function ensureHelper(
  checkout: Checkout,
  session: string,
  warmUps: WarmRequest[],
): Promise<Helper | undefined> {
  // It would load the tools into another Node than the project's.
  if (ownNode() !== process.execPath) return undefined;
  const folder = helperFolder(checkout);
  const build = `${BUILD} ${process.version}`;
  joinHelper(folder, session);
  const lock = await waitForLock(join(folder, 'lock'), SILENCE_MS);
  if (!lock) return undefined;
  try {
    const present = readHelper(folder);
    if (present?.build === build && isRunning(present.pid)) return present;
    if (present) await killHelper(present);
    const started = start(folder, checkout.root, warmUps);
    if (started) writeHelper(folder, { ...started, build });
    return started && { ...started, build };
  } finally {
    lock.release();
  }
}

function start(folder: string, root: string, warmUps: WarmRequest[]): Omit<Helper, 'build'> | undefined {
  const temp = Buffer.byteLength(tmpdir()) > MAX_TEMP_PATH ? '/tmp' : tmpdir();
  const socket = join(mkdtempSync(join(temp, SOCKET_FOLDER_PREFIX)), 'socket');
  // The agent waits for whoever holds the hook's output, and may end the hook's process group.
  const child = spawn(process.execPath, [process.argv[1] as string, 'helper', folder, root, socket], {
    cwd: '/',
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  child.on('error', () => {}).unref();
  child.stdin?.on('error', () => {}).end(JSON.stringify(warmUps));
  return child.pid ? { pid: child.pid, socket } : undefined;
}

/** Undefined when the helper has died or fallen silent. */
async function exchange({ pid, socket }: Helper, request: WarmRequest): Promise<Record<string, unknown> | undefined> {
  for (const end = Date.now() + SILENCE_MS; Date.now() < end && isRunning(pid); await sleep(10)) {
    const connection = connect(socket).setEncoding('utf8');
    connection.setTimeout(SILENCE_MS, () => connection.destroy()).write(`${JSON.stringify(request)}\n`);
    try {
      let text = '';
      for await (const piece of connection) text += piece;
      return parseObject(text);
    } catch (error) {
      // One that has just been started has no socket yet.
      if (errorCode(error) !== 'ENOENT') return undefined;
    }
  }
  return undefined;
}
