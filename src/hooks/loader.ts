import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { BUILD } from '../shared/build.ts';
import { errorCode } from '../shared/errors.ts';
import { readBytes, stampOf, writeAtomically } from '../shared/files.ts';

type Require = (name: string) => unknown;
type Wrapper = (module: { exports: unknown }, require: Require) => void;

export interface Loader {
  require: Require;
  /** Keeps V8's compiled code for the next run. Called last, so that it covers the functions that this run used. */
  saveCodeCache(event: string): void;
}

/** Each kind of event uses other functions, so each adds to the cache: twice, since a first run may be a short one. */
const LEARNING_RUNS = 2;

/**
 * Loads our scripts, and keeps their compiled code. That saves a quarter of a guard call on
 * Node 24, where Node's own compile cache saves nothing.
 */
export function openLoader(
  fileOf: (name: string) => string,
  cacheFolder: string | undefined,
  builtin: Require,
): Loader {
  const modules = new Map<string, { exports: unknown }>();
  const savers: ((event: string) => void)[] = [];

  function require(name: string): unknown {
    if (!name.startsWith('./')) return builtin(name);
    const known = modules.get(name);
    if (known) return known.exports;
    const filename = fileOf(name);
    const cacheFile = cacheFolder && join(cacheFolder, name);
    // V8 itself checks only the length of the source.
    const key = `${BUILD} ${process.version} ${stampOf(filename)} `;
    const stored = cacheFile ? readCache(cacheFile, key) : undefined;
    const source = `(function(module,require){${readScript(filename)}\n})`;
    const script = new Script(source, { filename, cachedData: stored?.code });
    const learnt = stored && !script.cachedDataRejected ? stored.learnt : [];
    savers.push((event) => {
      if (!cacheFile || learnt.filter((each) => each === event).length >= LEARNING_RUNS) return;
      writeCache(cacheFile, `${key}${[...learnt, event]}`, script.createCachedData());
    });

    const module = { exports: {} };
    modules.set(name, module);
    (script.runInThisContext() as Wrapper)(module, require);
    return module.exports;
  }

  return {
    require,
    saveCodeCache(event) {
      try {
        for (const save of savers) save(event);
      } catch {
        // It only saves time.
      }
    },
  };
}

function readScript(filename: string): string {
  try {
    return readFileSync(filename, 'utf8');
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
    throw new Error(`${filename} is missing: only the parts that are installed and switched on are vendored.`);
  }
}

const HEADER_BYTES = 1024;

function readCache(file: string, key: string): { learnt: string[]; code: Buffer } | undefined {
  try {
    const bytes = readBytes(file);
    const header = bytes?.toString('latin1', 0, HEADER_BYTES).trimEnd();
    if (!bytes || !header?.startsWith(key)) return undefined;
    const [learnt = '', sum] = header.slice(key.length).split(' ');
    const code = bytes.subarray(HEADER_BYTES);
    // V8 would crash on damaged code rather than reject it.
    return Number(sum) === checksum(code) ? { learnt: learnt.split(','), code } : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(file: string, header: string, code: Buffer): void {
  writeAtomically(file, Buffer.concat([Buffer.from(`${header} ${checksum(code)}`.padEnd(HEADER_BYTES)), code]));
}

/** Samples the bytes: enough to notice a cut, zeroed or overwritten file, at no cost that shows. */
function checksum(code: Buffer): number {
  let sum = code.length;
  for (let at = code.length - 1; at >= 0; at -= 251) sum = (Math.imul(sum, 31) + (code[at] as number)) | 0;
  return sum;
}
