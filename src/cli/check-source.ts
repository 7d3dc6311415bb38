import type { DetectedCheck, Project } from '../installer/detect/types.ts';
import { CONFIG_FILE, foldersUpFrom, inFolder } from '../shared/paths.ts';
import { lineAt } from '../shared/text.ts';
import { markerFile, markerOffset } from '../tools/markers.ts';
import type { Source } from '../usage/types.ts';

const DEPENDENCY_FILES = /^(?:package\.json|pyproject\.toml|Gemfile|Pipfile|setup\.cfg|.*requirements.*\.(?:txt|in))$/;

/** The command, or else the entry, config or dependency that shows the tool to be in use. */
export function sourceOf({ tool, folder, use }: DetectedCheck, { folders, effectiveConfig }: Project): Source {
  if (use) return use.source;
  const entry = effectiveConfig.origins[`tools.${tool.name}`];
  if (entry && (tool.forced || tool.asked.length > 0)) return entry;
  const { npm, pypi, gem } = tool.program;
  const above = foldersUpFrom(folder).map(folders);
  const place = (path: string, name: string, offset: (text: string) => number): Source[] => {
    const text = folders(path).text(name);
    const at = text === undefined ? -1 : offset(text);
    return at === -1 ? [] : [{ file: inFolder(path, name), line: lineAt(text as string, at) }];
  };
  const [found = { file: CONFIG_FILE, line: 1 }] = [
    ...above.flatMap(({ path }) =>
      tool.markers.flatMap((marker) => place(path, markerFile(marker), (text) => markerOffset(marker, text))),
    ),
    ...above.flatMap(({ path, names }) =>
      [...names()]
        .filter((name) => DEPENDENCY_FILES.test(name))
        .flatMap((name) =>
          place(path, name, (text) => text.indexOf(name === 'package.json' ? `"${npm}"` : String(pypi ?? gem))),
        ),
    ),
    ...place(folder, `.venv/bin/${tool.program.bin}`, () => 0),
  ];
  return found;
}
