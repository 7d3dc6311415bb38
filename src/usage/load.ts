import type { Checkout } from '../git/checkout.ts';
import type { Folders } from '../project/folders.ts';
import { isMaterial } from '../project/projects.ts';
import { cachedReading } from './cache.ts';
import { readFolder } from './read/index.ts';
import { mayHoldCommands } from './sources.ts';
import type { FolderUsage, Usage } from './types.ts';

const NOTHING: FolderUsage = { uses: [], gaps: [], scripts: [] };

export function cachedUsage(checkout: Checkout, folders: Folders): Usage {
  return usageOf(folders, (path) => cachedReading(checkout, folders, path, (reader) => readFolder(reader, path)));
}

/** A `Usage` that reads each folder once, when it is first asked about. */
export function usageOf(folders: Folders, read: Usage): Usage {
  const known = new Map<string, FolderUsage>();
  return (path) => {
    const usage = known.get(path) ?? (mayHoldCommands(folders(path)) && !isMaterial(path) ? read(path) : NOTHING);
    known.set(path, usage);
    return usage;
  };
}
