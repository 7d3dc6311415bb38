import { combine } from '../checks/outcome.ts';
import { redacted } from '../checks/report.ts';
import { logEvent } from '../events/log.ts';
import { redactSecrets } from '../secrets/find.ts';
import { plural } from '../shared/text.ts';
import type { Site } from '../snapshot/site.ts';
import type { Finding } from '../tools/findings.ts';
import type { Agent } from './child-agent/agent.ts';
import { openExplanations } from './child-agent/explanations.ts';
import { questionIn, writePrompt } from './child-agent/prompt.ts';
import { difficultyOf } from './findings.ts';
import type { Judge } from './judge/judge.ts';
import type { Attempt, Result, Strategy, Verdict } from './types.ts';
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

const FINAL: Result[] = ['needs-decision', 'cycle', 'conflict', 'unconfirmed'];
const STALLS_BEFORE_RESTRUCTURING = 2;

export function costOf(attempts: Attempt[]): number | undefined {
  const costs = attempts.flatMap(({ costUsd }) => costUsd ?? []);
  return costs.length > 0 ? costs.reduce((sum, cost) => sum + cost) : undefined;
}

/** Each file is one task, so no two agents ever hold the same file. The task '' may edit any, so it runs alone. */
export async function runRounds(files: string[], context: RoundsContext): Promise<Rounds> {
  const { site, agent, agentWorkspaces, judge, limits } = context;
  const explain = openExplanations(site);
  const attempts: Attempt[] = [];
  const givenUp = new Map<string, string>();
  const triedOn = (file: string): Attempt[] => attempts.filter((attempt) => attempt.file === file);
  const budget = (): number | undefined => limits.maxCostUsd && limits.maxCostUsd - (costOf(attempts) ?? 0);
  const errors: unknown[] = [];

  async function attempt(file: string, open: Finding[], decision?: string): Promise<void> {
    const started = Date.now();
    const tried = triedOn(file);
    const strategy = strategyAfter(tried);
    const difficulty = difficultyOf(open);
    const route = site.config.fix.routes[difficulty];
    const { findings } = await redacted(combine({ findings: open }));
    const explanations = await explain(findings);
    const prompt = writePrompt({ file, findings, explanations, strategy, last: tried.at(-1), decision });
    const call = { difficulty, model: route.model, timeout: limits.timeout ?? route.timeout, budgetUsd: budget() };
    const { result: reply, edits } = await agentWorkspaces.use((dir) => agent.ask(prompt, dir, call));

    const unchanged: Verdict = { result: 'no-progress', reason: 'it changed nothing' };
    const verdict = reply.failure ?? (edits.length > 0 ? await judge.review(file, edits) : unchanged);
    const question = ['no-progress', 'progress'].includes(verdict.result) && questionIn(reply.text);
    const { result, reason }: Verdict = question ? { result: 'needs-decision', reason: question } : verdict;
    const record = { round: tried.length + 1, strategy, result, costUsd: reply.costUsd };
    const made = { file, ...record, reason: redactSecrets(reason) };
    attempts.push(made);
    logEvent(site.checkout, { kind: 'fix-attempt', tool: open[0]?.tool ?? '', ...record, ms: Date.now() - started });
    context.onAttempt(made);
  }

  async function work(file: string, decision?: string): Promise<void> {
    for (let answer = decision; errors.length === 0; answer = undefined) {
      const open = await judge.openFindings(file);
      if (open.length === 0) return;
      const isSpent = (budget() ?? 1) <= 0;
      const why = (!answer && reasonToStop(triedOn(file), limits)) || (isSpent && '--max-cost was reached');
      if (why) return void givenUp.set(file, why);
      await attempt(file, open, answer);
    }
  }

  const waiting = files.filter(Boolean);
  const worker = async (): Promise<void> => {
    for (let file = waiting.shift(); file; file = waiting.shift()) {
      await work(file).catch((error) => errors.push(error));
    }
  };
  await Promise.all(Array.from({ length: Math.min(limits.concurrency, waiting.length) }, worker));
  if (errors.length > 0) throw errors[0];
  if (files.includes('')) await work('');

  for (const file of files) {
    const last = triedOn(file).at(-1);
    const decision = last?.result === 'needs-decision' && (await context.decide?.(last));
    if (decision) await work(file, decision);
  }
  return { attempts, givenUp };
}

function stallsIn(tried: Attempt[]): number {
  return tried.length - 1 - tried.findLastIndex(({ result }) => result === 'progress');
}

function strategyAfter(tried: Attempt[]): Strategy {
  if (tried.length === 0) return 'direct';
  return stallsIn(tried) >= STALLS_BEFORE_RESTRUCTURING ? 'restructure' : 'retry';
}

function reasonToStop(tried: Attempt[], { maxRounds }: Limits): string | undefined {
  const last = tried.at(-1);
  if (last?.result === 'needs-decision') return `needs a decision: ${last.reason}`;
  if (last && FINAL.includes(last.result)) return last.reason;
  if (stallsIn(tried) > STALLS_BEFORE_RESTRUCTURING) return 'no progress, even with leave to restructure';
  return tried.length >= maxRounds ? `not fixed in ${plural(maxRounds, 'round')}` : undefined;
}
