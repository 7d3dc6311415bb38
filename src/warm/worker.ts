// A process that holds one tool. Before each run it looks at what has changed on disk, and catches up or asks to be replaced.
import { on } from 'node:events';
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { unique } from '../shared/collections.ts';
import { stampOf, unlessAbsent } from '../shared/files.ts';
import { SCRIPTS } from '../tools/languages.ts';
import { watchModules } from './modules.ts';
import { type Change, watchReads } from './reads.ts';
import { runScript } from './run-script.ts';
import { forgetTypes, updateTypes } from './typed-lint.ts';
import type { WarmRequest, WorkerReply } from './types.ts';

/** What the tool has loaded. */
interface Loaded {
  code: Set<string>;
  /** The files that it has been asked about. */
  asked: Set<string>;
  /** The files that it has read for the sake of others. */
  imported: Set<string>;
}

/** A tool may hold what such a file says, even if it was also asked about it. */
const CONFIG = /^\.|\.config\.|^package\.(?:json|yaml)$|^[jt]sconfig.*\.json$/;

/** Taken before reads are watched, so that ours do not count as the tool's. */
const { readdirSync, readlinkSync } = fs;

export async function runWorker(): Promise<number> {
  const requests = on(process, 'message') as AsyncIterable<[WarmRequest]>;
  process.on('disconnect', () => process.exit());
  // Otherwise typescript-eslint takes CI for a sign that no file is linted twice.
  process.env.TSESTREE_SINGLE_RUN = 'false';
  const packages = packagesFrom(process.cwd());
  const loaded: Loaded = { code: new Set(), asked: new Set(), imported: new Set() };
  let current: string[] = [];
  let misread: Change[] = [];
  const listModules = watchModules();
  const reads = watchReads((path) => current.includes(path) || loaded.imported.add(path));

  for await (const [request] of requests) {
    const started = Date.now();
    const { script, args, files, input } = request;
    const stamps = files.map(stampOf);
    current = files;
    let reply: WorkerReply = 'stale';
    if (
      packagesFrom(process.cwd()) === packages &&
      (await catchUp([...misread, ...reads.takeChanges()], request, loaded))
    ) {
      reply = { output: await runScript(script, args, input), memoryBytes: process.memoryUsage.rss() };
    }
    process.send?.(reply);
    // After text from stdin or a fix, it holds another text than the one that was noted.
    const others = files.filter((path, at) => input !== undefined || stampOf(path) !== stamps[at]);
    misread = others.map((path) => ({ path, kind: 'edited', isFolder: false }));
    for (const file of files) loaded.asked.add(file);
    loaded.code = listModules();
    for (const file of loaded.code) reads.note(file, started);
  }
  return 0;
}

/** The installed packages, and where their links lead: an install may only move a link, and leave the old version on disk. */
function packagesFrom(start: string): string {
  const listed = (folder: string): string[] =>
    (unlessAbsent(() => readdirSync(folder, { withFileTypes: true })) ?? []).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.name.startsWith('@')) return listed(path);
      return entry.name.startsWith('.') ? [] : `${path} ${entry.isSymbolicLink() && readlinkSync(path)}`;
    });
  const above = dirname(start) === start ? '' : packagesFrom(dirname(start));
  return listed(join(start, 'node_modules')).join() + above;
}

/** Makes the tool see the changes. False when only a new process can. */
async function catchUp(changes: Change[], request: WarmRequest, { code, asked, imported }: Loaded): Promise<boolean> {
  const isSource = ({ path, kind, isFolder }: Change): boolean => {
    if (code.has(path) || CONFIG.test(basename(path))) return false;
    if (isFolder) return kind === 'added' && !path.includes('node_modules');
    return SCRIPTS.test(path) || (asked.has(path) && !imported.has(path));
  };
  if (!changes.every(isSource)) return false;
  if (changes.every(({ kind }) => kind === 'edited')) {
    return updateTypes(request, unique(changes.map(({ path }) => path)), (file) => imported.has(file));
  }
  // Import resolvers remember the files that they have found, and native ones also those that they have not.
  const isRemembered =
    changes.some(({ kind }) => kind === 'removed') || [...code].some((file) => file.endsWith('.node'));
  return !isRemembered && forgetTypes();
}
