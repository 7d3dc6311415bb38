import { closeSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { isAbsolute, join, posix, resolve } from 'node:path';
import { digest } from '../shared/collections.ts';
import { WINDOWS } from '../shared/environment.ts';
import { pathWithin, readBytes } from '../shared/files.ts';
import { waitForLock } from '../shared/lock.ts';
import { CONFIG_FILE } from '../shared/paths.ts';
import { inBatches, type RunOptions, type RunResult, run } from '../shared/process.ts';
import { relocated, replaceFolder } from '../shared/relocate.ts';
import { openTerminal } from '../shared/terminal.ts';
import { decodeText, stripAnsi } from '../shared/text.ts';
import { topFolders } from '../snapshot/ancestors.ts';
import type { Site } from '../snapshot/site.ts';
import { toolEnvironment } from '../snapshot/tool-environment.ts';
import type { Failure, Finding } from '../tools/findings.ts';
import { type Diagnostic, FILES } from '../tools/types.ts';
import { pauseProgress, showProgress } from './progress.ts';
import { addToolTime } from './tool-times.ts';
import type { Invocation, Job, JobResult } from './types.ts';
import { classifyUnresolvedImport } from './unresolved-imports.ts';
import { warmRequest } from './warm-tools.ts';

const waitingJobs: (() => void)[] = [];
let runningJobs = 0;

/** Runs a job's invocations, once a processor is free and, for an exclusive tool, its lock. */
export async function invoke(job: Job, site: Site, invocations: Invocation[] | Failure): Promise<JobResult> {
  if (!Array.isArray(invocations)) return { job, findings: [], failure: invocations };
  if (job.inspect) return { job, findings: inspectFiles(job, site) };
  if (++runningJobs > 2 && runningJobs > availableParallelism() && !job.parallel)
    await new Promise<void>((proceed) => waitingJobs.push(proceed));
  const terminal = job.live === 'terminal' ? openTerminal() : undefined;
  const endProgress = job.live ? pauseProgress() : showProgress(job.name);
  const timeoutSeconds = job.timeout ?? site.config.timeout;
  const lock = job.exclusive
    ? await waitForLock(join(site.cacheDir, `${job.name}-${digest(job.folder)}.lock`), timeoutSeconds * 1000)
    : undefined;
  const started = Date.now();
  try {
    const result = await runInOrder(job, site, invocations, {
      timeoutSeconds,
      attachedTo: job.live && (terminal ?? 2),
    });
    const ms = Date.now() - started;
    if (invocations.length > 0) addToolTime(job.name, ms);
    return invocations.some(({ script }) => script) ? result : { ...result, ms };
  } finally {
    lock?.release();
    endProgress();
    if (terminal !== undefined) closeSync(terminal);
    runningJobs--;
    waitingJobs.shift()?.();
  }
}

/** Collects the findings of the invocations. It stops at the first that gives no verdict. */
async function runInOrder(
  job: Job,
  site: Site,
  invocations: Invocation[],
  options: Pick<RunOptions, 'timeoutSeconds' | 'attachedTo'>,
): Promise<JobResult> {
  let findings: Finding[] = [];
  for (const invocation of invocations) {
    if (invocation.isNeeded?.() === false) continue;
    for (const [program = '', ...args] of commandLines(job, invocation)) {
      const runPlain = (): Promise<RunResult> =>
        run([relocated(program, site.venvMirrors), ...args], {
          cwd: join(site.dir, job.folder),
          env: { ...toolEnvironment(site, job.folder), ...invocation.env },
          input: invocation.input,
          signal: site.signal,
          ...options,
        });
      const verdict =
        (await warmVerdict(job, site, invocation, args)) ?? readVerdict(job, invocation, await runPlain());
      if (!Array.isArray(verdict)) return { job, findings, failure: verdict };
      const relevant = verdict.filter((diagnostic) => !invocation.isFalseReport?.(diagnostic));
      findings = findings.concat(
        relevant.map((diagnostic) => classifyUnresolvedImport(toFinding(diagnostic, job, site), site)),
      );
    }
  }
  return { job, findings };
}

/** What the tool says where it is kept loaded. If it has trouble there, that may be the helper's, so the plain tool is asked. */
async function warmVerdict(
  job: Job,
  site: Site,
  invocation: Invocation,
  args: string[],
): Promise<Diagnostic[] | undefined> {
  const request = site.runWarm && warmRequest(site, job, invocation, args);
  const output = request && (await site.runWarm?.(request));
  const verdict = output && readVerdict(job, invocation, { ...output, stdout: Buffer.from(output.stdout) });
  return Array.isArray(verdict) && !verdict.some(({ masksOthers, line }) => masksOthers && !line) ? verdict : undefined;
}

function inspectFiles({ name, files = [], inspect }: Job, site: Site): Finding[] {
  return files.flatMap((file) => {
    const bytes = readBytes(join(site.dir, file));
    const text = bytes && decodeText(bytes);
    const diagnostics = text === undefined ? [] : (inspect?.(file, text) ?? []);
    return diagnostics.map((diagnostic) => ({ ...diagnostic, tool: name }));
  });
}

export function commandLines({ files = [], folder }: Job, { args, escapePath, acceptsFile }: Invocation): string[][] {
  if (!args.includes(FILES)) return [args];
  // "./" keeps a name such as "-rf" or "@list" from being read as an option.
  const names = files.map((file) =>
    (folder ? posix.relative(`/${folder}`, `/${file}`) : file).replace(/^(?=[-@+!])/, './'),
  );
  const escaped = escapePath ? names.map(escapePath) : names;
  return inBatches(acceptsFile ? escaped.filter(acceptsFile) : escaped).map((batch) =>
    args.flatMap((word) => (word === FILES ? batch : word)),
  );
}

function readVerdict(
  job: Job,
  { read, obstacle, hadNothingToCheck, codes = [0, 1] }: Invocation,
  result: RunResult,
): Diagnostic[] | Failure {
  const { code, fault } = result;
  const stdout = stripAnsi(result.stdout.toString());
  const stderr = stripAnsi(result.stderr);
  const skip = `To go on without it once, set HOOKWRIGHT_SKIP=${job.name}.`;
  const failure = (cause: string, remedy = 'Run it by hand and repair what it reports.'): Failure => ({
    tool: job.name,
    cause,
    nextStep: `${remedy} ${skip}`,
    output: `${stderr.trim()}\n${stdout.trim()}`.trim(),
  });
  const install = "Install the project's dependencies.";

  if (fault?.startsWith('timed out')) return failure(fault, `If it needs longer, raise "timeout" in ${CONFIG_FILE}.`);
  if (code === null) return failure(fault as string, fault === 'was not found' ? install : undefined);
  if (code === 127) return failure('calls a program that was not found', install);
  const found = code === 0 ? undefined : obstacle?.({ code, stdout, stderr });
  if (found) return failure(found.cause, found.remedy);
  if (hadNothingToCheck?.({ code, stdout, stderr })) return [];
  if (!codes.includes(code)) return failure(`crashed with exit code ${code}`);
  try {
    const diagnostics = read({ code, stdout, stderr });
    return code === 0 || diagnostics.length > 0 ? diagnostics : failure(`exited with ${code} and named no problem`);
  } catch {
    return failure(`exited with ${code} and printed no result that could be read`);
  }
}

export function toFinding(diagnostic: Diagnostic, job: Pick<Job, 'name' | 'folder'>, site: Site): Finding {
  const { file, message } = diagnostic;
  const path = file && resolve(site.dir, job.folder, file);
  const inRepository = path && (pathWithin(site.dir, path) ?? pathWithin(site.checkout.root, path));
  const top = topFolders(site);
  const outside = isAbsolute(file) ? file : path;
  return {
    ...diagnostic,
    tool: job.name,
    file: inRepository ?? replaceFolder(outside, top.copy, join(top.real, '/')),
    message: withoutSitePaths(message, [site.dir, site.checkout.root], top),
  };
}

/** Makes the paths in a message those of no site, so that an error reads the same in a snapshot and in the checkout. */
export function withoutSitePaths(
  message: string,
  roots: string[],
  top: { copy: string; real: string },
  windows = WINDOWS,
): string {
  const inside = roots.reduce((text, root) => replaceFolder(text, root, '', windows), message);
  const real = `${windows ? top.real.replaceAll('\\', '/') : top.real}/`.replace(/\/\/$/, '/');
  return [top.copy, top.real].reduce((text, folder) => replaceFolder(text, folder, real, windows), inside);
}
