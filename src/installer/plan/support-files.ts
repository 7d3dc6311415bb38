import type { Runtime } from '../../shared/manifest.ts';
import type { Project } from '../detect/types.ts';
import { printJson } from '../edit/json.ts';
import { FOLDER_CONFIGS } from '../exclusions/folder-configs.ts';

const SCOPE = { private: true, description: 'Keeps these scripts CommonJS in any project.', type: 'commonjs' };

/** The files in our folder that tell other programs how to treat it. Without a project, all that there can be. */
export function supportFiles(runtime: Runtime, project?: Project): Record<string, string> {
  const configs = FOLDER_CONFIGS.filter(({ isUsed }) => !project || isUsed(project));
  return {
    // Code hosts fold generated files away, and the launchers are there to be read.
    '.gitattributes': `* text eol=lf export-ignore${runtime === 'vendored' ? ' linguist-generated' : ''}\n`,
    // The project's own patterns may match our names.
    '.gitignore': '!*\n',
    '.npmignore': '*\n',
    // Linters of package.json ask a private package for these keys, in this order.
    'package.json': `${printJson(SCOPE, { indent: project?.style.indent ?? '  ', ending: '\n' })}\n`,
    ...Object.fromEntries(configs.flatMap(({ files }) => Object.entries(files))),
  };
}
