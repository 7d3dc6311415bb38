import { groupBy, unique, uniqueBy } from '../../shared/collections.ts';
import { isSameState } from '../../shared/file-state.ts';
import type { FileRecord } from '../../shared/manifest.ts';
import { foldersUpFrom, nameOf, parentOf } from '../../shared/paths.ts';
import { CHAINED } from '../../wiring/shims.ts';
import type { Project } from '../detect/types.ts';
import { layoutBetween, withLayout } from '../edit/layout.ts';
import type { Draft } from './draft.ts';
import { polish } from './format.ts';
import type { Editor, Insertion } from './types.ts';

export interface SharedFiles {
  insertions: Insertion[];
  /** The editors of the parts being planned: their entries go from every file that has no insertion for them. */
  editors: Editor[];
  /** Where such entries may be, besides what the manifest lists. */
  suspects: { path: string; editor: Editor }[];
}

/** Plans our entries in the files that we share with the user, and gives the manifest's new records. */
export async function planSharedFiles(
  project: Project,
  draft: Draft,
  parts: SharedFiles[],
): Promise<Record<string, FileRecord>> {
  const records = project.manifest?.files ?? {};
  const editors = parts.flatMap((part) => part.editors);
  const suspects = parts.flatMap((part) => part.suspects);
  const wanted = groupBy(
    parts.flatMap((part) => part.insertions),
    ({ path }) => path,
  );
  const paths = unique([...wanted.keys(), ...Object.keys(records), ...suspects.map(({ path }) => path)]).sort();

  const entries = await Promise.all(
    paths.map(async (path): Promise<[string, FileRecord][]> => {
      const record = records[path];
      const recorded = editors.filter(({ id }) => record?.editors.split(' ').includes(id));
      const suspected = suspects
        .filter((suspect) => suspect.path === path && mentionsUs(project, path))
        .map(({ editor }) => editor);
      const present = uniqueBy([...recorded, ...suspected], ({ id }) => id);
      const own = wanted.get(path);
      if (own) return [[path, await insert(project, draft, own, present, record)]];
      if (present.length > 0) takeOut(draft, path, present, record ?? {});
      return record && recorded.length === 0 ? [[path, record]] : [];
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

async function insert(
  project: Project,
  draft: Draft,
  insertions: Insertion[],
  present: Editor[],
  earlier: FileRecord | undefined,
): Promise<FileRecord> {
  const { path, mode, executable, movesAside } = insertions[0] as Insertion;
  const editors = insertions.map(({ editor }) => editor);
  const place = draft.locate(path);
  if (movesAside && !draft.read(place + CHAINED)) {
    draft.apply([{ path: place + CHAINED, after: draft.read(place) }, { path: place }]);
  }

  const file = draft.open(path);
  const current = file.text ?? '';
  const record: FileRecord = { ...structuredClone(earlier), editors: editors.map(({ id }) => id).join(' ') };
  const outdated = present.filter(({ id }) => !editors.some((editor) => editor.id === id));
  const added = insertions.reduce((text, { add }) => add(text, record), stripAll(current, path, outdated, record));
  const wantedMode =
    file.text === undefined ? mode : executable && process.platform !== 'win32' ? (file.mode ?? 0) | 0o100 : file.mode;
  if (added === current) {
    file.save(current, { mode: wantedMode });
    return record;
  }

  const next = await polish(project, path, added, file.text);
  file.save(next, { mode: wantedMode });
  if (file.text === undefined) {
    const missing = foldersUpFrom(parentOf(path)).filter(
      (folder) => folder && !project.folders(parentOf(folder)).has(nameOf(folder)),
    );
    return { ...record, created: true, createdFolder: missing.at(-1) ?? record.createdFolder, layout: undefined };
  }
  const original = withLayout(stripAll(current, path, [...editors, ...outdated], earlier ?? {}), earlier?.layout);
  return { ...record, layout: layoutBetween(stripAll(next, path, editors, record), original) };
}

function takeOut(draft: Draft, path: string, editors: Editor[], record: Partial<FileRecord>): void {
  const place = draft.locate(path);
  const chained = draft.read(place + CHAINED);
  if (chained && isSameState(chained, draft.read(place))) {
    // An earlier run was killed after it had put the script back.
    draft.apply([{ path: place + CHAINED }]);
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
  if (chained) draft.apply([{ path: place, after: chained }, { path: place + CHAINED }]);
}
