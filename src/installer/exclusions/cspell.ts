import { unique } from '../../shared/collections.ts';
import { filesGiven, linesNaming } from './commands.ts';
import type { Survey } from './survey.ts';

const ENDINGS = ['json', 'jsonc', 'yaml', 'yml', 'mjs', 'cjs', 'js', 'toml', 'mts', 'ts', 'cts'];
const JSON_NAMES = ['.cspell.json', 'cspell.json', '.cSpell.json', 'cSpell.json', '.cspell.jsonc', 'cspell.jsonc'];
const CONFIG_NAMES = ['.cspell.config', 'cspell.config'].flatMap((name) =>
  ENDINGS.map((ending) => `${name}.${ending}`),
);
const YAML_NAMES = ['.cspell.yaml', '.cspell.yml', 'cspell.yaml', 'cspell.yml'];
const IN_EDITOR = ['cspell.json', 'cSpell.json', '.cspell.json'].map((name) => `.vscode/${name}`);

/** In the order in which cspell looks for them. It reads only the first. */
const CONFIGS = [
  ...JSON_NAMES,
  ...IN_EDITOR,
  ...CONFIG_NAMES,
  ...YAML_NAMES,
  ...[...JSON_NAMES, ...CONFIG_NAMES, ...YAML_NAMES].map((name) => `.config/${name}`),
];

/** The configs that the project's runs of cspell read, or the one to create. None where it is not in use. */
export function cspellConfigs({ project, text }: Pick<Survey, 'project' | 'text'>): string[] {
  const lines = linesNaming(project, 'cspell');
  const given = filesGiven(project, lines, '--config', '-c');
  if (given.length > 0) return unique(given);
  const found = project.folders('').packageJson().cspell
    ? 'package.json'
    : CONFIGS.find((path) => text(path) !== undefined);
  if (lines.length > 0) return [found ?? 'cspell.json'];
  return found && !IN_EDITOR.includes(found) ? [found] : [];
}
