import { resolve } from 'node:path';
import { CLIENTS, type ClientName } from '../fix/child-agent/clients.ts';
import type { Scope } from '../fix/pipeline.ts';
import type { Limits } from '../fix/rounds.ts';
import { inRepository } from '../gates/targets.ts';
import { UserError } from '../shared/errors.ts';
import { type Parsed, parseOptions } from '../shared/options.ts';
import type { Site } from '../snapshot/site.ts';
import { listOption } from './parts.ts';
import { readPipedInput } from './piped-input.ts';

const OPTIONS = {
  yes: { type: 'boolean', short: 'y' },
  'dry-run': { type: 'boolean' },
  tool: { type: 'string', multiple: true },
  rule: { type: 'string', multiple: true },
  unsafe: { type: 'boolean' },
  'no-agent': { type: 'boolean' },
  agent: { type: 'string' },
  'agent-command': { type: 'string' },
  concurrency: { type: 'string' },
  'max-rounds': { type: 'string' },
  'max-cost': { type: 'string' },
  timeout: { type: 'string' },
  verify: { type: 'string' },
} as const;

const MAX_TIMEOUT = 86_400;

export type FixOptions = Parsed<typeof OPTIONS>['values'] & { cwd: string; paths: string[]; command?: string[] };
export type AgentChoice = { client: ClientName } | { line: string; folder: string };

export function parseFixOptions(args: string[]): FixOptions {
  const split = args.includes('--') ? args.indexOf('--') : args.length;
  const { values, positionals } = parseOptions('fix', args.slice(0, split), OPTIONS, true);
  const command = split < args.length ? args.slice(split + 1) : undefined;
  if (command?.length === 0) throw new UserError('fix --', 'names no command', 'For example: fix -- cargo clippy');
  if (command && values.tool) throw new UserError('--tool', 'cannot go with a command', 'Give one of the two.');
  return { ...values, cwd: values.cwd ?? '.', paths: positionals, command };
}

export async function scopeOf(
  { cwd, paths, command, tool, rule, unsafe = false }: FixOptions,
  { checkout }: Site,
): Promise<Scope> {
  return {
    folder: inRepository(checkout, resolve(cwd)),
    paths: paths.map((path) => inRepository(checkout, resolve(cwd, path))),
    tools: listOption(tool),
    rules: listOption(rule),
    unsafe,
    command,
    piped: command || tool || paths.length > 0 ? undefined : await readPipedInput(),
  };
}

export function limitsOf(options: FixOptions, { config }: Site): Limits {
  const number = (
    name: 'concurrency' | 'max-rounds' | 'max-cost' | 'timeout',
    isWhole: boolean,
  ): number | undefined => {
    const given = options[name];
    const value = Number(given);
    if (given === undefined) return undefined;
    if (value > 0 && (isWhole ? Number.isInteger(value) : Number.isFinite(value))) return value;
    throw new UserError(`--${name} ${given}`, 'is not allowed', `Give a ${isWhole ? 'whole ' : ''}number above 0.`);
  };
  const maxCostUsd = number('max-cost', false);
  const timeout = number('timeout', false);
  return {
    // A cost is only known when an attempt ends, so agents side by side could each spend all that is left.
    concurrency: number('concurrency', true) ?? (maxCostUsd ? 1 : config.fix.concurrency),
    maxRounds: number('max-rounds', true) ?? config.fix.maxRounds,
    maxCostUsd,
    timeout: timeout && Math.min(timeout, MAX_TIMEOUT),
  };
}

export function agentChoiceOf(options: FixOptions, { config, dir }: Site): AgentChoice | undefined {
  const { agent, 'agent-command': line } = options;
  if (agent !== undefined && !Object.hasOwn(CLIENTS, agent)) {
    throw new UserError(
      `--agent ${agent}`,
      'is not a known agent',
      `Choose from: ${Object.keys(CLIENTS).join(', ')}; or use --agent-command.`,
    );
  }
  if (agent && line) throw new UserError('--agent', 'cannot go with --agent-command', 'Give one of the two.');
  if (line?.trim() === '') throw new UserError('--agent-command', 'is empty', 'Give the line that runs the agent.');
  if (options['no-agent']) return undefined;
  if (line) return { line, folder: resolve(options.cwd) };
  if (!agent && config.fix.agentCommand) return { line: config.fix.agentCommand, folder: dir };
  const client = (agent as ClientName | undefined) ?? config.fix.agent;
  if (options['max-cost'] && !CLIENTS[client].reportsCost) {
    throw new UserError('--max-cost', `cannot apply: ${client} reports no cost`, 'Limit it with --max-rounds.');
  }
  return { client };
}
