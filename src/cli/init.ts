import { claude } from '../agents/claude.ts';
import { loadAssets } from '../installer/assets.ts';
import { realSurroundings } from '../installer/detect/host.ts';
import { detectProject } from '../installer/detect/project.ts';
import type { Project } from '../installer/detect/types.ts';
import { lacksGeneratedFolder, planActivation } from '../installer/plan/activation.ts';
import { statusLineOwner } from '../installer/plan/agent-settings.ts';
import { plan } from '../installer/plan/plan.ts';
import { planSetup } from '../installer/plan/setup.ts';
import type { Change, Goal } from '../installer/plan/types.ts';
import { ignoredFiles } from '../installer/probe.ts';
import { UserError } from '../shared/errors.ts';
import type { Manifest } from '../shared/manifest.ts';
import { parseOptions } from '../shared/options.ts';
import { rememberNode } from '../wiring/install.ts';
import { confirmAndApply } from './apply-changes.ts';
import { checkLines, listChecks, rolesCovered } from './checks.ts';
import { foundLines, table } from './detection-report.ts';
import { listOption, namedParts, PART_OPTIONS } from './parts.ts';
import { previewLines, summarize } from './preview.ts';
import { askChoices, defaultChoices } from './questions.ts';
import { showTrial } from './trial.ts';
import { cancellable, openUi, requireTerminal, type Ui } from './ui.ts';
import { remainingSteps, type VerifiedHook, verifyHooks } from './verify.ts';

const OPTIONS = {
  ...PART_OPTIONS,
  manager: { type: 'string' },
  'no-trial': { type: 'boolean' },
  statusline: { type: 'boolean' },
  with: { type: 'string', multiple: true },
} as const;

export async function init(args: string[], packageRoot: string): Promise<number> {
  const { values } = parseOptions('init', args, OPTIONS);
  const { cwd = '.', json, manager, 'dry-run': dryRun } = values;
  const named = namedParts(values);
  if (manager && named.git === false) {
    throw new UserError('--manager', 'cannot go with --claude-only', 'Give one of the two.');
  }
  const asks = !values.yes && !dryRun;
  const detect = async (): Promise<Project> => detectProject(await realSurroundings(cwd));
  let project = await detect();
  if (asks) requireTerminal('init');
  const assets = loadAssets(packageRoot);
  const ui = openUi('init', json);
  ui.section('Found', foundLines(project));
  ui.section('Checks', checkLines(listChecks(project)));
  for (const warning of project.warnings) ui.warn(warning);

  return cancellable(async () => {
    const choices = await (asks ? askChoices : defaultChoices)(project, named, listOption(values.with));
    const setup = await planSetup(project, choices.tools, choices.git ? manager : undefined);
    const statusLineTaken = values.statusline && statusLineOwner(project, claude);
    if (statusLineTaken) ui.warn(`${statusLineTaken} has a status line already, so ours is not added.`);
    const goal: Goal = {
      statusLine: values.statusline && !statusLineTaken,
      git: choices.git || undefined,
      agents: Object.fromEntries(choices.agents.map((name) => [name, true])),
      adopt: setup.adopt,
    };
    let planned = await plan(project, goal, assets);
    // Only as a repair: removal could not undo it.
    const reactivates = goal.git && project.manifest?.git && lacksGeneratedFolder(project);
    const first = [...setup.changes, ...(reactivates ? planActivation(project) : [])];
    const changes = [...first, ...planned.changes];
    if (changes.length > 0) {
      ui.section(dryRun ? 'Would change' : 'Changes', previewLines(project.checkout, changes, asks || Boolean(dryRun)));
    }
    const notes = [...(setup.notes ?? []), ...planned.notes];
    for (const note of notes) ui.warn(note);
    const report = {
      changes: changes.map((change) => summarize(project.checkout, change)),
      notes: [...project.warnings, ...notes, ...remainingSteps(goal)],
    };
    if (dryRun) {
      if (json) console.log(JSON.stringify({ ...report, ...listChecks(project) }, null, 2));
      ui.finish(changes.length > 0 ? 'Nothing was written (--dry-run).' : 'Already up to date.');
      return 0;
    }

    const planAgain = async (): Promise<Change[]> => {
      project = await detect();
      planned = await plan(project, goal, assets);
      return planned.changes;
    };
    if (changes.length > 0) {
      await confirmAndApply(ui, project, { setup: first, changes: planned.changes, planAgain }, asks);
    }
    if (goal.git) rememberNode(project.checkout);
    const listed = listChecks(project);
    const hooks = await verifyHooks(project, goal, planned.manifest, rolesCovered(listed));
    for (const step of remainingSteps(goal)) ui.warn(step);
    showHooks(ui, hooks);
    const trial = goal.git && !values['no-trial'] ? await showTrial(ui, project.checkout) : null;
    if (json) console.log(JSON.stringify({ ...report, ...listed, hooks, trial }, null, 2));
    return conclude(ui, project, planned.manifest, hooks, changes.length > 0);
  });
}

function showHooks(ui: Ui, hooks: VerifiedHook[]): void {
  ui.section(
    'What runs when',
    table(
      hooks.map(({ hook, does, fault }) => [`${fault ? '✗' : '✓'} ${hook}`, fault ? `does not fire: ${fault}` : does]),
    ),
  );
}

async function conclude(
  ui: Ui,
  project: Project,
  manifest: Manifest | undefined,
  hooks: VerifiedHook[],
  changed: boolean,
): Promise<number> {
  const ignored = await ignoredFiles(project.checkout, manifest);
  if (ignored.length > 0) {
    ui.warn(
      `Git ignores ${ignored.join(', ')}, so teammates will not get the hooks. Change .gitignore, or use "git add --force".`,
    );
  }
  if (hooks.some(({ fault }) => fault)) {
    const remedy = project.manager
      ? `Activate ${project.manager.name} in this checkout by installing the project's dependencies`
      : 'Repair what is named above';
    ui.finish(`Installed, but not every hook fires. ${remedy}, then run init again.`);
    return 1;
  }
  const teammates = project.folders('').has('package.json')
    ? 'their usual install'
    : '"node .hookwright/hookwright install"';
  const sharing = manifest?.git
    ? `Commit the changes; teammates then get the git hooks from ${teammates}.`
    : 'Commit the changes to share them.';
  ui.finish(changed ? `Installed. ${sharing}` : 'Already up to date.');
  return 0;
}
