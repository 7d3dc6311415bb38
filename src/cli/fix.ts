import { personalNotes } from '../checks/personal-settings.ts';
import { loadConfig, requireValid } from '../config/load.ts';
import { type Agent, clientAgent, commandAgent } from '../fix/child-agent/agent.ts';
import { generateCode, runInCheckout } from '../fix/commands.ts';
import { previewFixes } from '../fix/dry-run.ts';
import { fixFindings } from '../fix/engine.ts';
import { planPipeline, type Scope } from '../fix/pipeline.ts';
import type { Limits } from '../fix/rounds.ts';
import type { Attempt, FixReport } from '../fix/types.ts';
import { requireCheckout } from '../git/checkout.ts';
import { UserError } from '../shared/errors.ts';
import { plural, printable } from '../shared/text.ts';
import type { Site } from '../snapshot/site.ts';
import { checkoutSite } from '../snapshot/site.ts';
import type { Failure, Finding } from '../tools/findings.ts';
import { type AgentChoice, agentChoiceOf, type FixOptions, limitsOf, parseFixOptions, scopeOf } from './fix-options.ts';
import { attemptLine, dryRunJson, dryRunLines, pipelineSteps, reportJson, reportLines } from './fix-report.ts';
import { askText, Cancelled, confirm, isTerminal } from './ui.ts';

interface FixContext {
  options: FixOptions;
  site: Site;
  scope: Scope;
  limits: Limits;
  choice?: AgentChoice;
  /** The command that must pass at the end. */
  verify?: string;
}

export async function fix(args: string[]): Promise<number> {
  const options = parseFixOptions(args);
  const checkout = requireCheckout(options.cwd);
  const loaded = await loadConfig(checkout, { cache: false });
  const config = requireValid(loaded);
  const site = checkoutSite(checkout, config);
  const [limits, choice] = [limitsOf(options, site), agentChoiceOf(options, site)];
  const scope = await scopeOf(options, site);
  for (const note of [...(await personalNotes(checkout, loaded)), ...loaded.warnings]) console.error(note);
  const context: FixContext = { options, site, scope, limits, choice, verify: options.verify ?? config.fix.verify };
  return options['dry-run'] ? showDryRun(context) : fixAndReport(context);
}

async function showDryRun({ options, site, scope, limits, choice, verify }: FixContext): Promise<number> {
  const pipeline = await planPipeline(site, scope);
  const outcome = await previewFixes(site, pipeline);
  const steps = pipelineSteps({ config: site.config, pipeline, findings: outcome.findings, choice, limits, verify });
  print(options, dryRunJson(steps, outcome), dryRunLines(steps, outcome));
  return exitCode(outcome.failures, outcome.findings.length === 0);
}

async function fixAndReport({ options, site, scope, limits, choice, verify }: FixContext): Promise<number> {
  const canAsk = isTerminal() && !options.json;
  await generateCode(site);
  const report: FixReport = await fixFindings({
    site,
    limits,
    pipeline: await planPipeline(site, scope),
    getAgent: async (findings) => choice && confirmAgent(site, choice, findings, { yes: options.yes, canAsk }),
    decide: canAsk ? askForDecision : undefined,
    onStep: (text) => console.error(`${text}…`),
    onAttempt: (attempt) => console.error(`  ${printable(attempt.file || 'output')}, ${attemptLine(attempt)}`),
  });
  if (verify && report.failures.length === 0) {
    console.error(`Running ${printable(verify)}…`);
    report.verify = await runInCheckout(site, options.verify ? scope.folder : '', verify);
  }
  const code = exitCode(report.failures, report.unresolved.length === 0 && report.verify?.passed !== false);
  print(options, reportJson(report, code === 0), reportLines(report, code === 0));
  return code;
}

function print(options: FixOptions, json: object, lines: string[]): void {
  console.log(options.json ? JSON.stringify(json, null, 2) : lines.join('\n'));
}

function exitCode(failures: Failure[], isClean: boolean): number {
  if (failures.length > 0) return 2;
  return isClean ? 0 : 1;
}

/** Gives the chosen agent, once the user has agreed to what it may cost. */
async function confirmAgent(
  site: Site,
  choice: AgentChoice,
  findings: Finding[],
  { yes, canAsk }: { yes?: boolean; canAsk: boolean },
): Promise<Agent | undefined> {
  const work = `${plural(findings.length, 'finding')} in ${plural(new Set(findings.map(({ file }) => file)).size, 'file')}`;
  if (!yes && !canAsk) {
    throw new UserError(
      'fix',
      `has ${work} left for an agent, which may cost money, and no terminal to ask in`,
      'Add --yes to agree, or --no-agent to stop after the fixers.',
    );
  }
  const agent = 'client' in choice ? clientAgent(site, choice.client) : commandAgent(site, choice.line, choice.folder);
  if (!yes && !(await unlessCancelled(confirm(`Hand ${work} to ${agent.name}? This may cost money.`)))) {
    return undefined;
  }
  console.error(`Handing ${work} to ${agent.name}…`);
  return agent;
}

function askForDecision({ file, reason }: Attempt): Promise<string | undefined> {
  return unlessCancelled(
    askText(`${printable(file || 'The output')} needs a decision: ${reason}`, 'Enter alone skips it'),
  );
}

/** Takes a cancelled question for a "no". The fixers have already run, so the report must still follow. */
function unlessCancelled<Answer>(question: Promise<Answer>): Promise<Answer | undefined> {
  return question.catch((error) => {
    if (error instanceof Cancelled) return undefined;
    throw error;
  });
}
