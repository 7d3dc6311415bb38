import type { FileEdit } from '../../shared/file-state.ts';
import type { FileRecord, Runtime } from '../../shared/manifest.ts';

/** One kind of entry that we put into a user's file. */
export interface Editor {
  /** Kept in the manifest. */
  id: string;
  /** `git`, or the name of an agent. */
  part: string;
  /** The text without our entries. */
  strip(text: string, path: string, record: Partial<FileRecord>): string;
  /** Whether a file that we created holds nothing of the user's. */
  isBlank(text: string): boolean;
}

export interface Insertion {
  path: string;
  editor: Editor;
  /** The text with our entries, and the same text when they are all there. It may note what it replaced in `record`. */
  add(text: string, record: Partial<FileRecord>): string;
  /** For a new file. */
  mode?: number;
  /** It does not work unless it is executable. */
  executable?: boolean;
  /** The file cannot take our lines, so it is renamed and called by one of ours. */
  movesAside?: boolean;
}

export interface FileChange extends FileEdit {
  kind: 'file';
  /** A generated file of ours, whose content the preview leaves out. */
  generated?: boolean;
  /** After a deletion, folders up to this one go too if they are empty. */
  pruneUpTo?: string;
}

export type Change =
  | FileChange
  /** With `isList`, the key's other values stay. */
  | { kind: 'git-config'; key: string; before?: string; after?: string; isList?: boolean }
  | { kind: 'command'; argv: string[] }
  /** Caches and generated folders, deleted last and not restored on failure. */
  | { kind: 'purge'; path: string };

export interface Plan {
  changes: Change[];
  notes: string[];
}

/** What is to be installed when the plan has been applied. Parts that it does not name stay as they are. */
export interface Goal {
  git?: boolean;
  agents: Record<string, boolean>;
  statusLine?: boolean;
  /** Left out, it stays as it is. */
  runtime?: Runtime;
  /** The folder that `init` was started in. Only with it are projects below the top looked for. */
  startedIn?: string;
  /** A hook manager that `--manager` brings in, and whether its package came with it. */
  adopt?: { name: string; addedPackage: boolean };
}

/** The files that ship with this program. */
export interface Assets {
  version: string;
  /** By their name in .hookwright. */
  scripts: Record<string, string>;
  /** The entry script that starts the installed package, with its blanks. */
  launcher: string;
  schema: unknown;
  starterConfig: string;
}
