import { join } from 'node:path';
import { toolRoots } from '../git/checkout.ts';
import { CHECK_TASKS, turboConfigs, turboTasks } from '../project/turbo.ts';
import { statOf } from '../shared/files.ts';
import { foldersUpFrom } from '../shared/paths.ts';
import type { Environment } from '../shared/process.ts';
import type { Site } from '../snapshot/site.ts';
import { searchArea } from '../snapshot/tool-environment.ts';
import { configuredTools } from '../tools/configured.ts';
import type { Failure } from '../tools/findings.ts';
import { locateProgram, type SearchArea } from '../tools/locate.ts';
import { ANY_CODE } from '../tools/parsers/any-program.ts';
import type { Obstacle, Output } from '../tools/types.ts';
import { writesOutput } from '../usage/build-output.ts';
import { checkOf } from '../usage/commands.ts';
import { lineOf } from '../usage/filters.ts';
import type { Check, CheckScript, ScriptStep } from '../usage/types.ts';
import { cacheEnvironment } from './script-caches.ts';
import { readScriptOutput } from './script-output.ts';
import { missedByCmd, scriptShell } from './script-shell.ts';
import { outputOf, toolJob, withWarningsPolicy } from './tool-job.ts';
import type { Invocation, Job } from './types.ts';

/** Nx would replay a pass that it has cached, and leave a daemon behind. */
const NX_ENVIRONMENT = { NX_SKIP_NX_CACHE: 'true', NX_DAEMON: 'false', NX_TUI: 'false', NX_NO_CLOUD: 'true' };

export function scriptJob(plannedAt: Site, script: CheckScript): Job {
  const { role, folder } = script;
  const tools = configuredTools(plannedAt.config);
  const checksIn = ({ uses }: ScriptStep): Check[] =>
    uses.flatMap((use) => {
      const tool = tools.find(({ name, ownCommands }) => name === use.tool && !ownCommands);
      const roles = use.roles.filter((each) => tool?.roles.includes(each));
      return tool && roles.length > 0 ? [checkOf({ tool, use }, roles, [{ tool, use }])] : [];
    });
  // What hookwright.yml turns off stays off, as far as the script can be taken apart.
  const steps = script.steps
    .map((step) => ({ step, checks: checksIn(step) }))
    .filter(({ step, checks }) => step.isOpaque || step.uses.length === 0 || checks.length > 0);
  const { emits, builds } = outputOf(
    steps.flatMap(({ checks }) => checks),
    plannedAt,
  );
  return {
    name: role,
    roles: [role],
    folder,
    programs: steps.flatMap(({ step }) => step.programs),
    // A lint script may well rewrite files, and a build would find its own stale output in the checkout.
    emits: role === 'lint' || emits,
    builds,
    mayCacheLint: role === 'lint' && steps.some(({ step }) => !step.isPlain),
    sharesOutput: steps.some(
      ({ step }) => step.builds || step.uses.some((use) => writesOutput(plannedAt.folders, use)),
    ),
    readsOutput: true,
    checks(site) {
      const parts = steps.flatMap(({ step, checks }): (Invocation[] | Failure)[] =>
        isPlainAt(site, folder, step)
          ? checks.map((check) => toolJob(check).checks(site))
          : [shellInvocations(script, step, checks, site)],
      );
      return parts.find((part) => !Array.isArray(part)) ?? (parts as Invocation[][]).flat();
    },
  };
}

/** Whether the tool's definition can make the step's call. To cmd.exe, backslashes and percent signs mean other things. */
function isPlainAt({ folders }: Site, folder: string, { isPlain, line }: ScriptStep): boolean {
  return isPlain && !(/[\\%]/.test(line) && scriptShell(folders, folder).isCmd);
}

export function shellCommand(line: string): string[] {
  return ['sh', '-c', line];
}

function shellInvocations({ folder, name }: CheckScript, step: ScriptStep, checks: Check[], site: Site): Invocation[] {
  const shell = scriptShell(site.folders, folder);
  const line = lineOf(step, site.folders, folder, shell);
  if (line === undefined) return [];
  const isStrict = ({ tool, flags, folder: place }: Check): boolean =>
    tool.failsOnWarnings?.({ flags, above: foldersUpFrom(place).map(site.folders) }) ?? false;
  const allStrict = checks.length > 0 && checks.every(isStrict);
  const invocation: Invocation = {
    args: usesPlugNPlay(site, folder) ? ['yarn', 'exec', line] : [...shell.command, line],
    env: {
      ...turboEnvironment(site, folder, step.turboTasks),
      ...NX_ENVIRONMENT,
      ...cacheEnvironment(site),
      npm_lifecycle_event: name,
    },
    codes: ANY_CODE,
    obstacle: shell.isCmd ? (output) => missingProgram(output, step, searchArea(site, folder)) : undefined,
    read: (output) => withWarningsPolicy(readScriptOutput(output, site, folder), output.code, allStrict),
  };
  return [invocation];
}

function missingProgram({ stdout, stderr }: Output, { programs }: ScriptStep, area: SearchArea): Obstacle | undefined {
  if (!missedByCmd(stderr + stdout, programs, (bin) => locateProgram({ bin }, area) !== undefined)) return undefined;
  return {
    cause: 'calls a program that was not found',
    remedy: `Install the project's dependencies. If the script is written for sh, set npm's "script-shell" to git's.`,
  };
}

function usesPlugNPlay({ checkout }: Site, folder: string): boolean {
  return toolRoots(checkout).some((root) => foldersUpFrom(folder).some((path) => statOf(join(root, path, '.pnp.cjs'))));
}

/**
 * The variables for turbo. It may use its cache, for the builds that a check depends on, only where no check can come
 * from it.
 */
function turboEnvironment({ folders }: Site, folder: string, tasks: string[]): Environment {
  const configs = turboConfigs(folders, folder);
  const cached = configs.flatMap((config) => turboTasks(config, configs)).filter((task) => task.cached);
  const mayUseCache =
    tasks.length > 0 && tasks.every((task) => CHECK_TASKS.includes(task) && !cached.some(({ name }) => name === task));
  return {
    ...(mayUseCache ? {} : { TURBO_FORCE: 'true' }),
    TURBO_UI: 'false',
    TURBO_LOG_ORDER: 'stream',
    // Without a terminal it starts no daemon unless told to, and newer versions warn of the variable.
    ...(configs.some(({ text }) => /"daemon"\s*:\s*true/.test(text)) && { TURBO_DAEMON: 'false' }),
  };
}
