import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from './errors.ts';
import { readText, removePath, statOf } from './files.ts';

export interface Lock {
  /** The process that died holding this lock, if one did. */
  abandonedBy?: number;
  release(): void;
}

const UNSIGNED_GRACE_MS = 2000;

/** Takes the lock unless a live process holds it. One left by a killed process needs no clean-up. */
export function tryLock(path: string): Lock | undefined {
  const release = (): void => removePath(path);
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  if (create(path)) return { release };
  const holder = Number(readText(path));
  if (holder > 0 ? isRunning(holder) : Date.now() - (statOf(path)?.mtimeMs ?? 0) < UNSIGNED_GRACE_MS) return undefined;

  // Two processes may find the same dead holder; only one may clear its lock.
  const takeover = tryLock(`${path}.takeover`);
  if (!takeover) return undefined;
  try {
    if (Number(readText(path)) === holder) release();
    return create(path) ? { abandonedBy: holder || undefined, release } : undefined;
  } finally {
    takeover.release();
  }
}

/** Waits for the lock. Undefined when it stays taken or cannot be written, since neither may switch a check off. */
export async function waitForLock(path: string, milliseconds: number): Promise<Lock | undefined> {
  try {
    for (const deadline = Date.now() + milliseconds; Date.now() < deadline; await sleep(20)) {
      const lock = tryLock(path);
      if (lock) return lock;
    }
  } catch {
    // A read-only folder.
  }
  return undefined;
}

function create(path: string): boolean {
  try {
    writeFileSync(path, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    throw error;
  }
}

export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // In a container with no init, a killed process lingers as a zombie.
    return !/^State:\s*Z/m.test(readText(`/proc/${pid}/status`) ?? '');
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
