import { combine } from '../checks/outcome.ts';
import { redacted } from '../checks/report.ts';
import { logEvent } from '../events/log.ts';
import { redactSecrets } from '../secrets/find.ts';
import { plural } from '../shared/text.ts';
import type { Site } from '../snapshot/site.ts';
import type { Finding } from '../tools/findings.ts';
import type { Agent, Reply } from './child-agent/agent.ts';
import { openExplanations } from './child-agent/explanations.ts';
import { questionIn, writePrompt } from './child-agent/prompt.ts';
import { difficultyOf } from './findings.ts';
import type { Judge } from './judge/judge.ts';
import type { Attempt, Edit, Result, Strategy, Verdict } from './types.ts';
import type { AgentWorkspaces } from './workspaces/agent-workspace.ts';

export interface Limits {
  concurrency: number;
  maxRounds: number;
  maxCostUsd?: number;
  /** In place of each route's own. */
  timeout?: number;
}

export interface RoundsContext {
  site: Site;
  agent: Agent;
  agentWorkspaces: AgentWorkspaces;
  judge: Judge;
  limits: Limits;
  onAttempt(attempt: Attempt): void;
  /** Puts an agent's question to the user. */
  decide?(attempt: Attempt): Promise<string | undefined>;
}

export interface Rounds {
  attempts: Attempt[];
  /** Why each file was given up. */
  givenUp: Map<string, string>;
}

interface RoundsState extends RoundsContext, Rounds {
  explain(findings: Finding[]): Promise<string[]>;
  /** What the workers have thrown. After the first error, no attempt starts. */
  errors: unknown[];
}

const UNCHANGED: Verdict = { result: 'no-progress', reason: 'it changed nothing' };
const FINAL_RESULTS: Result[] = ['needs-decision', 'cycle', 'conflict', 'unconfirmed'];
const STALLS_BEFORE_RESTRUCTURING = 2;

export function costOf(attempts: Attempt[]): number | undefined {
  const costs = attempts.flatMap(({ costUsd }) => costUsd ?? []);
  return costs.length > 0 ? costs.reduce((sum, cost) => sum + cost) : undefined;
}

/**
 * Has agents try each file until it is fixed or given up. Each file is one task, so no two agents ever hold the same
 * file. The task '' may edit any, so it runs alone.
 */
export async function runRounds(files: string[], context: RoundsContext): Promise<Rounds> {
  const rounds: Rounds = { attempts: [], givenUp: new Map() };
  const state: RoundsState = { ...context, ...rounds, explain: openExplanations(context.site), errors: [] };
  await fixInParallel(state, files.filter(Boolean));
  if (files.includes('')) await fixFile(state, '');
  await retryWithDecisions(state, files);
  return rounds;
}

/** Throws a worker's error only once the attempts that are under way have ended. */
async function fixInParallel(state: RoundsState, files: string[]): Promise<void> {
  const { limits, errors } = state;
  const waiting = [...files];
  const worker = async (): Promise<void> => {
    for (let file = waiting.shift(); file; file = waiting.shift()) {
      await fixFile(state, file).catch((error) => errors.push(error));
    }
  };
  await Promise.all(Array.from({ length: Math.min(limits.concurrency, waiting.length) }, worker));
  if (errors.length > 0) throw errors[0];
}

/** Puts the agents' questions to the user, and goes on with each file that gets an answer. */
async function retryWithDecisions(state: RoundsState, files: string[]): Promise<void> {
  for (const file of files) {
    const last = attemptsOn(state, file).at(-1);
    const decision = last?.result === 'needs-decision' && (await state.decide?.(last));
    if (decision) await fixFile(state, file, decision);
  }
}

async function fixFile(state: RoundsState, file: string, decision?: string): Promise<void> {
  const { judge, limits, givenUp, errors } = state;
  for (let answer = decision; errors.length === 0; answer = undefined) {
    const open = await judge.openFindings(file);
    if (open.length === 0) return;
    const isSpent = (remainingBudget(state) ?? 1) <= 0;
    const why = (!answer && reasonToStop(attemptsOn(state, file), limits)) || (isSpent && '--max-cost was reached');
    if (why) return void givenUp.set(file, why);
    await makeAttempt(state, file, open, answer);
  }
}

async function makeAttempt(state: RoundsState, file: string, open: Finding[], decision?: string): Promise<void> {
  const { site, agent, agentWorkspaces, judge, limits } = state;
  const started = Date.now();
  const tried = attemptsOn(state, file);
  const strategy = strategyAfter(tried);
  const difficulty = difficultyOf(open);
  const route = site.config.fix.routes[difficulty];
  const { findings } = await redacted(combine({ findings: open }));
  const explanations = await state.explain(findings);
  const prompt = writePrompt({ file, findings, explanations, strategy, last: tried.at(-1), decision });
  const timeout = limits.timeout ?? route.timeout;
  const call = { difficulty, model: route.model, timeout, budgetUsd: remainingBudget(state) };
  const { result: reply, edits } = await agentWorkspaces.use((dir) => agent.ask(prompt, dir, call));

  const { result, reason } = await verdictOn(judge, file, reply, edits);
  const record = { round: tried.length + 1, strategy, result, costUsd: reply.costUsd };
  const attempt = { file, ...record, reason: redactSecrets(reason) };
  state.attempts.push(attempt);
  logEvent(site.checkout, { kind: 'fix-attempt', tool: open[0]?.tool ?? '', ...record, ms: Date.now() - started });
  state.onAttempt(attempt);
}

/** The judge's verdict, unless the agent failed, changed nothing, or left findings and asked a question. */
async function verdictOn(judge: Judge, file: string, reply: Reply, edits: Edit[]): Promise<Verdict> {
  const verdict = reply.failure ?? (edits.length > 0 ? await judge.review(file, edits) : UNCHANGED);
  const question = ['no-progress', 'progress'].includes(verdict.result) && questionIn(reply.text);
  return question ? { result: 'needs-decision', reason: question } : verdict;
}

function attemptsOn({ attempts }: Rounds, file: string): Attempt[] {
  return attempts.filter((attempt) => attempt.file === file);
}

function remainingBudget({ limits, attempts }: RoundsState): number | undefined {
  return limits.maxCostUsd && limits.maxCostUsd - (costOf(attempts) ?? 0);
}

function attemptsSinceProgress(tried: Attempt[]): number {
  return tried.length - 1 - tried.findLastIndex(({ result }) => result === 'progress');
}

function strategyAfter(tried: Attempt[]): Strategy {
  if (tried.length === 0) return 'direct';
  return attemptsSinceProgress(tried) >= STALLS_BEFORE_RESTRUCTURING ? 'restructure' : 'retry';
}

function reasonToStop(tried: Attempt[], { maxRounds }: Limits): string | undefined {
  const last = tried.at(-1);
  if (last?.result === 'needs-decision') return `needs a decision: ${last.reason}`;
  if (last && FINAL_RESULTS.includes(last.result)) return last.reason;
  if (attemptsSinceProgress(tried) > STALLS_BEFORE_RESTRUCTURING) return 'no progress, even with leave to restructure';
  return tried.length >= maxRounds ? `not fixed in ${plural(maxRounds, 'round')}` : undefined;
}
