import { runsOnInstall } from './detection.ts';
import { linesWithWorktreeRepair } from './generated-folder.ts';
import { scriptEditor, scriptFiles, scriptInsertions } from './script-folder.ts';
import type { HookManager } from './types.ts';

const ACTIVATES = /\bvp (?:config|hooks enable)/;

export const vitePlus: HookManager = {
  name: 'vite-plus',
  editor: scriptEditor,
  files: scriptFiles,

  find({ hooksFolder, top, vitePlusFolder }) {
    const place = vitePlusFolder ?? '.vite-hooks';
    const active = hooksFolder.relative === `${place}/_`;
    return active || top.has(place) || runsOnInstall(top, ACTIVATES) ? { name: 'vite-plus', place, active } : undefined;
  },

  wire: (project, { place }, hooks) => ({
    insertions: scriptInsertions(project, { place, header: '', direct: false }, linesWithWorktreeRepair(place, hooks)),
    hooks,
    activatesItself: (folder) => runsOnInstall(folder, ACTIVATES),
  }),
};
