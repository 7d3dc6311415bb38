import type { Config } from '../../config/schema/config.ts';
import type { Difficulty } from '../types.ts';

export interface Call {
  difficulty: Difficulty;
  /** Set when the user chose one. */
  model?: string;
  budgetUsd?: number;
}

/** How to run a coding agent headless, with permission to edit files in its folder and no more. */
export interface Client {
  npm: string;
  login: string;
  reportsCost?: boolean;
  args(call: Call): string[];
}

export type ClientName = Config['fix']['agent'];

const CLAUDE_MODELS = { style: 'haiku', complex: 'sonnet', types: 'opus' };
const GEMINI_MODELS = { style: 'flash-lite', complex: 'flash', types: 'pro' };
/** Codex has no names for its model sizes that outlast a release. */
const CODEX_EFFORTS = { style: 'low', complex: 'medium', types: 'high' };

export const CLIENTS: Record<ClientName, Client> = {
  claude: {
    npm: '@anthropic-ai/claude-code',
    login: 'Run "claude" and log in',
    reportsCost: true,
    args: ({ difficulty, model = CLAUDE_MODELS[difficulty], budgetUsd }) => [
      ...['--print', '--safe-mode', '--no-session-persistence', '--output-format', 'json', '--model', model],
      ...['--tools', 'Read,Edit,Grep,Glob', '--permission-mode', 'acceptEdits'],
      ...(budgetUsd === undefined ? [] : ['--max-budget-usd', budgetUsd.toFixed(4)]),
    ],
  },
  gemini: {
    npm: '@google/gemini-cli',
    login: 'Run "gemini" and log in',
    args: ({ difficulty, model = GEMINI_MODELS[difficulty] }) => [
      ...['--skip-trust', '--approval-mode', 'auto_edit', '--output-format', 'json', '--model', model],
      ...['--prompt', 'Do the task above.'],
    ],
  },
  codex: {
    npm: '@openai/codex',
    login: 'Run "codex login"',
    args: ({ difficulty, model }) => [
      ...['exec', '--sandbox', 'workspace-write', '--ephemeral', '--disable', 'hooks', '--color', 'never'],
      ...(model ? ['--model', model] : ['-c', `model_reasoning_effort=${CODEX_EFFORTS[difficulty]}`]),
      '-',
    ],
  },
};
