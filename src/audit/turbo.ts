import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as v from 'valibot';
import type { Checkout } from '../git/checkout.ts';
import type { Project } from '../installer/detect/types.ts';
import { CHECK_TASKS, type TurboConfig, turboTasks } from '../project/turbo.ts';
import { parseObject, unique } from '../shared/collections.ts';
import { removePath } from '../shared/files.ts';
import { isUnder, parentOf } from '../shared/paths.ts';
import { type RunResult, run } from '../shared/process.ts';
import { clip } from '../shared/text.ts';
import { toolEnvironment } from '../snapshot/tool-environment.ts';
import { STALE_PASS } from './entries.ts';
import { type Finding, finding } from './finding.ts';

const TIMEOUT_SECONDS = 60;
const NO_SUCH_SCRIPT = '<NONEXISTENT>';

const dryRunSchema = v.object({
  tasks: v.array(
    v.object({
      taskId: v.string(),
      task: v.string(),
      command: v.string(),
      resolvedTaskDefinition: v.object({ cache: v.boolean() }),
    }),
  ),
});

type PlannedTask = v.InferOutput<typeof dryRunSchema>['tasks'][number];

/** Asks turbo which check tasks it would cache. It knows of forms of inheritance that reading the configs may miss. */
export async function effectiveCacheFindings(project: Project): Promise<Finding[]> {
  const roots = project.turbo.filter(({ isRoot }) => isRoot);
  return (await Promise.all(roots.map((root) => askTurbo(project, root)))).flat();
}

async function askTurbo({ checkout, turbo, locate }: Project, { file }: TurboConfig): Promise<Finding[]> {
  const folder = parentOf(file);
  const defined = turbo.filter((each) => isUnder(folder, each.file)).flatMap((each) => turboTasks(each, turbo));
  const tasks = unique(defined.map(({ name }) => name)).filter((name) => CHECK_TASKS.includes(name));
  const located = locate({ bin: 'turbo' }, folder);
  if (!located || tasks.length === 0) return [];

  const { stdout, stderr, fault } = await dryRun(checkout, folder, [...located.command, 'run', ...tasks]);
  const output = stdout.toString();
  const answer = v.safeParse(dryRunSchema, parseObject(output.slice(output.indexOf('{'))));
  if (answer.success) return cachedTaskFindings(file, answer.output.tasks);
  const cause = fault ?? /^\s*[x×] (.*)/m.exec(stderr)?.[1] ?? 'it gave no list of tasks';
  return [noAnswerFinding(file, tasks, cause)];
}

function dryRun(checkout: Checkout, folder: string, command: string[]): Promise<RunResult> {
  // Even a dry run makes its cache folder and notes that it has run.
  const scratch = mkdtempSync(join(tmpdir(), 'hookwright-turbo-'));
  return run([...command, '--dry=json', '--no-daemon', `--cache-dir=${scratch}`], {
    cwd: join(checkout.root, folder),
    env: {
      ...toolEnvironment({ checkout, dir: checkout.root }, folder),
      TURBO_CONFIG_DIR_PATH: scratch,
      TURBO_TELEMETRY_DISABLED: '1',
      TURBO_NO_UPDATE_NOTIFIER: '1',
      TURBO_TOKEN: undefined,
    },
    timeoutSeconds: TIMEOUT_SECONDS,
  }).finally(() => removePath(scratch));
}

function noAnswerFinding(file: string, tasks: string[], cause: string): Finding {
  const wording = {
    problem: `Turbo could not say what it caches: ${clip(cause, 200)}`.replace(/\.?$/, '.'),
    cost: 'The cache settings were only read from the configs.',
    fix: `Make "turbo run ${tasks.join(' ')} --dry" work.`,
  };
  return finding('turbo-not-asked', { file }, wording);
}

function cachedTaskFindings(file: string, tasks: PlannedTask[]): Finding[] {
  const cached = tasks.filter(
    ({ task, command, resolvedTaskDefinition }) =>
      CHECK_TASKS.includes(task) && command !== NO_SUCH_SCRIPT && resolvedTaskDefinition.cache,
  );
  if (cached.length === 0) return [];
  const problem = `Turbo caches ${cached.map(({ taskId }) => taskId).join(', ')}.`;
  return [
    finding('turbo-cache-on', { file }, { problem, cost: STALE_PASS, fix: 'Set "cache": false for those tasks.' }),
  ];
}
