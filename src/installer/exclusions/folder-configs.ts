import { textAt } from '../../usage/read/documents.ts';
import type { Project } from '../detect/types.ts';
import { linesNaming } from './commands.ts';
import { cspellConfigs } from './cspell.ts';

interface FolderConfig {
  files: Record<string, string>;
  isUsed(project: Project): boolean;
}

/** The tools that take a config in our own folder, and so need no edit to the project's. */
export const FOLDER_CONFIGS: FolderConfig[] = [
  {
    // typos reads the first for a file that it is given, and the second when it walks the project.
    files: { '.typos.toml': '[default]\ncheck-file = false\n', '.ignore': '*\n' },
    isUsed: (project) =>
      ['typos.toml', '_typos.toml', '.typos.toml'].some(project.folders('').has) ||
      linesNaming(project, 'typos').length > 0,
  },
  {
    files: { 'cspell.json': '{\n  "enabled": false\n}\n' },
    isUsed: (project) => cspellConfigs({ project, text: (path) => textAt(project.folders, path) }).length > 0,
  },
];
