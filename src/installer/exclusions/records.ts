// In a plan, each exclusion is one of its file's editors. The stored manifest gives each a line of its own.
import { groupBy } from '../../shared/collections.ts';
import type { FileRecord, Manifest } from '../../shared/manifest.ts';

export interface Entry {
  path: string;
  /** The setting, with dots between its steps; `LINE` or `NPM_LINE` in a file that is a list of lines. */
  key: string;
  item: string;
}

/** `exclusions` has, for each item that we added, the settings that hold it. */
type StoredRecord = FileRecord & { exclusions?: Record<string, string> };
export type StoredManifest = Omit<Manifest, 'files'> & { files: Record<string, StoredRecord> };

const ID = /([\w.-]+)=(\S+)/g;

/** Spaces separate the ids in a record, so an id holds none. */
export function idOf({ key, item }: Omit<Entry, 'path'>): string {
  return `${key}=${item.replaceAll(' ', '%20')}`;
}

export function recordedEntries(manifest: Manifest | undefined): Entry[] {
  return Object.entries(manifest?.files ?? {}).flatMap(([path, { editors }]) => entriesIn(path, editors));
}

function entriesIn(path: string, editors: string): Entry[] {
  return [...editors.matchAll(ID)].map(([, key = '', item = '']) => ({ path, key, item: item.replaceAll('%20', ' ') }));
}

export function toStored(manifest: Manifest): StoredManifest {
  const files = Object.entries(manifest.files).map(([path, record]): [string, StoredRecord] => {
    const byItem = [...groupBy(entriesIn(path, record.editors), ({ item }) => item)];
    if (byItem.length === 0) return [path, record];
    const exclusions = Object.fromEntries(byItem.map(([item, group]) => [item, group.map(({ key }) => key).join(' ')]));
    return [path, { ...record, editors: wordsIn(record.editors.replace(ID, '')).join(' '), exclusions }];
  });
  return { ...manifest, files: Object.fromEntries(files) };
}

export function fromStored(manifest: StoredManifest): Manifest {
  const files = Object.entries(manifest.files).map(([path, { exclusions = {}, ...record }]): [string, FileRecord] => {
    const ids = Object.entries(exclusions).flatMap(([item, keys]) => wordsIn(keys).map((key) => idOf({ key, item })));
    return [path, { ...record, editors: [...wordsIn(record.editors), ...ids].sort().join(' ') }];
  });
  return { ...manifest, files: Object.fromEntries(files) };
}

function wordsIn(text: string): string[] {
  return text.split(' ').filter(Boolean);
}
