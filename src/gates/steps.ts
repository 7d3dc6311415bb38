import { join, posix } from 'node:path';
import { checkJob } from '../checks/run-jobs.ts';
import type { Selection } from '../checks/selection.ts';
import type { Invocation, Job, JobResult } from '../checks/types.ts';
import type { StepSettings } from '../config/schema/config.ts';
import type { Checkout } from '../git/checkout.ts';
import { statOf } from '../shared/files.ts';
import { globMatcher } from '../shared/glob.ts';
import { CONFIG_FILE, isUnder } from '../shared/paths.ts';
import { hasTerminal } from '../shared/terminal.ts';
import type { Site } from '../snapshot/site.ts';
import { checkoutSite } from '../snapshot/site.ts';
import type { Failure } from '../tools/findings.ts';
import { ANY_CODE, outputAsError } from '../tools/parsers/any-program.ts';
import { FILES } from '../tools/types.ts';
import { type Branches, stepsDueIn } from './step-conditions.ts';

/** What git gave the hook. */
export interface HookCall {
  args: string[];
  input?: string;
  /** For a push: the branches that it updates. */
  branches?: Branches;
  /** Why steps cannot have the terminal, even if there is one. */
  noTerminal?: string;
}

export interface StepPaths {
  changed: string[];
  /** Those of them that still exist. */
  present: string[];
}

export interface PlannedStep {
  job: Job;
  inCheckout: boolean;
}

const ARGS = '{args}';
const NO_TERMINAL = 'It is interactive, and there is no terminal here to answer it from.';
const SECONDS_TO_ANSWER = 86_400;

/** The user's steps that apply. One with globs runs when they match a changed file, and is given those that exist. */
export async function planSteps(
  checkout: Checkout,
  steps: StepSettings[] | undefined,
  paths: StepPaths,
  call: HookCall,
  selection: Selection,
): Promise<PlannedStep[]> {
  return (await stepsDueIn(checkout, steps ?? [], call.branches)).flatMap((step) => {
    const matches = globMatcher(step.files ?? '**', step.exclude);
    const folder = posix.normalize(`${step.cwd ?? '.'}/`).replace(/^\.\/$|\/$/, '');
    const takesFiles = step.run.includes(FILES);
    const files = paths.present.filter((path) => matches(path) && (!takesFiles || isUnder(folder, path)));
    const idle = takesFiles ? files.length === 0 : (step.files ?? step.exclude) && !paths.changed.some(matches);
    if (idle || !selection.allows(step.name)) return [];
    return [{ job: { ...stepJob(step, folder, call), files }, inCheckout: step.in === 'checkout' }];
  });
}

function stepJob(step: StepSettings, folder: string, call: HookCall): Job {
  const hasAnswers = step.interactive && !call.noTerminal && hasTerminal();
  const hint = step.interactive && !hasAnswers ? `\n${call.noTerminal ?? NO_TERMINAL}` : '';
  const { args, env } = commandOf(step.run, call.args);
  const own = Object.fromEntries(Object.entries(step.env ?? {}).map(([name, value]) => [name, String(value)]));
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const invocation: Invocation = {
    args,
    env: { ...(hasAnswers ? { NO_COLOR, FORCE_COLOR } : {}), ...own, ...env },
    input: hasAnswers ? undefined : (call.input ?? (step.interactive ? '' : undefined)),
    codes: ANY_CODE,
    read(output) {
      const error = outputAsError(output);
      return output.code === 0 ? [] : [{ ...error, message: error.message + hint }];
    },
  };
  return {
    name: step.name,
    roles: [],
    folder,
    place: step.in,
    written: 'step',
    live: step.interactive ? (hasAnswers ? 'terminal' : 'stderr') : undefined,
    parallel: step.parallel && !step.interactive,
    timeout: step.timeout ?? (hasAnswers ? SECONDS_TO_ANSWER : undefined),
    checks: ({ dir }) => (statOf(join(dir, folder))?.isDirectory() ? [invocation] : missingFolder(step)),
  };
}

function missingFolder({ name, cwd }: StepSettings): Failure {
  return {
    tool: name,
    cause: `has "cwd: ${cwd}", and the files that are being checked have no such folder`,
    nextStep: `Correct it in ${CONFIG_FILE}. A folder that is not in git needs "in: checkout" too.`,
  };
}

/** Runs the steps in the order given, since one may prepare for the next. Parallel neighbours run together. */
export async function runSteps(
  steps: PlannedStep[],
  content: Site,
  checkout = checkoutSite(content.checkout, content.config),
): Promise<JobResult[]> {
  const runs: Promise<JobResult>[] = [];
  for (const [at, { job, inCheckout }] of steps.entries()) {
    if (!job.parallel || !steps[at - 1]?.job.parallel) await Promise.all(runs);
    runs.push(checkJob(job, inCheckout ? checkout : content));
  }
  return Promise.all(runs);
}

/** The command line of a step. File names and arguments reach a shell line as parameters, never as part of its text. */
function commandOf(run: StepSettings['run'], args: string[]): Pick<Invocation, 'args' | 'env'> {
  if (Array.isArray(run)) return { args: run.flatMap((word) => (word === ARGS ? args : word)) };
  const names = args.map((_, at) => `HOOKWRIGHT_ARG_${at + 1}`);
  const line = run
    .replace(/(["']?)\{files\}\1/g, () => '"$@"')
    .replace(/(["']?)\{args\}\1/g, () => names.map((name) => `"$${name}"`).join(' '));
  const env = Object.fromEntries(names.map((name, at) => [name, args[at]]));
  return { args: ['sh', '-ec', line, 'sh', ...(run.includes(FILES) ? [FILES] : args)], env };
}
