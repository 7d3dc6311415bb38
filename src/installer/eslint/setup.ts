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
import { polish } from '../plan/format.ts';
import { npmCommand } from '../plan/packages.ts';
import type { Change, Plan } from '../plan/types.ts';
import { configText, importsOf, type Part, partsOf } from './config-text.ts';
import { findNeeds } from './needs.ts';

const CONFIG = 'eslint.config.mjs';
/** The first release with `defineConfig`, in the last major that every plugin supports. */
const ESLINT = '9.22.0';
const FIRST_UNSUPPORTED_TYPESCRIPT = '6.1.0';
const NEXT = 'Run "hookwright fix --dry-run" to see what ESLint finds, and "hookwright fix" to clear it.';

/** `init --with eslint`. Its last command proves that the config loads; if that fails, init undoes everything. */
export async function planEslint(project: Project): Promise<Plan> {
  const needs = findNeeds(project);
  const version = versionOf(project, eslint.program);
  const isRecent = version !== undefined && semver.gte(version, ESLINT);
  const parts = partsOf(needs, semver.major(isRecent ? version : ESLINT));
  const configured = ['', ...project.workspaces].find((path) => hasConfig(eslint, project.folders(path)));
  if (configured !== undefined) return { changes: [], notes: whatToAdd(project, configured, parts) };

  const typescript = versionOf(project, tsc.program);
  if (needs.typescript && typescript && semver.gte(typescript, FIRST_UNSUPPORTED_TYPESCRIPT)) {
    throw new UserError(
      '--with eslint',
      `typescript-eslint needs a TypeScript before ${FIRST_UNSUPPORTED_TYPESCRIPT}, and this project has ${typescript}`,
      'Use "--with biome", or install typescript@6.0 first. Nothing was changed.',
    );
  }
  const packages = [
    ...(isRecent ? [] : [`eslint@^${ESLINT}`]),
    ...(needs.typescript && !typescript ? ['typescript@^5.9.0'] : []),
    ...missingPackages(project, parts),
  ];
  const text = await polish(project, CONFIG, configText(parts));
  const launcher = isModernYarn(project.packageManager) ? ['yarn'] : [];
  const changes: Change[] = [
    {
      kind: 'command',
      argv:
        packages.length > 0 ? npmCommand(project, 'add', packages) : [project.packageManager?.name ?? 'npm', 'install'],
    },
    { kind: 'file', path: join(project.checkout.root, CONFIG), after: { content: Buffer.from(text) } },
    { kind: 'command', argv: [...launcher, 'eslint', '--print-config', needs.typescript ? 'index.ts' : 'index.js'] },
  ];
  const dropped = needs.sections.filter(({ section }) => !parts.some(({ plugin }) => plugin === section.plugin));
  const notes = dropped.map(({ section }) => `${section.plugin[1]} is left out: it does not run on ESLint ${version}.`);
  return { changes, notes: [...notes, NEXT] };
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

function whatToAdd(project: Project, folder: string, parts: Part[]): string[] {
  const home = project.folders(folder);
  const file = eslint.markers.map(markerFile).find(home.has) as string;
  const missing = parts.filter(({ plugin: [, npm] }) => !home.text(file)?.includes(npm));
  if (missing.length === 0) return [];
  const packages = missingPackages(project, missing);
  const install = packages.length > 0 ? [npmCommand(project, 'add', packages).map(shellWord).join(' '), ''] : [];
  const heading = `${inFolder(folder, file)} is left as it is. To make it strict, add this to a flat config, inside defineConfig():`;
  return [[heading, '', ...install, ...importsOf(missing), '', ...missing.map(({ block }) => block)].join('\n'), NEXT];
}
