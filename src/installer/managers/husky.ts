import { join } from 'node:path';
import { GIT_HOOKS } from '../../config/git-hooks.ts';
import type { Folder } from '../../project/folders.ts';
import { nameOf, parentOf } from '../../shared/paths.ts';
import { plainHooks } from '../detect/plain-hooks.ts';
import { installRuns } from './detection.ts';
import { linesWithWorktreeRepair } from './generated-folder.ts';
import { scriptEditor, scriptFiles, scriptInsertions } from './script-folder.ts';
import type { HookManager } from './types.ts';

const OLD_HEADER = '#!/usr/bin/env sh\n. "$(dirname -- "$0")/_/husky.sh"\n';

/** A folder other than `.husky`, named by the install script of the top package or of one just below it. */
function folderToActivate(top: Folder, files: string[]): string | undefined {
  const manifests = ['package.json', ...files.filter((path) => /^[^/]+\/package\.json$/.test(path))];
  const command = /"(?:prepare|postinstall)"\s*:\s*"[^"]*\bhusky(?: install)? +(?:\.\/)?([\w./-]+)/;
  return manifests
    .map((path) => command.exec(top.text(path) ?? '')?.[1])
    .find((folder) => folder && files.some((path) => parentOf(path) === folder));
}

export const husky: HookManager = {
  name: 'husky',
  editor: scriptEditor,
  files: scriptFiles,
  adoption: { npm: 'husky', place: '.husky', activate: [] },

  find({ hooksFolder: { relative = '' }, top, vitePlusFolder, files }) {
    const place = nameOf(relative) === '_' ? parentOf(relative) : relative;
    const isVitePlus = place === (vitePlusFolder ?? '.vite-hooks');
    const generated = top.has(`${place}/_/husky.sh`) || nameOf(place) === '.husky';
    if (place && generated && !isVitePlus) return { name: 'husky', place, active: true };
    const planned = folderToActivate(top, files) ?? (top.has('.husky') ? '.husky' : undefined);
    return planned ? { name: 'husky', place: planned, active: false } : undefined;
  },

  wire(project, { place }, hooks) {
    const top = project.folders('');
    const scripts = GIT_HOOKS.map((hook) => project.folders(place).text(hook) ?? '');
    // Before version 9, git runs the scripts themselves, and each loads Husky's helper.
    const declared = /"husky"\s*:\s*"\D*(\d+)/.exec(top.text('package.json') ?? '')?.[1];
    const direct = declared ? Number(declared) < 9 : project.hooksFolder.relative === place;
    const loadsHelper = direct && (declared !== undefined || scripts.some((script) => script.includes('husky.sh')));
    const lines = linesWithWorktreeRepair(place, hooks);

    // Git stops reading its own hooks folder once Husky is active, so what ran there is called from here.
    const adopted = project.manifest?.git?.adopted ?? !top.has('.husky');
    const earlier = adopted ? plainHooks(project, join(project.checkout.commonDir, 'hooks')) : [];
    for (const hook of GIT_HOOKS.filter(
      (each, at) => earlier.includes(each) || scripts[at]?.includes('hookwright_earlier'),
    )) {
      const call = `hookwright_earlier=$(git rev-parse --git-common-dir)/hooks/${hook}; [ ! -x "$hookwright_earlier" ] || "$hookwright_earlier" "$@"`;
      lines.set(hook, [...(lines.get(hook) ?? []), call]);
    }
    const header = loadsHelper ? OLD_HEADER : direct ? '#!/bin/sh\n' : '';
    return {
      insertions: scriptInsertions(project, { place, header, direct }, lines),
      hooks,
      activatesItself: installRuns(top, /husky/),
    };
  },
};
