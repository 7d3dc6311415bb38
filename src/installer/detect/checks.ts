// Asks the hooks' own chooser what it would run, so that init and audit cannot say anything else.
import { isTestData } from '../../project/projects.ts';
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
import type { Check, Choosing, Gap } from '../../usage/types.ts';
import type { DetectedCheck, DetectedChecks, Surroundings } from './types.ts';

const DECLARES_PACKAGES = /^(?:package\.json|pyproject\.toml|requirements.*\.txt)$/;
/** They stand for the files that a configured tool has yet to meet. */
const SAMPLES = [
  'Dockerfile',
  ...'ts css py go rs rb sh yml md toml svelte astro'.split(' ').map((ending) => `a.${ending}`),
];

export function detectChecks(
  { files, locateCheck }: Surroundings,
  project: Pick<Choosing, 'folders' | 'usage' | 'config'>,
): DetectedChecks {
  const { folders, usage, config } = project;
  const optional: Check[] = [];
  const isInstalled = (check: Check): boolean => {
    optional.push(check);
    return locateCheck(check) !== undefined;
  };
  const choosing = { ...project, isInstalled, note() {} };
  const tools = configuredTools(config);
  const markers = new Set(tools.flatMap((tool) => tool.markers.map(markerFile)));
  const telling = files.filter((path) => markers.has(nameOf(path)) || DECLARES_PACKAGES.test(nameOf(path)));
  const samples = unique(['', ...telling.map(parentOf)]).flatMap((folder) =>
    SAMPLES.map((name) => inFolder(folder, name)),
  );
  const oneOfEachKind = uniqueBy(files, (path) => path.replace(/[^/]*(?=\.[^./]*$)/, ''));
  const probes = [...oneOfEachKind, ...samples].sort((a, b) => a.split('/').length - b.split('/').length);

  const scripts = (['lint', 'typecheck'] as const).flatMap((role) => chooseScripts(choosing, probes, role));
  const inScripts = scripts
    .flatMap(({ steps }) => steps.flatMap(({ uses }) => uses))
    .flatMap((use) =>
      tools.filter((tool) => tool.name === use.tool && tool.wholeProject).map((tool) => ({ tool, use })),
    )
    .map((command) => checkOf(command, command.use.roles, [command]));
  const fileChecks = chooseFileChecks(choosing, probes);
  const all = [
    ...fileChecks,
    ...inScripts,
    ...chooseProjectChecks(choosing, { changed: probes, scripts, thorough: true }),
  ];
  const distinct = (list: Check[]): Check[] =>
    uniqueBy(list, (check) => [check.tool.name, check.tool.program.bin, check.roles, keyOf(check)].join());
  const described = (check: Check): DetectedCheck => ({
    ...check,
    located: locateCheck(check),
    required: isRequired(check, folders),
  });

  const checks = distinct(all.filter(({ tool }) => !tool.inspect)).map(described);
  const gaps = foldersAbove(telling.concat('Makefile')).flatMap((folder) => usage(folder).gaps);
  return {
    checks,
    optional: distinct(optional).map(described),
    scripts,
    gaps: gaps.filter((gap) => isUncovered(gap, gaps, checks)),
    sources: oneOfEachKind.filter((path) => !isTestData(parentOf(path))),
  };
}

/** What the project's own hook runs, or what we run in another way, is covered. */
function isUncovered({ command, standing, tool, isOtherJob }: Gap, all: Gap[], checks: Check[]): boolean {
  const [program] = command.split(' ');
  const inHook = all.some((other) => other.standing === 'hook' && other.command.split(' ')[0] === program);
  return standing !== 'side' && !inHook && (isOtherJob || !checks.some((check) => check.tool.name === tool));
}
