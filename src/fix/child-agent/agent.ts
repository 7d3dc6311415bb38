import { shellCommand } from '../../checks/script-job.ts';
import type { Checkout } from '../../git/checkout.ts';
import { parseObject } from '../../shared/collections.ts';
import { UserError } from '../../shared/errors.ts';
import { type RunResult, run } from '../../shared/process.ts';
import { clip, printable, splitLines, stripAnsi } from '../../shared/text.ts';
import type { Site } from '../../snapshot/site.ts';
import { searchArea, toolEnvironment } from '../../snapshot/tool-environment.ts';
import { locateProgram } from '../../tools/locate.ts';
import type { Verdict } from '../types.ts';
import { type Call, CLIENTS, type ClientName } from './clients.ts';
import { anchorPrograms } from './command-line.ts';

export interface Reply {
  text: string;
  costUsd?: number;
  /** Set when the agent did not finish. */
  failure?: Verdict;
}

export interface Agent {
  name: string;
  /** Throws when no other file would fare better: the agent is missing or logged out. */
  ask(prompt: string, dir: string, call: Call & { timeout: number }): Promise<Reply>;
}

const LOGGED_OUT =
  /not logged in|logged out|\/login\b|please (?:log|sign) ?in|(?:invalid|missing|no) (?:x-)?api.key|api key not valid|set an auth method|failed to authenticate|authentication.(?:error|failed|required)|401 unauthorized|credit balance/i;
const ALTERNATIVES = 'or go on with --agent, --agent-command or --no-agent.';

export function clientAgent(site: Site, name: ClientName): Agent {
  const client = CLIENTS[name];
  const located = locateProgram({ bin: name, npm: client.npm }, searchArea(site, ''));
  if (!located) throw new UserError(name, 'is not installed', `Run "npm install -g ${client.npm}", ${ALTERNATIVES}`);
  return createAgent(site, name, client.login, (call) => [...located.command, ...client.args(call)]);
}

/** An agent that a shell line starts. `folder` is where the user typed the line. */
export function commandAgent(site: Site, line: string, folder: string): Agent {
  const command = shellCommand(anchorPrograms(line, folder));
  return createAgent(site, printable(clip(line, 80)), 'Log the agent in', () => command);
}

function createAgent({ checkout }: Site, name: string, login: string, command: (call: Call) => string[]): Agent {
  return {
    name,
    async ask(input, dir, call) {
      const result = await run(command(call), {
        cwd: dir,
        input,
        timeoutSeconds: call.timeout,
        endsDescendants: true,
        env: agentEnvironment(checkout, dir, call),
      });
      const { failed, ...reply } = readReply(result);
      if (!failed) return reply;
      const lines = splitLines(stripAnsi(`${result.stderr}\n${reply.text}`).trim());
      requireUsableAgent(name, login, result, lines);
      return { ...reply, failure: failureVerdict(result, lines) };
    },
  };
}

function agentEnvironment(checkout: Checkout, dir: string, { difficulty, model }: Call): NodeJS.ProcessEnv {
  return {
    ...toolEnvironment({ checkout, dir }, ''),
    // These would point the agent at the checkout.
    ...{ OLDPWD: undefined, INIT_CWD: undefined, CLAUDE_PROJECT_DIR: undefined, GEMINI_PROJECT_DIR: undefined },
    HOOKWRIGHT: '0',
    HOOKWRIGHT_DIFFICULTY: difficulty,
    HOOKWRIGHT_MODEL: model,
  };
}

/** Throws if a failed run shows that the agent is missing or logged out. */
function requireUsableAgent(name: string, login: string, { code, fault }: RunResult, lines: string[]): void {
  if (code === 126 || code === 127 || /^(?:was not found|could not start)/.test(fault ?? '')) {
    throw new UserError(
      name,
      `could not be started: ${fault ?? quote(lines.at(-1))}`,
      `Check the command, ${ALTERNATIVES}`,
    );
  }
  const refusal = lines.find((line) => LOGGED_OUT.test(line));
  if (refusal) throw new UserError(name, `is not logged in: ${quote(refusal)}`, `${login}, ${ALTERNATIVES}`);
}

function failureVerdict({ code, fault }: RunResult, lines: string[]): Verdict {
  const said = quote(lines.findLast((line) => /error/i.test(line)) ?? lines.at(-1));
  const reason = `the agent ${fault ?? `failed with exit code ${code}${said && `: ${said}`}`}`;
  return { result: fault?.startsWith('timed out') ? 'timeout' : 'crash', reason };
}

function quote(line = ''): string {
  return printable(clip(line.trim(), 300));
}

/** Claude Code and Gemini CLI answer with one JSON object. Anything else is taken as it is. */
function readReply({ code, stdout }: RunResult): Reply & { failed: boolean } {
  const output = stdout.toString().trim();
  const answer = parseObject(output) ?? parseObject(splitLines(output).at(-1)) ?? {};
  const text = answer.result ?? answer.response;
  return {
    text: typeof text === 'string' ? text : output,
    costUsd: typeof answer.total_cost_usd === 'number' ? answer.total_cost_usd : undefined,
    failed: code !== 0 || answer.is_error === true,
  };
}
