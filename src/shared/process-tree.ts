import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { WINDOWS } from './environment.ts';

/** Set for each program we run and inherited by its children, so they are found even when their parent is gone. */
export const TREE_TAG = 'HOOKWRIGHT_TREE';

interface Running {
  pid: number;
  parent: number;
  environment: string;
}

/** Kills `top`, its descendants, and every process whose tag starts with `tag`. */
export function endProcessTree(tag: string, top?: number): void {
  if (WINDOWS) {
    const taskkill = `${process.env.SystemRoot}\\System32\\taskkill.exe`;
    if (top) spawnSync(taskkill, ['/pid', String(top), '/t', '/f'], { windowsHide: true });
    if (top) send(top, 'SIGKILL');
    return;
  }
  const targets = new Set(top ? [top] : []);
  // Stopped first, so that none can fork or be adopted between one listing and the next.
  for (let known = -1; known !== targets.size; ) {
    known = targets.size;
    for (const pid of targets) send(pid, 'SIGSTOP');
    for (const { pid, parent, environment } of listProcesses()) {
      if (pid !== process.pid && (targets.has(parent) || environment.includes(`${TREE_TAG}=${tag}`))) targets.add(pid);
    }
  }
  for (const pid of targets) send(pid, 'SIGKILL');
}

/** The command lines of the processes that led to this one, nearest first. Windows does not tell them. */
export function* ancestorCommands(): Generator<string[]> {
  for (let pid = process.ppid; pid > 0 && !WINDOWS; ) {
    const { parent, words } = describeProcess(pid);
    yield words;
    pid = parent;
  }
}

function describeProcess(pid: number): { parent: number; words: string[] } {
  try {
    const parent = parentOf(pid);
    return { parent, words: readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0') };
  } catch {
    const { stdout } = spawnSync('ps', ['-ww', '-o', 'ppid=,command=', '-p', String(pid)], { encoding: 'utf8' });
    const [parent, ...words] = (stdout ?? '').trim().split(/\s+/);
    return { parent: Number(parent), words };
  }
}

function parentOf(pid: number | string): number {
  return Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'latin1'))?.[1]);
}

function send(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch {
    // It has ended by itself.
  }
}

function listProcesses(): Running[] {
  if (process.platform === 'linux') return readdirSync('/proc').flatMap(readProcess);
  const listing = spawnSync('ps', ['-AEww', '-o', 'pid=,ppid=,command='], { encoding: 'utf8', maxBuffer: 1 << 28 });
  return [...(listing.stdout ?? '').matchAll(/^\s*(\d+)\s+(\d+)(.*)$/gm)].map((row) => ({
    pid: Number(row[1]),
    parent: Number(row[2]),
    environment: row[3] ?? '',
  }));
}

function readProcess(name: string): Running[] {
  if (!/^\d+$/.test(name)) return [];
  try {
    return [
      { pid: Number(name), parent: parentOf(name), environment: readFileSync(`/proc/${name}/environ`, 'latin1') },
    ];
  } catch {
    return [];
  }
}
