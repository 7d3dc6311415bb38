// Ultracite has no config or report of its own: it starts the tools whose config it finds. So a call of it is read as
// calls of those tools, which keeps their roles apart and works with every version of it.
import type { Folder } from '../../project/folders.ts';

/** In the order in which it prefers them within one folder. */
const LINTERS = [
  { name: 'biome', configs: ['biome.json', 'biome.jsonc', '.biome.json', '.biome.jsonc'] },
  { name: 'eslint', configs: ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((ending) => `eslint.config.${ending}`) },
  { name: 'oxlint', configs: ['.oxlintrc.json', 'oxlint.config.ts', 'oxlint.config.mts'] },
];
/** "lint" and "format" are the names that early versions had for "check" and "fix". */
const CHECKS = ['check', 'lint'];
const FIXES = ['fix', 'format'];
const OWN_OPTIONS = ['--claude', '--codex', '--hook'];
/** The linters' options whose value may look like a path to check. */
const TAKES_PATH = /^(?:-c|--(?:config(?:-path)?|tsconfig|ignore-(?:path|pattern)|(?:cache|suppressions)-location))$/;
const STYLE_SHEETS = '**/*.{css,scss,less}';

/**
 * The commands that `ultracite <args>` comes down to, in a folder and those above it. Flags go to the linter alone.
 * Undefined when there is no config to choose a linter by.
 */
export function ultraciteCommands(
  [command = '', ...args]: string[],
  above: Folder[],
  isPath: (word: string) => boolean,
): string[][] | undefined {
  const fixes = FIXES.includes(command);
  if (!fixes && !CHECKS.includes(command)) return [];
  const [linter] = above.flatMap((folder) => LINTERS.filter(({ configs }) => configs.some(folder.has)));
  if (!linter) return undefined;

  const { flags, paths } = splitArguments(args, isPath);
  if (linter.name === 'biome') return [['biome', 'check', ...(fixes ? ['--write'] : []), ...flags, ...paths]];

  const fix = fixes ? ['--fix'] : [];
  const lint = [linter.name, ...fix, ...flags.filter((flag) => flag !== '--unsafe'), ...paths];
  const format = [linter.name === 'eslint' ? 'prettier' : 'oxfmt', fixes ? '--write' : '--check', ...paths];
  // It goes on without Stylelint where that is not installed.
  const lintsStyles = linter.name === 'eslint' && above.some((folder) => folder.dependsOn('stylelint'));
  const sheets = lintsStyles ? paths.flatMap(styleSheetsIn) : [];
  return [lint, ...(sheets.length > 0 ? [['stylelint', ...fix, ...sheets]] : []), format];
}

function splitArguments(args: string[], isPath: (word: string) => boolean): { flags: string[]; paths: string[] } {
  const words = args.filter((word) => word !== '--' && !OWN_OPTIONS.includes(word));
  const isOperand = (word: string, at: number): boolean =>
    !word.startsWith('-') && !TAKES_PATH.test(words[at - 1] ?? '') && isPath(word);
  const named = words.filter(isOperand);
  return { flags: words.filter((word, at) => !isOperand(word, at)), paths: named.length > 0 ? named : ['.'] };
}

function styleSheetsIn(path: string): string[] {
  if (path === '.') return [STYLE_SHEETS];
  if (/\.(?:css|scss|less)$/.test(path)) return [path];
  return /\.[^/]+$/.test(path) ? [] : [`${path.replace(/\/+$/, '')}/${STYLE_SHEETS}`];
}
