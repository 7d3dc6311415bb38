import type { Folder } from '../../project/folders.ts';
import { MANIFEST_FILE } from '../../shared/paths.ts';
import { parseManifest } from '../detect/manifest.ts';
import { hasGeneratedHooks, runsOnInstall } from './detection.ts';
import { launchLines, scriptEditor, scriptFiles, scriptInsertions } from './script-folder.ts';
import type { HookManager } from './types.ts';

const NAME = 'core.hooksPath';

/** The hooks folder that the manifest names. Git config is not cloned, so a teammate's clone has no other record. */
function folderInManifest(top: Folder): string | undefined {
  const manifest = parseManifest(top.text(MANIFEST_FILE) ?? '');
  const script =
    manifest?.git?.manager === NAME && Object.keys(manifest.files).find((path) => path.endsWith('/pre-commit'));
  return script && top.has(script) ? script.slice(0, script.lastIndexOf('/')) : undefined;
}

/** A folder of the project's own scripts that `core.hooksPath` points to. */
export const hooksPath: HookManager = {
  name: NAME,
  editor: scriptEditor,
  files: scriptFiles,

  find(host) {
    const {
      hooksFolder: { relative },
      top,
    } = host;
    const belongsToAnother =
      /(?:^|\/)(?:_|\.husky)$/.test(relative ?? '') ||
      top.has(`${relative}/_/husky.sh`) ||
      ['lefthook', 'pre-commit', 'simple-git-hooks'].some((name) => hasGeneratedHooks(host, name));
    if (relative && !belongsToAnother) return { name: NAME, place: relative, active: true };

    const place = folderInManifest(top);
    return place === undefined ? undefined : { name: NAME, place, active: false };
  },

  wire: (project, { place }, hooks) => ({
    insertions: scriptInsertions(project, { place, header: '#!/bin/sh\n', direct: true }, launchLines(hooks)),
    hooks,
    activatesItself: (folder) => runsOnInstall(folder, /core\.hooksPath/i),
  }),
};
