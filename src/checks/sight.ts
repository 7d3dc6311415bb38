// Finds out whether a tool reads the snapshot that it is started in, or the checkout.
import { copyFileSync, mkdirSync, utimesSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readState, writeState } from '../git/state.ts';
import { digest } from '../shared/collections.ts';
import { linkStatOf, readText, removePath, stampOf, statOf } from '../shared/files.ts';
import { nameOf } from '../shared/paths.ts';
import type { Output } from '../tools/types.ts';
import type { Call } from './in-checkout.ts';
import { invoke } from './invoke.ts';

export type Sight = 'snapshot' | 'checkout' | 'unknown';

/** A container that is running already has its folders mounted. A new one may be given the snapshot. */
const RUNNING_CONTAINER =
  /\b(?:docker|podman|nerdctl|kubectl|devcontainer)\b[^\n;&|]*\sexec\s|(?:^|[\s/])(?:ddev|lando|sail|vagrant ssh) /m;
const ENTERS_FOLDER = /(?:\bcd|\bpushd|\s-C|\s-v|\s--(?:chdir|volume|bind))[ =]+["']?$/;
const SHELL = /(?:^|\/)(?:ba|da|z)?sh$/;
const COMMAND_IN_LINE = /(?:^|[;&|\n])\s*(?:(?:ba|da|z)?sh\s+)?["']?([^\s"';&|]+)/g;
const MISSING_FILE =
  /no such file|not (?:be )?found|n[o']t exist|ENOENT|(?:can ?not|can't|could not|unable to) (?:find|open|read|access)|no files? (?:match|found)/i;
const MAX_SCRIPT_BYTES = 16 * 1024;
const STATE = 'sighted-tools.json';

let probes = 0;

/** Whether its command, or a script that this starts, goes into a running container or names the checkout as its place. */
export function namesCheckout(call: Call): boolean {
  const text = commandText(call).replace(/^\s*#.*/gm, '');
  const parts = text.split(call.site.checkout.root);
  const entersRoot = (rest: string, at: number): boolean =>
    at > 0 && !/^[\w.-]/.test(rest) && ENTERS_FOLDER.test((parts[at - 1] as string).slice(-20));
  return RUNNING_CONTAINER.test(text) || parts.some(entersRoot);
}

function commandText({ site, job, invocations }: Call): string {
  const scriptAt = (name: string): string[] => {
    try {
      const path = resolve(site.dir, job.folder, name);
      const stat = statOf(path);
      const text = stat?.isFile() && stat.size <= MAX_SCRIPT_BYTES ? readText(path) : undefined;
      return text && !/^#!.*\b(?:node|python)/.test(text) ? [text] : [];
    } catch {
      // The word is no path, or the file is not ours to read.
      return [];
    }
  };
  const texts = invocations.flatMap(({ args }) => {
    const started = args.filter((_, at) => at === 0 || SHELL.test(args[at - 1] as string));
    const line = SHELL.test(args[0] ?? '') && /^-\w*c$/.test(args[1] ?? '') ? (args[2] ?? '') : '';
    const inLine = [...line.matchAll(COMMAND_IN_LINE)].map(([, word]) => word as string);
    return [`${args.join(' ')} `, ...[...started, ...inLine].flatMap(scriptAt)];
  });
  return texts.join('\n');
}

/** Tells later whether any of the files has been used. A disk that keeps no access times shows only writes. */
export function watchReads(dir: string, files: string[]): () => boolean {
  const stateOf = (path: string): string => `${stampOf(path)} ${statOf(path)?.atimeMs}`;
  const paths = files.map((file) => join(dir, file)).filter((path) => linkStatOf(path)?.isFile());
  for (const path of paths) utimesSync(path, 0, (statOf(path)?.mtimeMs ?? 0) / 1000);
  const before = paths.map(stateOf).join();
  return () => paths.map(stateOf).join() !== before;
}

/** Runs the tool on a file that only the snapshot has. A command that has read one is not tried again. */
export async function probeSight(call: Call): Promise<Sight> {
  const { site, job, invocations } = call;
  const key = digest(commandText(call));
  const sighted = readState<Record<string, true>>(site.checkout, STATE);
  // A script may use the container only while that is running.
  if (sighted[key] && !namesCheckout(call)) return 'snapshot';

  // No tool that is running on the whole project looks there.
  const folder = `.git/hookwright-probe-${probes++}`;
  const sample = job.files?.[0] ?? '';
  const file = `${folder}/${nameOf(sample)}`;
  let said = '';
  const read = ({ stdout, stderr }: Output): [] => {
    said += stdout + stderr;
    return [];
  };
  try {
    mkdirSync(join(site.dir, folder), { recursive: true });
    copyFileSync(join(site.dir, sample), join(site.dir, file));
    const wasRead = watchReads(site.dir, [file]);
    const inEnglish = invocations.map((each) => ({ ...each, read, env: { ...each.env, LANGUAGE: 'en' } }));
    const { failure } = await invoke({ ...job, files: [file] }, site, inEnglish);
    if (!wasRead()) return MISSING_FILE.test(said + (failure?.output ?? '')) ? 'checkout' : 'unknown';
    writeState(site.checkout, STATE, { ...sighted, [key]: true });
    return 'snapshot';
  } finally {
    removePath(join(site.dir, folder));
  }
}
