import type { Settings } from '../../../project/settings.ts';
import { uniqueBy, valueIn } from '../../../shared/collections.ts';
import { UNKNOWN } from '../../../shell/unknown.ts';
import { type Document, readDocument, record, records, strings, variablesIn } from '../documents.ts';
import { type Frame, type Launch, resolveFolder, resolvePath, TOP } from '../frame.ts';
import { commandOfAction } from './actions.ts';

/** A step, and the workflow or action in which it is written. */
interface Step {
  step: Settings;
  document: Document;
}

/** What the steps of a job share, for one combination of its matrix. */
interface JobContext {
  id: string;
  job: Settings;
  /** Its `defaults.run`, over that of the workflow. */
  defaults: Settings;
  env: Settings;
  otherToolchain: boolean;
  /** Gives a value as text, with its expressions filled in. */
  fill(value: unknown): string;
}

const WORKFLOWS = '.github/workflows';
const ON_CHANGES = /^(?:push|pull_request|pull_request_target|merge_group|workflow_call)$/;
const MAX_COMBINATIONS = 64;

/** What the workflows that judge a change run on Linux. */
export function workflowLaunches(frame: Frame): Launch[] {
  const folder = frame.folders(WORKFLOWS);
  const names = [...folder.names()].filter((name) => /\.ya?ml$/.test(name)).sort();
  return names.flatMap((name) => {
    const workflow = readDocument(folder, name);
    const jobs = judgesChanges(workflow.data.on ?? 'push') ? Object.entries(record(workflow.data.jobs)) : [];
    const launches = jobs.flatMap(([id, job]) =>
      combinations(valueIn(job, ['strategy', 'matrix'])).flatMap((matrix) =>
        jobLaunches(frame, workflow, id, record(job), matrix),
      ),
    );
    return uniqueBy(launches, ({ run, folder: place, variables, advisory }) =>
      JSON.stringify([run, place, variables, advisory]),
    );
  });
}

function judgesChanges(on: unknown): boolean {
  const isForTags = (event: string): boolean => {
    const { tags, branches } = record(record(on)[event]);
    return tags !== undefined && branches === undefined;
  };
  return [...strings(on), ...Object.keys(record(on))].some((event) => ON_CHANGES.test(event) && !isForTags(event));
}

function combinations(matrix: unknown): Settings[] {
  const { include, exclude: _, ...axes } = record(matrix);
  let all: Settings[] = [{}];
  for (const [name, values] of Object.entries(axes)) {
    all = [values]
      .flat()
      .flatMap((value) => all.map((each) => ({ ...each, [name]: value })))
      .slice(0, MAX_COMBINATIONS);
  }
  const added = records(include).map((each) => ({ ...all[0], ...each }));
  return Object.keys(axes).length === 0 && added.length > 0 ? added : [...all, ...added];
}

function jobLaunches(frame: Frame, workflow: Document, id: string, job: Settings, matrix: Settings): Launch[] {
  const context = { matrix, env: { ...record(workflow.data.env), ...record(job.env) }, github: { workspace: TOP } };
  const fill = (value: unknown): string => fillExpressions(strings(value)[0] ?? '', context);
  if (/windows|macos/i.test(fill(job['runs-on']))) return [];
  const defaults = {
    ...record(valueIn(workflow.data, ['defaults', 'run'])),
    ...record(valueIn(job, ['defaults', 'run'])),
  };
  const steps = records(job.steps).flatMap((step) => expandLocalAction(frame, step, workflow));
  const toolchains = steps.map(({ step }) => `${fill(step.uses)} ${fill(record(step.with).toolchain)}`);
  const otherToolchain = toolchains.some((text) => /toolchain.*\b(?:nightly|beta)/.test(text));

  const jobContext = { id, job, defaults, env: context.env, otherToolchain, fill };
  return steps.flatMap((step) => stepLaunch(frame, jobContext, step) ?? []);
}

/** Undefined for a step that runs no shell command in a folder of the repository. */
function stepLaunch(frame: Frame, context: JobContext, { step, document }: Step): Launch | undefined {
  const { id, job, defaults, env, otherToolchain, fill } = context;
  const { shell = 'bash', 'working-directory': place = '.' } = step.run ? { ...defaults, ...step } : {};
  const folder = resolveFolder(frame, fill(place));
  const line = strings(step.run)[0] ?? commandOfAction(fill(step.uses), record(step.with));
  if (!line || folder === undefined || !/^(?:ba)?sh\b/.test(fill(shell)) || step.if === false) return undefined;
  const variables = Object.entries(variablesIn({ ...env, ...record(step.env) }));
  return {
    run: fill(line),
    errexit: true,
    folder,
    variables: { GITHUB_WORKSPACE: TOP, ...Object.fromEntries(variables.map(([name, value]) => [name, fill(value)])) },
    written: document.at('jobs:', ` ${id}:`, strings(step.uses ?? step.run)[0]?.split('\n')[0] ?? ''),
    advisory: [job, step].some((each) => fill(each['continue-on-error']) === 'true'),
    otherToolchain,
  };
}

/** The steps of a composite action of the repository, or else the step itself. */
function expandLocalAction({ folders }: Frame, step: Settings, document: Document): Step[] {
  const path = String(step.uses).startsWith('./') ? resolvePath('', String(step.uses)) : undefined;
  if (path === undefined) return [{ step, document }];
  const action = readDocument(folders(path), 'action.yml', 'action.yaml');
  return records(valueIn(action.data, ['runs', 'steps'])).map((inner) => ({ step: inner, document: action }));
}

/** Fills in `matrix.name`, `env.NAME` and `a || 'b'`. A name that the matrix lacks is empty. */
function fillExpressions(text: string, context: Settings): string {
  return text.replace(/\$\{\{(.*?)\}\}/gs, (_, expression: string) => {
    for (const term of expression.split('||').map((each) => each.trim())) {
      const literal = /^'([^']*)'$/.exec(term)?.[1];
      const [value] = literal === undefined ? strings(valueIn(context, term.split('.'))) : [literal];
      if (value) return value.includes('${{') ? UNKNOWN : value;
      if (literal === undefined && !/^matrix\.[\w.-]+$/.test(term)) return UNKNOWN;
    }
    return '';
  });
}
