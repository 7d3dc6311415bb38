import { AGENTS } from '../../agents/registry.ts';
import type { Project } from '../detect/types.ts';
import { editorFor } from '../exclusions/entry.ts';
import { installedEntries } from '../exclusions/installed.ts';
import { MANAGERS } from '../managers/registry.ts';
import { settingsEditor } from './agent-settings.ts';
import { prepareEditor } from './prepare-script.ts';
import { turboEditor } from './turbo.ts';
import type { Editor } from './types.ts';

/** The editors with these ids, whichever part they belong to. */
export function editorsNamed(project: Project, ids: string[]): Editor[] {
  if (ids.length === 0) return [];
  const all = [
    ...MANAGERS.map(({ editor }) => editor),
    turboEditor,
    prepareEditor('prepare'),
    prepareEditor('prepare-husky'),
    ...AGENTS.map(settingsEditor),
    ...installedEntries(project).map(editorFor),
  ];
  return ids.flatMap((id) => all.find((editor) => editor.id === id) ?? []);
}
