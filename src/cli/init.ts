import { claude } from '../agents/claude.ts';
import { noteInstallationPoint } from '../git/installation-point.ts';
import { loadAssets } from '../installer/assets.ts';
import { realHost } from '../installer/detect/host.ts';
import { detectProject } from '../installer/detect/project.ts';
import type { Project } from '../installer/detect/types.ts';
import { lacksGeneratedFolder, planActivation } from '../installer/plan/activation.ts';
import { statusLineOwner } from '../installer/plan/agent-settings.ts';
import { plan } from '../installer/plan/plan.ts';
import { planSetup } from '../installer/plan/setup.ts';
import type { Assets, Change, Goal, Plan } from '../installer/plan/types.ts';
import { UserError } from '../shared/errors.ts';
import type { Manifest, Runtime } from '../shared/manifest.ts';
import { type Parsed, parseOptions } from '../shared/options.ts';
import { rememberNode, rememberPackage } from '../wiring/install.ts';
import { confirmAndApply } from './apply-changes.ts';
import { checkLines, listChecks, rolesCovered } from './checks.ts';
import { detectionLines } from './detection-report.ts';
import { conclude, offersPackage, runtimeNotes } from './init-conclusion.ts';
import { assertFitsLocal, namedRuntime, narrowGoal, startFolder } from './init-scope.ts';
import { listOption, namedParts, PART_OPTIONS } from './parts.ts';
import { type ChangeSummary, showPreview, summarize } from './preview.ts';
import { askChoices, askForRuntime, type Choices, defaultChoices } from './questions.ts';
import { table } from './table.ts';
import { showTrial } from './trial.ts';
import { cancellable, openUi, requireTerminal, type Ui } from './ui.ts';
import { remainingSteps, type VerifiedHook, verifyHooks } from './verify.ts';

const OPTIONS = {
  ...PART_OPTIONS,
  local: { type: 'boolean' },
  manager: { type: 'string' },
  'no-trial': { type: 'boolean' },
  runtime: { type: 'string' },
  statusline: { type: 'boolean' },
  with: { type: 'string', multiple: true },
} as const;

interface InitContext {
  options: Parsed<typeof OPTIONS>['values'];
  /** Whether the user is asked before anything is written. */
  asks: boolean;
  ui: Ui;
  assets: Assets;
  detect(): Promise<Project>;
}

interface Installation {
  project: Project;
  goal: Goal;
  /** Comes first, and changes what detection sees. */
  setup: { changes: Change[]; notes: string[] };
  planned: Plan & { manifest?: Manifest };
}

/** The part of the JSON output that is known before anything is written. */
interface PlanSummary {
  changes: ChangeSummary[];
  notes: string[];
}

export async function init(args: string[], packageRoot: string): Promise<number> {
  const { values: options } = parseOptions('init', args, OPTIONS);
  const { cwd = '.', json, manager, 'dry-run': dryRun } = options;
  const named = namedParts(options);
  if (manager && named.git === false) {
    throw new UserError('--manager', 'cannot go with --claude-only', 'Give one of the two.');
  }
  const asks = !options.yes && !dryRun;
  const runtime = namedRuntime(options.runtime);
  const startedIn = await startFolder(cwd);
  const detect = async (): Promise<Project> => detectProject(await realHost(cwd, options.local));
  const project = await detect();
  if (project.local) assertFitsLocal({ ...options, runtime });
  if (asks) requireTerminal('init');
  const assets = loadAssets(packageRoot);
  const ui = openUi('init', json);
  const context: InitContext = { options, asks, ui, assets, detect };
  showProject(ui, project);
  if (project.local && !options.local) {
    ui.warn(
      'This clone has an installation for you alone. To install for the team instead, run "hookwright --remove" first.',
    );
  }

  return cancellable(async () => {
    const choices = await (asks ? askChoices : defaultChoices)(project, named, listOption(options.with));
    const asksForRuntime = asks && !runtime && project.manifestText === undefined && offersPackage(project);
    const place = { runtime: asksForRuntime ? await askForRuntime(project) : runtime, startedIn };
    const installation = await planInstallation(context, project, choices, place);
    const summary = showPlan(context, installation);
    if (dryRun) return concludeDryRun(context, project, summary);
    const installed = summary.changes.length > 0 ? await install(context, installation) : installation;
    if (installed.goal.git) rememberNode(installed.project.checkout);
    if (installed.goal.git && !project.manifest?.git) await noteInstallationPoint(project.checkout);
    const { agents, digests } = installed.planned.manifest ?? {};
    if (agents && digests && !project.local) rememberPackage(project.checkout, packageRoot);
    return verifyAndConclude(context, installed, summary);
  });
}

function showProject(ui: Ui, project: Project): void {
  ui.section('Found', detectionLines(project));
  ui.section('Checks', checkLines(listChecks(project)));
  for (const warning of project.warnings) ui.warn(warning);
}

async function planInstallation(
  { options, ui, assets }: InitContext,
  project: Project,
  choices: Choices,
  place: { runtime?: Runtime; startedIn: string },
): Promise<Installation> {
  const setup = await planSetup(project, choices.tools, choices.git ? options.manager : undefined);
  const statusLineTaken = options.statusline && statusLineOwner(project, claude);
  if (statusLineTaken) ui.warn(`${statusLineTaken} has a status line already, so ours is not added.`);
  const { goal, notes } = narrowGoal(project, {
    ...place,
    statusLine: options.statusline && !statusLineTaken,
    git: choices.git || undefined,
    agents: Object.fromEntries(choices.agents.map((name) => [name, true])),
    adopt: setup.adopt,
  });
  const planned = await plan(project, goal, assets);
  // The hook manager is activated only as a repair, since removal could not undo it.
  const reactivates = goal.git && !project.local && project.manifest?.git && lacksGeneratedFolder(project);
  const changes = [...setup.changes, ...(reactivates ? planActivation(project) : [])];
  return { project, goal, setup: { changes, notes: [...(setup.notes ?? []), ...notes] }, planned };
}

function showPlan({ options, ui }: InitContext, { project, goal, setup, planned }: Installation): PlanSummary {
  const changes = [...setup.changes, ...planned.changes];
  showPreview(ui, project, changes, options['dry-run']);
  const notes = [...setup.notes, ...planned.notes, ...runtimeNotes(project, goal, planned.manifest)];
  for (const note of notes) ui.warn(note);
  return {
    changes: changes.map((change) => summarize(project.checkout, change)),
    notes: [...project.warnings, ...notes, ...remainingSteps(goal)],
  };
}

function concludeDryRun({ options, ui }: InitContext, project: Project, summary: PlanSummary): number {
  if (options.json) console.log(JSON.stringify({ ...summary, ...listChecks(project) }, null, 2));
  ui.finish(summary.changes.length > 0 ? 'Nothing was written (--dry-run).' : 'Already up to date.');
  return 0;
}

/** Makes the changes. If a setup ran, the result has the project and the plan as they are after it. */
async function install({ asks, ui, assets, detect }: InitContext, installation: Installation): Promise<Installation> {
  const { goal, setup } = installation;
  let { project, planned } = installation;
  const planAgain = async (): Promise<Change[]> => {
    project = await detect();
    planned = await plan(project, goal, assets);
    return planned.changes;
  };
  await confirmAndApply(ui, project, { setup: setup.changes, changes: planned.changes, planAgain }, asks);
  return { project, goal, setup, planned };
}

async function verifyAndConclude(
  { options, ui }: InitContext,
  { project, goal, planned }: Installation,
  summary: PlanSummary,
): Promise<number> {
  const listed = listChecks(project);
  const hooks = await verifyHooks(project, goal, planned.manifest, rolesCovered(listed));
  for (const step of remainingSteps(goal)) ui.warn(step);
  showHooks(ui, hooks);
  const trial = goal.git && !options['no-trial'] ? await showTrial(ui, project.checkout) : null;
  if (options.json) console.log(JSON.stringify({ ...summary, ...listed, hooks, trial }, null, 2));
  return conclude(ui, { project, goal, manifest: planned.manifest, hooks, changed: summary.changes.length > 0 });
}

function showHooks(ui: Ui, hooks: VerifiedHook[]): void {
  ui.section(
    'What runs when',
    table(
      hooks.map(({ hook, does, fault }) => [`${fault ? '✗' : '✓'} ${hook}`, fault ? `does not fire: ${fault}` : does]),
    ),
  );
}
