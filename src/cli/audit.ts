import { type Audit, audit, review } from '../audit/audit.ts';
import { type Finding, isDrift } from '../audit/finding.ts';
import { GIT_PART } from '../audit/installed.ts';
import { isCi } from '../config/location.ts';
import { loadAssets } from '../installer/assets.ts';
import { realHost } from '../installer/detect/host.ts';
import { detectProject } from '../installer/detect/project.ts';
import type { Project } from '../installer/detect/types.ts';
import { redactSecrets } from '../secrets/find.ts';
import { uniqueBy } from '../shared/collections.ts';
import { parseOptions } from '../shared/options.ts';
import { plural, printable } from '../shared/text.ts';
import { rememberNode } from '../wiring/install.ts';
import { confirmAndApply } from './apply-changes.ts';
import { type CheckList, checkLines, listChecks } from './checks.ts';
import { PART_OPTIONS } from './parts.ts';
import { showPreview } from './preview.ts';
import { table } from './table.ts';
import { cancellable, openUi, requireTerminal, type Ui } from './ui.ts';

const OPTIONS = { fix: { type: 'boolean' }, yes: PART_OPTIONS.yes, 'dry-run': PART_OPTIONS['dry-run'] } as const;

const METHODS = {
  fired: 'fired, and it answered',
  read: 'not fired, as other steps would run: the way to our script was read, and the script answered',
};

export async function auditCommand(args: string[], packageRoot: string): Promise<number> {
  const { cwd = '.', json, fix, yes, 'dry-run': dryRun } = parseOptions('audit', args, OPTIONS).values;
  const inCi = isCi(process.env.CI);
  const assets = loadAssets(packageRoot);
  const detect = async (): Promise<Project> => detectProject(await realHost(cwd));
  const project = await detect();
  const before = await audit(project, assets, inCi);
  const repairs = fix ? [...before.activation, ...before.changes] : [];
  const asks = !yes && !dryRun;
  if (repairs.length > 0 && asks) requireTerminal('audit --fix');
  const ui = openUi('audit', json);
  const listed = listChecks(project);
  ui.section('Checks', checkLines(listed));
  const conclude = (audited: Audit): number => report(ui, audited, json ? listed : undefined, inCi);
  if (repairs.length === 0) return conclude(before);

  if (!dryRun) ui.section('To repair', repairLines(before));
  showPreview(ui, project, repairs, dryRun);
  if (dryRun) return conclude(before);
  return cancellable(async () => {
    const planAgain = async (): Promise<Audit['changes']> => (await review(await detect(), assets, inCi)).changes;
    await confirmAndApply(ui, project, { setup: before.activation, changes: before.changes, planAgain }, asks);
    if (before.parts.includes(GIT_PART) && !inCi) rememberNode(project.checkout);
    return conclude(await audit(await detect(), assets, inCi));
  });
}

function repairLines({ findings }: Audit): string[] {
  return findings.filter(({ fixable }) => fixable).map((found) => sanitize(`${placeText(found)}: ${found.problem}`));
}

/** Makes text safe to print. Findings quote the user's files, which may hold secrets and control characters. */
function sanitize(text: string): string {
  return printable(redactSecrets(text));
}

function placeText({ file, line }: Finding): string {
  return line ? `${file}:${line}` : file;
}

/** Prints the audit and gives the exit code. With `json`, the findings are printed as JSON beside what it holds. */
function report(ui: Ui, { findings, probes, configHooks }: Audit, json: CheckList | undefined, inCi: boolean): number {
  const listed = configHooks.map(({ name, events, command = '', enabled }) => ({
    name: sanitize(name),
    events: events.map(sanitize),
    command: sanitize(command),
    enabled,
  }));
  if (json) console.log(JSON.stringify({ findings: findings.map(asJson), ...json, configHooks: listed }, null, 2));
  const answered = uniqueBy(
    probes.filter(({ fault }) => !fault),
    ({ hook }) => hook,
  );
  if (answered.length > 0) {
    ui.section('Hooks', table(answered.map(({ hook, method }) => [`✓ ${hook}`, METHODS[method]])));
  }
  if (listed.length > 0) {
    const rows = listed.map(({ name, events, command }) => [`hook.${name}`, `${events.join(', ')}: ${command}`]);
    ui.section("Your hooks in git's config (read, not run)", table(rows));
  }
  for (const found of findings) {
    const { severity, id, problem, cost, fix } = found;
    ui.section(
      sanitize(`${severity} ${placeText(found)} (${id})`),
      [`${problem} ${cost}`, `Fix: ${fix}`].map(sanitize),
    );
  }
  ui.finish(closingText(findings, inCi));
  return findings.some(isDrift) ? 1 : 0;
}

function closingText(findings: Finding[], inCi: boolean): string {
  const errors = findings.filter(isDrift).length;
  const warnings = findings.length - errors;
  const fixable = findings.filter((found) => found.fixable).length;
  const sentences = [
    `${errors > 0 ? plural(errors, 'error') : 'No drift'}${warnings > 0 ? `, ${plural(warnings, 'warning')}` : ''}.`,
    ...(fixable > 0 ? [`"hookwright audit --fix" repairs ${fixable}.`] : []),
    ...(inCi ? ['CI is set, so only committed files were judged.'] : []),
  ];
  return sentences.join(' ');
}

function asJson({ id, file, line, severity, problem, cost, fix, fixable }: Finding): object {
  return { id, file, severity, message: sanitize(`${line ? `Line ${line}: ` : ''}${problem} ${cost} ${fix}`), fixable };
}
