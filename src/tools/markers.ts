import type { Folder, Folders } from '../project/folders.ts';
import { foldersUpFrom } from '../shared/paths.ts';
import type { Marker, Tool } from './types.ts';

const REQUIREMENTS = /^(?:pyproject\.toml|Pipfile|setup\.cfg|[\w.-]*requirements[\w.-]*\.(?:txt|in))$/;
/** A name that starts a line or an item of a list. A setting's value, as in `profile = "black"`, is neither. */
const REQUIREMENT = /(?:^[ \t]*["']?|[[,][ \t]*["'])([\w-]+)(?:\[[^\]\n]*\])?[ \t]*(?=[=<>~!;@"'#(]|\r?$)/gm;
/** What follows a name that only some Pythons or systems install: an environment marker, or Poetry's and Pipenv's keys. */
const CONDITION =
  /^(?:[^"';\n]*;[ \t(]*(?:python|sys|os|platform|implementation)|=[ \t]*\{[^\n]*\b(?:markers|python|platform)[ \t]*=)/;

type AnswerCache = WeakMap<Folder, Map<Tool, boolean>>;

const requirements = new WeakMap<Folder, Map<string, boolean>>();
const configs: AnswerCache = new WeakMap();
const dependencies: AnswerCache = new WeakMap();

/** A marker for a table of pyproject.toml, such as `[tool.black]`, or any table under it. */
export function pyproject(name: string): Marker {
  return { file: 'pyproject.toml', holds: new RegExp(`^[ \\t]*\\[+\\s*tool\\.${name}[\\].\\s]`, 'm') };
}

export function markerFile(marker: Marker): string {
  return typeof marker === 'string' ? marker : marker.file;
}

/** Where in its file a marker stands, or -1. */
export function markerOffset(marker: Marker, text: string): number {
  return typeof marker === 'string' ? 0 : text.search(marker.holds);
}

export function hasConfig(tool: Tool, folder: Folder): boolean {
  return tool.markers.some((marker) =>
    typeof marker === 'string'
      ? folder.has(marker)
      : folder.has(marker.file) && marker.holds.test(folder.text(marker.file) ?? ''),
  );
}

export function isDependency({ program: { npm, pypi, gem, bin } }: Tool, folder: Folder): boolean {
  if (npm && folder.dependsOn(npm)) return true;
  if (gem) {
    return (
      folder.has('Gemfile') &&
      new RegExp(`^[ \\t]*gem[ (]+["']${gem}(?:-[\\w-]+)?["']`, 'm').test(folder.text('Gemfile') ?? '')
    );
  }
  if (!pypi) return false;
  return pythonPackages(folder).has(pypi) || (bin === 'ruff' && folder.has('.venv') && hasInVenv(folder, bin));
}

/** Whether the project's install may rightly leave the tool out, on another Python or system. */
export function isConditionalDependency({ program: { pypi } }: Tool, folder: Folder): boolean {
  return pypi !== undefined && pythonPackages(folder).get(pypi) === false;
}

/** Each package that the folder names, and whether it is installed everywhere. */
function pythonPackages(folder: Folder): Map<string, boolean> {
  const known = requirements.get(folder);
  if (known) return known;
  const texts = [...folder.names()]
    .filter((name) => REQUIREMENTS.test(name))
    .flatMap((name) => {
      const text = withoutComments(folder.text(name) ?? '');
      return name === 'pyproject.toml' ? dependencySettings(text) : text;
    });
  const matches = texts.flatMap((text) => [...text.matchAll(REQUIREMENT)]);
  const names = new Map<string, boolean>();
  for (const { 0: whole, 1: written = '', index = 0, input = '' } of matches) {
    const name = written.toLowerCase().replaceAll('_', '-');
    names.set(name, names.get(name) || !CONDITION.test(input.slice(index + whole.length)));
  }
  requirements.set(folder, names);
  return names;
}

/** The settings of pyproject.toml that list what is installed. Other lists, such as keywords, may name a tool too. */
function dependencySettings(text: string): string[] {
  return text.split(/^(?=[ \t]*\[+[\w.:" -]+\]+[ \t\r]*(?:#.*)?$)/m).flatMap((table) => {
    const [header = ''] = /^\s*\[.*/.exec(table) ?? [];
    const settings = table.slice(header.length).split(/^(?=[ \t]*["']?[\w.-]+["']?[ \t]*=(?!=))/m);
    if (header.includes('build-system')) return [];
    return settings.filter((setting) => /depend|requires|\bdeps\b/.test(`${header} ${setting.split('=', 1)}`));
  });
}

function hasInVenv(folder: Folder, bin: string): boolean {
  return folder.has(`.venv/bin/${bin}`) || folder.has(`.venv/Scripts/${bin}.exe`);
}

function withoutComments(text: string): string {
  return text.replace(/^[ \t]*#.*/gm, '');
}

/** The folder to run a tool in for files in `start`: that of the nearest config, else of the nearest dependency on it. */
export function runFolder(tool: Tool, folders: Folders, start: string): string | undefined {
  const above = foldersUpFrom(start);
  const configured = above.find((path) => cachedAnswer(configs, hasConfig, tool, folders(path)));
  if (configured !== undefined && tool.runsIn) return tool.runsIn(above.map(folders), folders(configured))?.path;
  if (configured !== undefined || tool.configOnly) return configured;
  return above.find((path) => cachedAnswer(dependencies, isDependency, tool, folders(path)));
}

/** Asks about a tool and a folder only once. The folders near the top come up again for each folder below them. */
function cachedAnswer(answers: AnswerCache, ask: typeof hasConfig, tool: Tool, folder: Folder): boolean {
  const known = answers.get(folder) ?? new Map<Tool, boolean>();
  if (known.size === 0) answers.set(folder, known);
  const answer = known.get(tool) ?? ask(tool, folder);
  known.set(tool, answer);
  return answer;
}
