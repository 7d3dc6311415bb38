// The config is read only through a `Disk`, which notes each answer. A result holds as long as the answers do.
import type { Stats } from 'node:fs';
import { join } from 'node:path';
import { digest } from '../shared/collections.ts';
import { errorCode } from '../shared/errors.ts';
import { unlessAbsent } from '../shared/files.ts';
import { decodeText } from '../shared/text.ts';

export interface ConfigFs {
  lstatSync(path: string, options: { throwIfNoEntry: false }): Stats | undefined;
  readFileSync(path: string): Buffer;
  readdirSync(path: string): string[];
  realpathSync(path: string): string;
}

/** What is at a path. */
export interface Entry {
  real: string;
  isFolder?: boolean;
  text?: string;
  /** Why a file has no text. */
  fault?: string;
}

export interface Disk {
  entry(path: string): Entry | undefined;
  /** A file that is too large to read again at each hook run. Its time and size stand for it. */
  largeFile(path: string): Buffer | undefined;
  /** The paths of the folders in a folder, less the hidden ones. */
  subfolders(path: string): string[];
  answers: Answer[];
}

export type Answer = [question: keyof typeof QUESTIONS, path: string, answer: string];

/** Enough for the parser to see that a file is over its limit, in any encoding. */
export const MAX_BYTES = 4_100_000;

const QUESTIONS = {
  entry: (fs: ConfigFs, path: string): string => digestOf(readEntry(fs, path)),
  stamp: (fs: ConfigFs, path: string): string => {
    const stat = statAt(fs, path) && unlessAbsent(() => statAt(fs, fs.realpathSync(path)));
    return stat ? `${stat.ino}:${stat.size}:${stat.mtimeMs}:${stat.ctimeMs}` : '';
  },
  names: (fs: ConfigFs, path: string): string => digestOf(visibleNames(fs, path)),
};

export function openDisk(fs: ConfigFs): Disk {
  const answers: Answer[] = [];
  const entries = new Map<string, Entry | undefined>();
  return {
    answers,
    entry(path) {
      if (!entries.has(path)) {
        entries.set(path, readEntry(fs, path));
        answers.push(['entry', path, digestOf(entries.get(path))]);
      }
      return entries.get(path);
    },
    largeFile(path) {
      const stamp = QUESTIONS.stamp(fs, path);
      answers.push(['stamp', path, stamp]);
      return stamp ? unlessAbsent(() => fs.readFileSync(path)) : undefined;
    },
    subfolders(path) {
      const names = visibleNames(fs, path);
      answers.push(['names', path, digestOf(names)]);
      return names.map((name) => join(path, name)).filter((each) => statAt(fs, each)?.isDirectory());
    },
  };
}

export function answersHold(fs: ConfigFs, answers: Answer[]): boolean {
  try {
    return answers.every(([question, path, answer]) => QUESTIONS[question](fs, path) === answer);
  } catch {
    return false;
  }
}

function digestOf(value: unknown): string {
  return value === undefined ? '' : digest(JSON.stringify(value));
}

/** A folder that may not be entered, such as another user's home in a container, holds nothing for us. */
function statAt(fs: ConfigFs, path: string): Stats | undefined {
  try {
    return fs.lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function visibleNames(fs: ConfigFs, path: string): string[] {
  return (unlessAbsent(() => fs.readdirSync(path)) ?? []).filter((name) => !name.startsWith('.')).sort();
}

function readEntry(fs: ConfigFs, path: string): Entry | undefined {
  const named = statAt(fs, path);
  if (!named) return undefined;
  try {
    const real = unlessAbsent(() => fs.realpathSync(path));
    const stat = real && named.isSymbolicLink() ? statAt(fs, real) : named;
    if (!real || !stat) return undefined;
    if (!stat.isFile()) return { real, isFolder: stat.isDirectory(), fault: 'is not a file' };
    if (stat.size > MAX_BYTES) return { real, fault: 'is larger than 1 MB' };
    const bytes = fs.readFileSync(real);
    return { real, text: decodeText(bytes) ?? bytes.toString() };
  } catch (error) {
    return { real: path, fault: `cannot be read (${errorCode(error)})` };
  }
}
