import { join, posix } from 'node:path';
import { digest } from '../shared/collections.ts';
import { statOf } from '../shared/files.ts';
import { CONFIG_FILE, foldersUpFrom } from '../shared/paths.ts';
import type { Site } from '../snapshot/site.ts';
import { searchArea } from '../snapshot/tool-environment.ts';
import type { Failure } from '../tools/findings.ts';
import { withoutOptions } from '../tools/flags.ts';
import { locateProgram } from '../tools/locate.ts';
import { type Diagnostic, FILES, type Pass, type Request } from '../tools/types.ts';
import { isOlderThan } from '../tools/version.ts';
import { installCommand } from '../usage/install-command.ts';
import { locateCheck } from '../usage/program.ts';
import { keyOf } from '../usage/scope.ts';
import type { Check } from '../usage/types.ts';
import { HAS_HELPER } from '../warm/state.ts';
import type { Invocation, Job } from './types.ts';

export interface JobOptions {
  /** The work is unfinished: slow tools wait, and what is unused stays. */
  afterEdit?: boolean;
  unsafe?: boolean;
  /** A file that passes the project's own command stays as it is, whatever warnings a linter could fix. */
  fixesOnlyFailing?: boolean;
}

export interface Task extends Check, JobOptions {
  /** Without them, it checks the paths that the project's command names. */
  files?: string[];
  /** For a whole-project tool that a hook gives the changed files. */
  given?: string[];
  beside?: string[];
  /** Its fixer removes no unused code and applies no unsafe fix. Its check still reports both. */
  isCautious?: boolean;
}

export function toolJob(task: Task): Job {
  const { tool, folder, roles, files } = task;
  const { name, standalone, slow, exclusive, timeout, inspect, fix, accepts, place } = tool;
  const fixing = task.isCautious ? { ...task, afterEdit: true, unsafe: false } : task;
  const fixReports = tool.fixReports && !task.isCautious;
  return {
    ...{ name, roles, folder, files, standalone, slow, exclusive, timeout, fixReports, inspect, accepts, place },
    variant: keyOf(task),
    // Only JavaScript is built here. A command of the user's may read anything.
    readsOutput: !standalone && (tool.ownCommands || tool.program.npm !== undefined),
    staysLoaded: tool.staysLoadedFrom !== undefined,
    sharedCache: tool.sharesCache ? cacheNameOf(task) : undefined,
    readsStdin: tool.readsStdin,
    written: tool.ownCommands ? 'tool' : undefined,
    fixesOnlyFailing: task.fixesOnlyFailing && task.use !== undefined && roles.includes('lint'),
    checks: (site) => invocationsOf(task, tool.check, site),
    fixes: fix && ((site) => invocationsOf(fixing, fix, site)),
  };
}

/** What running these checks writes. */
export function outputOf(checks: Check[], { folders }: Site): Pick<Job, 'emits' | 'builds'> {
  const builds = checks.some(({ tool, folder, flags, use }) => tool.emits?.(folders(folder), use && flags));
  return { builds, emits: builds || checks.some(({ use }) => use?.generators) };
}

function invocationsOf(task: Task, passes: (request: Request) => Pass[], site: Site): Invocation[] | Failure {
  const { tool, folder, files, use } = task;
  if (tool.inspect) return [];
  const located = locateCheck(task, searchArea(site, folder));
  if (!located) return notInstalled(task, site);
  const request = { ...requestOf(task, site), version: located.version };
  if (task.given && request.paths?.length === use?.paths.length) return [];
  const isStrict = tool.failsOnWarnings?.({ ...request, flags: task.flags }) ?? false;
  const canStayLoaded = HAS_HELPER && tool.staysLoadedFrom !== undefined && !isOlderThan(request, tool.staysLoadedFrom);

  const own = passes(request).map(({ flags = request.flags, ...pass }): Invocation => {
    const words = pass.args.slice(tool.ownCommands ? 1 : 0);
    const operands = files ? [FILES] : (request.paths ?? []);
    const args = words.includes(FILES)
      ? words.flatMap((word) => (word === FILES ? [...flags, ...operands] : word))
      : [...words, ...flags];
    return {
      ...pass,
      args: [...(pass.bin ? commandOf(pass.bin, site, folder) : located.command), ...args],
      script: canStayLoaded ? located.script : undefined,
      env: { ...located.env, ...use?.env, ...pass.env },
      read: (output) => withWarningsPolicy(pass.read(output), output.code, isStrict),
    };
  });
  return [...(use?.generators ?? []).map((words) => generatorInvocation(words, site, folder)), ...own];
}

function cacheNameOf(check: Check): string {
  return `${check.tool.name}-${digest(keyOf(check))}`;
}

function requestOf(task: Task, site: Site): Request {
  const { roles, folder, flags, use, files, given = [], beside = [], afterEdit, unsafe = false } = task;
  const present = given.filter((file) => statOf(join(site.dir, file)));
  return {
    roles,
    // A limit on the warnings of the whole project means nothing for a few files.
    flags: files ? withoutOptions(flags, '--max-warnings') : flags,
    paths: use && [...use.paths, ...present.map((file) => `./${posix.relative(`/${folder}`, `/${file}`)}`)],
    folder: site.folders(folder),
    above: foldersUpFrom(folder).map(site.folders),
    beside,
    cacheDir: join(site.cacheDir, cacheNameOf(task)),
    unused: !afterEdit,
    unsafe,
  };
}

/**
 * Turns warnings into errors where the tool fails on them. The exit code decides: a tool that fails with nothing but
 * warnings has failed on them.
 */
export function withWarningsPolicy(found: Diagnostic[], code: number, isStrict: boolean): Diagnostic[] {
  if (!isStrict && (code === 0 || found.some(({ severity }) => severity === 'error'))) return found;
  return found.map((each) => (each.severity === 'error' ? each : { ...each, severity: 'error', promoted: !isStrict }));
}

function generatorInvocation([bin = '', ...args]: string[], site: Site, folder: string): Invocation {
  return { args: [...commandOf(bin, site, folder), ...args], read: () => [], codes: [0] };
}

function commandOf(bin: string, site: Site, folder: string): string[] {
  return locateProgram({ bin }, searchArea(site, folder))?.command ?? [bin];
}

function notInstalled(check: Check, { folders }: Site): Failure {
  const { name, program } = check.tool;
  const command = installCommand(check, folders);
  const install = command ? `Run "${command}"` : `Install ${program.bin}`;
  return {
    tool: name,
    cause: 'is not installed',
    nextStep: `${install}, or set "${name}: false" under "tools" in ${CONFIG_FILE}.`,
  };
}
