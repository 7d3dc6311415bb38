// Finds the checks with the code that the hooks use to choose them, so that init and audit cannot disagree with them.
import type { Config } from '../../config/schema/config.ts';
import { isMaterial } from '../../project/projects.ts';
import { unique, uniqueBy } from '../../shared/collections.ts';
import { foldersAbove, inFolder, nameOf, parentOf } from '../../shared/paths.ts';
import { configuredTools } from '../../tools/configured.ts';
import { markerFile } from '../../tools/markers.ts';
import { checkOf } from '../../usage/commands.ts';
import { isRequired } from '../../usage/defaults.ts';
import { chooseFileChecks } from '../../usage/file-checks.ts';
import { chooseProjectChecks } from '../../usage/project-checks.ts';
import { keyOf } from '../../usage/scope.ts';
import { chooseScripts } from '../../usage/scripts.ts';
import type { Check, CheckScript, ChoiceContext, Gap } from '../../usage/types.ts';
import type { DetectedCheck, DetectedChecks, Host } from './types.ts';

const DECLARES_PACKAGES = /^(?:package\.json|pyproject\.toml|requirements.*\.txt)$/;
/** File names that stand in for the files which a configured tool does not have yet. */
const SAMPLES = [
  'Dockerfile',
  ...'ts css py go rs rb sh yml md toml svelte astro'.split(' ').map((ending) => `a.${ending}`),
];

export function detectChecks(
  { files, locateCheck }: Host,
  project: Pick<ChoiceContext, 'folders' | 'usage' | 'config'>,
): DetectedChecks {
  const { folders, usage, config } = project;
  const optional: Check[] = [];
  // Only optional checks are asked about, so this also collects them.
  const isInstalled = (check: Check): boolean => {
    optional.push(check);
    return locateCheck(check) !== undefined;
  };
  const withStatus = (check: Check): DetectedCheck => ({
    ...check,
    located: locateCheck(check),
    required: isRequired(check, folders),
  });

  const configFiles = findConfigFiles(files, config);
  const oneOfEachKind = uniqueBy(files, (path) => path.replace(/[^/]*(?=\.[^./]*$)/, ''));
  const paths = [...oneOfEachKind, ...samplesBeside(configFiles)].sort(
    (a, b) => a.split('/').length - b.split('/').length,
  );
  const { all, scripts } = chooseAllChecks({ ...project, isInstalled, note() {} }, paths);
  const checks = uniqueChecks(all.filter(({ tool }) => !tool.inspect)).map(withStatus);
  const gaps = foldersAbove(configFiles.concat('Makefile')).flatMap((folder) => usage(folder).gaps);
  return {
    checks,
    optional: uniqueChecks(optional).map(withStatus),
    scripts,
    gaps: gaps.filter((gap) => isUncovered(gap, gaps, checks)),
    sources: oneOfEachKind.filter((path) => !isMaterial(parentOf(path))),
  };
}

/** The files that configure a tool or declare packages. */
function findConfigFiles(files: string[], config: Config): string[] {
  const markers = new Set(configuredTools(config).flatMap((tool) => tool.markers.map(markerFile)));
  return files.filter((path) => markers.has(nameOf(path)) || DECLARES_PACKAGES.test(nameOf(path)));
}

/** Sample paths in the top folder, and in the folder of each config file. */
function samplesBeside(configFiles: string[]): string[] {
  return unique(['', ...configFiles.map(parentOf)]).flatMap((folder) => SAMPLES.map((name) => inFolder(folder, name)));
}

/** The checks and scripts that the hooks would run if all these paths had changed. */
function chooseAllChecks(context: ChoiceContext, paths: string[]): { all: Check[]; scripts: CheckScript[] } {
  const scripts = (['lint', 'typecheck'] as const).flatMap((role) => chooseScripts(context, paths, role));
  const inScripts = projectChecksInScripts(scripts, context.config);
  const fileChecks = chooseFileChecks(context, paths);
  const projectChecks = chooseProjectChecks(context, { changed: paths, scripts, thorough: true });
  return { all: [...fileChecks, ...inScripts, ...projectChecks], scripts };
}

function projectChecksInScripts(scripts: CheckScript[], config: Config): Check[] {
  const tools = configuredTools(config);
  return scripts
    .flatMap(({ steps }) => steps.flatMap(({ uses }) => uses))
    .flatMap((use) =>
      tools.filter((tool) => tool.name === use.tool && tool.wholeProject).map((tool) => ({ tool, use })),
    )
    .map((command) => checkOf(command, command.use.roles, [command]));
}

function uniqueChecks(checks: Check[]): Check[] {
  return uniqueBy(checks, (check) => [check.tool.name, check.tool.program.bin, check.roles, keyOf(check)].join());
}

/** Whether a gap is worth reporting. What the project's own hook runs, or what we run in another way, is covered. */
function isUncovered({ command, enforcement, tool, isOtherJob }: Gap, all: Gap[], checks: Check[]): boolean {
  const [program] = command.split(' ');
  const inHook = all.some((other) => other.enforcement === 'hook' && other.command.split(' ')[0] === program);
  return enforcement !== 'side' && !inHook && (isOtherJob || !checks.some((check) => check.tool.name === tool));
}
