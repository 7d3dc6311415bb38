import { join } from 'node:path';
import semver from 'semver';
import { UserError } from '../../shared/errors.ts';
import { isModernYarn } from '../../shared/package-manager.ts';
import { inFolder } from '../../shared/paths.ts';
import { shellWord } from '../../shared/text.ts';
import { eslint } from '../../tools/definitions/eslint.ts';
import { tsc } from '../../tools/definitions/typescript.ts';
import { hasConfig, markerFile } from '../../tools/markers.ts';
import type { Program } from '../../tools/types.ts';
import type { Project } from '../detect/types.ts';
import { formatForProject } from '../plan/format.ts';
import { npmCommand } from '../plan/packages.ts';
import type { Change, Plan } from '../plan/types.ts';
import { configParts, configText, importLines, type Part } from './config-text.ts';
import { findNeeds, type Needs } from './needs.ts';

const ESLINT_CONFIG = 'eslint.config.mjs';
/** The first release with `defineConfig`, in the last major that every plugin supports. */
const MIN_ESLINT = '9.22.0';
const FIRST_UNSUPPORTED_TYPESCRIPT = '6.1.0';
const NEXT_STEP = 'Run "hookwright fix --dry-run" to see what ESLint finds, and "hookwright fix" to clear it.';

/** Plans `init --with eslint`. Its last command proves that the config loads; if that fails, init undoes everything. */
export async function planEslint(project: Project): Promise<Plan> {
  const needs = findNeeds(project);
  const version = versionOf(project, eslint.program);
  const isRecent = version !== undefined && semver.gte(version, MIN_ESLINT);
  const parts = configParts(needs, semver.major(isRecent ? version : MIN_ESLINT));
  const configured = ['', ...project.workspaces].find((path) => hasConfig(eslint, project.folders(path)));
  if (configured !== undefined) return { changes: [], notes: adviceForExistingConfig(project, configured, parts) };

  const typescript = versionOf(project, tsc.program);
  if (needs.typescript && typescript) assertSupportedTypescript(typescript);
  const packages = [
    ...(isRecent ? [] : [`eslint@^${MIN_ESLINT}`]),
    ...(needs.typescript && !typescript ? ['typescript@^5.9.0'] : []),
    ...missingPackages(project, parts),
  ];
  const text = await formatForProject(project, ESLINT_CONFIG, configText(parts));
  const changes: Change[] = [
    installCommand(project, packages),
    { kind: 'file', path: join(project.checkout.root, ESLINT_CONFIG), after: { content: Buffer.from(text) } },
    loadConfigCommand(project, needs),
  ];
  return { changes, notes: [...droppedPluginNotes(needs, parts, version), NEXT_STEP] };
}

function assertSupportedTypescript(version: string): void {
  if (semver.lt(version, FIRST_UNSUPPORTED_TYPESCRIPT)) return;
  throw new UserError(
    '--with eslint',
    `typescript-eslint needs a TypeScript before ${FIRST_UNSUPPORTED_TYPESCRIPT}, and this project has ${version}`,
    'Use "--with biome", or install typescript@6.0 first. Nothing was changed.',
  );
}

function installCommand(project: Project, packages: string[]): Change {
  const argv =
    packages.length > 0 ? npmCommand(project, 'add', packages) : [project.packageManager?.name ?? 'npm', 'install'];
  return { kind: 'command', argv };
}

function loadConfigCommand({ packageManager }: Project, { typescript }: Needs): Change {
  const launcher = isModernYarn(packageManager) ? ['yarn'] : [];
  return { kind: 'command', argv: [...launcher, 'eslint', '--print-config', typescript ? 'index.ts' : 'index.js'] };
}

function droppedPluginNotes({ sections }: Needs, parts: Part[], eslintVersion: string | undefined): string[] {
  return sections
    .filter(({ section }) => !parts.some(({ plugin }) => plugin === section.plugin))
    .map(({ section }) => `${section.plugin[1]} is left out: it does not run on ESLint ${eslintVersion}.`);
}

/** The version that the project depends on: the installed one, else the lowest that package.json allows. */
function versionOf(project: Project, program: Program): string | undefined {
  const npm = program.npm as string;
  const folder = ['', ...project.workspaces].find((path) => project.folders(path).dependsOn(npm));
  if (folder === undefined) return undefined;
  const { dependencies, devDependencies } = project.folders(folder).packageJson() as Record<
    string,
    Record<string, string> | undefined
  >;
  return semver.coerce(project.locate(program, folder)?.version ?? devDependencies?.[npm] ?? dependencies?.[npm])
    ?.version;
}

function missingPackages({ folders }: Project, parts: Part[]): string[] {
  return [...parts.map(({ plugin }) => plugin), ['globals', 'globals', '^16.0.0']]
    .filter(([, npm = '']) => !folders('').dependsOn(npm))
    .map(([, npm, range]) => `${npm}@${range}`);
}

function adviceForExistingConfig(project: Project, folder: string, parts: Part[]): string[] {
  const configFolder = project.folders(folder);
  const file = eslint.markers.map(markerFile).find(configFolder.has) as string;
  const missing = parts.filter(({ plugin: [, npm] }) => !configFolder.text(file)?.includes(npm));
  if (missing.length === 0) return [];
  const packages = missingPackages(project, missing);
  const install = packages.length > 0 ? [npmCommand(project, 'add', packages).map(shellWord).join(' '), ''] : [];
  const heading = `${inFolder(folder, file)} is left as it is. To make it strict, add this to a flat config, inside defineConfig():`;
  return [
    [heading, '', ...install, ...importLines(missing), '', ...missing.map(({ block }) => block)].join('\n'),
    NEXT_STEP,
  ];
}
