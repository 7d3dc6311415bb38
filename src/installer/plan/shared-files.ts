import { groupBy, unique, uniqueBy } from '../../shared/collections.ts';
import { isSameState } from '../../shared/file-state.ts';
import type { FileRecord } from '../../shared/manifest.ts';
import { foldersUpFrom, nameOf, parentOf } from '../../shared/paths.ts';
import { CHAINED_SUFFIX } from '../../wiring/shims.ts';
import type { Project } from '../detect/types.ts';
import { layoutBetween, withLayout } from '../edit/layout.ts';
import type { Draft, TextFile } from './draft.ts';
import { formatForProject } from './format.ts';
import { editorsNamed } from './known-editors.ts';
import type { Editor, Insertion } from './types.ts';

export interface SharedFiles {
  insertions: Insertion[];
  /** The editors of the parts being planned: their entries go from every file that has no insertion for them. */
  editors: Editor[];
  /** Where such entries may be, besides what the manifest lists. */
  candidates: { path: string; editor: Editor }[];
}

/** Plans our entries in the files that we share with the user, and gives the manifest's new records. */
export async function planSharedFiles(
  project: Project,
  draft: Draft,
  parts: SharedFiles[],
): Promise<Record<string, FileRecord>> {
  const records = project.manifest?.files ?? {};
  const editors = parts.flatMap((part) => part.editors);
  const candidates = parts.flatMap((part) => part.candidates);
  const wanted = groupBy(
    parts.flatMap((part) => part.insertions),
    ({ path }) => path,
  );
  const paths = unique([...wanted.keys(), ...Object.keys(records), ...candidates.map(({ path }) => path)]).sort();

  const entries = await Promise.all(
    paths.map(async (path): Promise<[string, FileRecord][]> => {
      const record = records[path];
      const ids = record?.editors.split(' ') ?? [];
      const recorded = editors.filter(({ id }) => ids.includes(id));
      // The entries of parts that this run does not plan.
      const kept = ids.filter((id) => !recorded.some((editor) => editor.id === id));
      const unrecorded = candidates
        .filter((candidate) => candidate.path === path && mentionsUs(project, path))
        .map(({ editor }) => editor);
      const present = uniqueBy([...recorded, ...unrecorded], ({ id }) => id);
      const own = wanted.get(path);
      if (own) return [[path, await insertEntries(project, draft, own, present, record, kept)]];
      if (present.length > 0) removeEntries(draft, path, present, record ?? {});
      return record && kept.length > 0 ? [[path, { ...record, editors: kept.join(' ') }]] : [];
    }),
  );
  return Object.fromEntries(entries.flat());
}

function mentionsUs({ folders }: Project, path: string): boolean {
  return /hookwright/.test(folders(parentOf(path)).text(nameOf(path)) ?? '');
}

function stripAll(text: string, path: string, editors: Editor[], record: Partial<FileRecord>): string {
  return editors.reduce((current, editor) => editor.strip(current, path, record), text);
}

/** Plans our entries in one file, and gives its record for the manifest. The editors in `kept` stay as they are. */
async function insertEntries(
  project: Project,
  draft: Draft,
  insertions: Insertion[],
  present: Editor[],
  earlier: FileRecord | undefined,
  kept: string[],
): Promise<FileRecord> {
  const first = insertions[0] as Insertion;
  const { path } = first;
  const editors = insertions.map(({ editor }) => editor);
  if (first.movesAside) moveAside(draft, path);

  const file = draft.open(path);
  const current = file.text ?? '';
  const record: FileRecord = {
    ...structuredClone(earlier),
    editors: [...kept, ...editors.map(({ id }) => id)].sort().join(' '),
  };
  const outdated = present.filter(({ id }) => !editors.some((editor) => editor.id === id));
  const added = insertions.reduce((text, { add }) => add(text, record), stripAll(current, path, outdated, record));
  const mode = wantedMode(file, first);
  if (added === current) {
    file.save(current, { mode });
    return record;
  }

  const next = await formatForProject(project, path, added, file.text);
  file.save(next, { mode });
  if (file.text === undefined) {
    const createdFolder = outermostMissingFolder(project, path) ?? record.createdFolder;
    return { ...record, created: true, createdFolder, layout: undefined };
  }
  // The layout is that of the text with no entries of any part.
  const all = [...editors, ...editorsNamed(project, kept)];
  const original = withLayout(stripAll(current, path, [...all, ...outdated], earlier ?? {}), earlier?.layout);
  return { ...record, layout: layoutBetween(stripAll(next, path, all, record), original) };
}

/** Renames the user's script so that ours can take its place, unless an earlier run has done so. */
function moveAside(draft: Draft, path: string): void {
  const place = draft.locate(path);
  if (draft.read(place + CHAINED_SUFFIX)) return;
  draft.apply([{ path: place + CHAINED_SUFFIX, after: draft.read(place) }, { path: place }]);
}

function wantedMode(file: TextFile, { mode, executable }: Insertion): number | undefined {
  if (file.text === undefined) return mode;
  return executable && process.platform !== 'win32' ? (file.mode ?? 0) | 0o100 : file.mode;
}

function outermostMissingFolder({ folders }: Project, path: string): string | undefined {
  return foldersUpFrom(parentOf(path))
    .filter((folder) => folder && !folders(parentOf(folder)).has(nameOf(folder)))
    .at(-1);
}

function removeEntries(draft: Draft, path: string, editors: Editor[], record: Partial<FileRecord>): void {
  const place = draft.locate(path);
  const chained = draft.read(place + CHAINED_SUFFIX);
  if (chained && isSameState(chained, draft.read(place))) {
    // An earlier run was killed after it had put the script back.
    draft.apply([{ path: place + CHAINED_SUFFIX }]);
    return;
  }
  const file = draft.open(path);
  if (file.text === undefined) return;
  const stripped = stripAll(file.text, path, editors, record);
  // With no record, a file that holds nothing but our entries was ours.
  const wasOurs = record.created ?? (record.editors === undefined && stripped !== file.text);
  if (!wasOurs || !editors.every(({ isBlank }) => isBlank(stripped))) {
    file.save(withLayout(stripped, record.layout));
    return;
  }
  file.save(undefined, { pruneUpTo: record.createdFolder && draft.locate(record.createdFolder) });
  if (chained) draft.apply([{ path: place, after: chained }, { path: place + CHAINED_SUFFIX }]);
}
