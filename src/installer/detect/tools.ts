import type { Config } from '../../config/schema/config.ts';
import type { Folders } from '../../project/folders.ts';
import { unique, uniqueBy } from '../../shared/collections.ts';
import { foldersUpFrom, nameOf, parentOf } from '../../shared/paths.ts';
import { configuredTools } from '../../tools/configured.ts';
import { homeFolder, isDependency, markerFile } from '../../tools/markers.ts';
import type { DetectedTool, Surroundings } from './types.ts';

const DECLARES_PACKAGES = /^(?:package\.json|pyproject\.toml|requirements.*\.txt)$/;

/** Each tool that the hooks will run, with the outermost folder that uses it. */
export function detectTools({ files, locate }: Surroundings, folders: Folders, config: Config): DetectedTool[] {
  const tools = configuredTools(config).filter((tool) => !tool.inspect);
  const markers = new Set(tools.flatMap((tool) => tool.markers.map(markerFile)));
  const telling = files.filter((path) => markers.has(nameOf(path)) || DECLARES_PACKAGES.test(nameOf(path)));
  const candidates = unique(['', ...telling.map(parentOf)]).sort((a, b) => a.length - b.length);

  const found = tools.flatMap((tool): DetectedTool[] => {
    for (const candidate of candidates) {
      const folder = homeFolder(tool, folders, candidate) ?? (tool.forced ? '' : undefined);
      if (folder === undefined) continue;
      const located = locate(tool.program, folder);
      const declared = foldersUpFrom(folder).some((path) => isDependency(tool, folders(path)));
      if (!tool.needs || tool.forced || declared || (tool.needs === 'installation' && located)) {
        return [{ tool, folder, located }];
      }
    }
    return [];
  });
  return uniqueBy(found, ({ tool }) => `${tool.name} ${tool.program.bin}`).filter(
    ({ tool, folder }) => !found.some((other) => other.folder === folder && other.tool.replaces?.includes(tool.name)),
  );
}
