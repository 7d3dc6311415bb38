import { checkJob } from '../checks/run-jobs.ts';
import type { Selection } from '../checks/selection.ts';
import type { Invocation, Job, JobResult } from '../checks/types.ts';
import type { StepSettings } from '../config/schema/config.ts';
import { globMatcher } from '../shared/glob.ts';
import type { Site } from '../snapshot/site.ts';
import { checkoutSite } from '../snapshot/site.ts';
import { ANY_CODE, outputAsError } from '../tools/parsers/any-program.ts';
import { FILES } from '../tools/types.ts';

/** What git gave the hook. */
export interface HookCall {
  args: string[];
  input?: string;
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

/** The user's steps that apply. One with globs runs when they match a changed file, and is given those that exist. */
export function planSteps(
  steps: StepSettings[] | undefined,
  paths: StepPaths,
  call: HookCall,
  selection: Selection,
): PlannedStep[] {
  return (steps ?? []).flatMap((step) => {
    const matches = globMatcher(step.files ?? '**', step.exclude);
    const takesFiles = step.run.includes(FILES);
    const files = paths.present.filter(matches);
    const idle = takesFiles ? files.length === 0 : (step.files ?? step.exclude) && !paths.changed.some(matches);
    if (idle || !selection.allows(step.name)) return [];
    const invocation: Invocation = {
      ...commandOf(step.run, call.args),
      input: call.input,
      codes: ANY_CODE,
      read: (output) => (output.code === 0 ? [] : [outputAsError(output)]),
    };
    const job = { name: step.name, roles: [], folder: '', files, timeout: step.timeout, checks: () => [invocation] };
    return [{ job, inCheckout: step.in === 'checkout' }];
  });
}

/** Runs the steps in the order given, since one step may prepare for the next. */
export async function runSteps(steps: PlannedStep[], content: Site): Promise<JobResult[]> {
  const results: JobResult[] = [];
  for (const { job, inCheckout } of steps) {
    results.push(await checkJob(job, inCheckout ? checkoutSite(content.checkout, content.config) : content));
  }
  return results;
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
