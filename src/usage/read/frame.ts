import { posix } from 'node:path';
import type { Folders } from '../../project/folders.ts';
import type { HookSource } from '../../tools/hook-environments.ts';
import type { FileFilter, Provenance, Source, ToolUse } from '../types.ts';

/** Stands in a command for the files that a hook passes to it. */
export const GIVEN_FILES = '\uFDD6';
/** Stands for the absolute path of the repository. */
export const TOP = '/\uFDD7';

/** All that reading may look at. */
export interface ProjectReader {
  folders: Folders;
  /** The text of a hook repository's .pre-commit-hooks.yaml, where pre-commit or prek has cloned it. */
  hookManifest(source: HookSource): string | undefined;
}

/** The file in which a command is written, and where to begin looking for it. */
export interface TextPosition {
  file: string;
  offset: number;
}

type Inherited = 'advisory' | 'builds' | 'otherToolchain' | 'script' | 'hookSource' | 'launcher' | 'startedBy';

/** Where and why a command runs. */
export interface Frame extends ProjectReader, Omit<Provenance, 'source'>, Pick<ToolUse, Inherited> {
  folder: string;
  written: TextPosition;
  variables: Record<string, string>;
  /** `$1`, `$2` and so on. */
  parameters: string[];
  triggers: FileFilter[];
  /** It always runs, and its failure fails whatever started the chain. */
  certain: boolean;
  /** It looks only at what is staged. */
  staged?: boolean;
}

/** One command with its words expanded. */
export interface Call extends Frame {
  /** The bare name: `eslint` for `node_modules/.bin/eslint` and for `eslint@9`. */
  program: string;
  /** The program as it is written. */
  path: string;
  args: string[];
  source: Source;
}

/** Something that a command starts, and what differs for it. */
export interface Launch extends Partial<Frame> {
  /** Shell source, or a program and its arguments. */
  run: string | string[];
  /** The shell stops at the first failure. */
  errexit?: boolean;
  /** The package script that it is, when that is given no further arguments. */
  packageScript?: string;
}

/** What a kind of task file adds. */
export interface TaskRunner {
  /** The folder's tasks by name, each with the command that runs it. */
  tasks(frame: Frame): [name: string, command: string[]][];
  /** Undefined when the call is none of this runner's, or names no task that can be found. */
  launches(call: Call): Launch[] | undefined;
}

/** The path in the repository that a word names from `folder`. Undefined when it lies outside. */
export function resolvePath(folder: string, word: string): string | undefined {
  if (/^[/~]/.test(word) && !word.startsWith(TOP)) return undefined;
  const path = word.startsWith(TOP) ? posix.join('.', word.slice(TOP.length)) : posix.join(folder, word);
  return /^\.\.(?:\/|$)/.test(path) ? undefined : path.replace(/^\.(?:\/|$)|\/$/g, '');
}

export function absolutePath(path: string): string {
  return posix.join(TOP, path);
}

export function exists({ folders }: Pick<Frame, 'folders'>, path: string | undefined): path is string {
  return (
    path === '' || (path !== undefined && folders(posix.dirname(path).replace(/^\.$/, '')).has(posix.basename(path)))
  );
}

/** The folder that `cd` would lead to. Undefined when the repository has none such. */
export function resolveFolder(frame: Frame, word: string | undefined): string | undefined {
  const path = resolvePath(frame.folder, word ?? '.');
  return exists(frame, path) ? path : undefined;
}
