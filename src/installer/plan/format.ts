import { isUnder, nameOf, parentOf } from '../../shared/paths.ts';
import type { DetectedCheck, Project } from '../detect/types.ts';
import { asPythonPrints } from '../edit/python-json.ts';
import { linesNaming, optionIn } from '../exclusions/commands.ts';

/** Gives undefined when it cannot say. */
type Formatter = (text: string) => Promise<string | undefined>;

/** Lays text out as the project's formatters want it, so that their checks pass after `init` as they did before. */
export async function formatForProject(
  project: Project,
  path: string,
  text: string,
  original?: string,
): Promise<string> {
  if (!/\.(?:jsonc?|ya?ml|mjs|toml)$/.test(path)) return text;
  let result = text;
  for (const format of [prettyFormatJson, sortPackageJson, mainFormatter].flatMap((find) => find(project, path))) {
    const [formatted, formattedOriginal] = await Promise.all([result, original].map((each) => each && format(each)));
    // A file that the formatter would have changed anyway is the user's to lay out.
    if (formatted && formattedOriginal === original) result = formatted;
  }
  return result;
}

function mainFormatter(project: Project, path: string): Formatter[] {
  const formatters = project.detectedChecks.checks.filter(
    ({ tool, roles, folder }) => tool.formatsStdin && roles.includes('format') && isUnder(folder, path),
  );
  // A formatter may cover more than we know it to, so it is asked in any case. Few know TOML.
  const formatter =
    formatters.find(({ tool }) => tool.accepts(path)) ?? (path.endsWith('.toml') ? undefined : formatters[0]);
  return formatter ? [(text) => project.format(formatter, path, text)] : [];
}

/** The hook of pre-commit-hooks. Its program lies in an environment of pre-commit's, so its rules are followed here. */
function prettyFormatJson(project: Project, path: string): Formatter[] {
  if (!path.endsWith('.json')) return [];
  return linesNaming(project, 'pretty-format-json').map((line) => {
    const indent = optionIn(line, '--indent') ?? '2';
    const style = {
      indent: /^\d+$/.test(indent) ? ' '.repeat(Math.min(Number(indent), 16)) : /\t|\\t/.test(indent) ? '\t' : '  ',
      sortsKeys: !line.text.includes('--no-sort-keys'),
      topKeys: optionIn(line, '--top-keys')?.split(',') ?? [],
      onlyAscii: !line.text.includes('--no-ensure-ascii'),
    };
    return async (text) => asPythonPrints(text, style);
  });
}

function sortPackageJson(project: Project, path: string): Formatter[] {
  const program = { bin: 'sort-package-json', npm: 'sort-package-json' };
  if (nameOf(path) !== 'package.json' || linesNaming(project, program.bin).length === 0) return [];
  const folder = parentOf(path);
  const tool = { formatsStdin: (_path: string) => ['--stdin'] } as DetectedCheck['tool'];
  const located = project.locate(program, folder);
  const check: DetectedCheck = { tool, roles: ['format'], folder, flags: [], providers: [], located, required: false };
  return [(text) => project.format(check, path, text)];
}
