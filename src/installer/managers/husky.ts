import { join } from 'node:path';
import { GIT_HOOKS, type GitHook } from '../../config/git-hooks.ts';
import type { Folder } from '../../project/folders.ts';
import { nameOf, parentOf } from '../../shared/paths.ts';
import { plainHooks } from '../detect/plain-hooks.ts';
import type { Project } from '../detect/types.ts';
import { runsOnInstall } from './detection.ts';
import { linesWithWorktreeRepair } from './generated-folder.ts';
import { type ScriptFolder, scriptEditor, scriptFiles, scriptInsertions } from './script-folder.ts';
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

/** Tells how Husky's scripts are run. Before version 9, git runs them itself, and each loads Husky's helper. */
function describeScriptFolder({ folders, hooksFolder }: Project, place: string): ScriptFolder {
  const scripts = GIT_HOOKS.map((hook) => folders(place).text(hook) ?? '');
  const major = /"husky"\s*:\s*"\D*(\d+)/.exec(folders('').text('package.json') ?? '')?.[1];
  const direct = major ? Number(major) < 9 : hooksFolder.relative === place;
  const loadsHelper = direct && (major !== undefined || scripts.some((script) => script.includes('husky.sh')));
  return { place, header: loadsHelper ? OLD_HEADER : direct ? '#!/bin/sh\n' : '', direct };
}

/** The hooks in git's own folder that Husky's scripts have to call, since git stops reading it once Husky is active. */
function displacedHooks(project: Project, place: string): GitHook[] {
  const adopted = project.manifest?.git?.adopted ?? !project.folders('').has('.husky');
  const earlier = adopted ? plainHooks(project, join(project.checkout.commonDir, 'hooks')) : [];
  const scripts = project.folders(place);
  return GIT_HOOKS.filter((hook) => earlier.includes(hook) || scripts.text(hook)?.includes('hookwright_earlier'));
}

function callDisplacedHook(hook: GitHook): string {
  return `hookwright_earlier=$(git rev-parse --git-common-dir)/hooks/${hook}; [ ! -x "$hookwright_earlier" ] || "$hookwright_earlier" "$@"`;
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
    const folder = describeScriptFolder(project, place);
    const lines = linesWithWorktreeRepair(place, hooks);
    for (const hook of displacedHooks(project, place)) {
      lines.set(hook, [...(lines.get(hook) ?? []), callDisplacedHook(hook)]);
    }
    return {
      insertions: scriptInsertions(project, folder, lines),
      hooks,
      activatesItself: (each) => runsOnInstall(each, /husky/),
    };
  },
};
