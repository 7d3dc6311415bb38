import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { CLAUDE, NPM_TOOLS, PROJECT } from './tools.ts';

const LOOPBACK_ONLY = ['unshare', '-n', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];
const ADMIN_PATH = `${process.env.PATH}:/usr/sbin:/sbin`;
const isolation =
  spawnSync('unshare', [...LOOPBACK_ONLY.slice(1), 'true'], { env: { PATH: ADMIN_PATH } }).status === 0
    ? LOOPBACK_ONLY
    : [];

/** Builds a program of this folder for the repository's sandbox, and gives its path. */
function built(repository, name) {
  const outfile = join(repository.sandbox.base, `${name}.mjs`);
  buildSync({
    entryPoints: [join(PROJECT, `test/support/${name}.ts`)],
    bundle: true,
    platform: 'node',
    format: 'esm',
    outfile,
  });
  return outfile;
}

/** Every client gets the server "files", with the tool "discard". */
const mcpServers = (repository) => ({ files: { command: process.execPath, args: [built(repository, 'mcp-server')] } });

/** Runs a real client in the repository against a scripted model. "{model}" stands for the model's address. */
export function runClient(repository, { env, input = 'Go.', ...script }) {
  const job = { ...script, cwd: repository.root, env: { ...repository.sandbox.env, ...env }, input };
  const [program, ...args] = [...isolation, process.execPath, built(repository, 'scripted-model')];
  const result = JSON.parse(repository.must(program, args, { input: JSON.stringify(job), env: { PATH: ADMIN_PATH } }));
  const count = (text, request) => request.split(JSON.stringify(text).slice(1, -1)).length - 1;
  return {
    ...result,
    /** Whether the text reached the model. */
    heard: (text) => result.requests.some((request) => count(text, request) > 0),
  };
}

export const CLAUDE_ENVIRONMENT = {
  ANTHROPIC_API_KEY: 'dummy',
  ANTHROPIC_BASE_URL: '{model}',
  CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1',
};

export function runClaude(repository, steps, { subagent, client = [CLAUDE], env, input } = {}) {
  const flags = [
    '-p',
    '--output-format',
    'stream-json',
    '--verbose',
    '--permission-mode',
    'default',
    '--allowedTools',
    'Bash,PowerShell,Read,Edit,Write,Grep,Agent,Skill,mcp__files',
    '--mcp-config',
    JSON.stringify({ mcpServers: mcpServers(repository) }),
  ];
  return runClient(repository, {
    command: [...client, ...flags],
    env: { ...CLAUDE_ENVIRONMENT, ...env },
    input,
    steps,
    subagent,
    protocol: 'anthropic',
  });
}

export function runGemini(repository, steps) {
  const settings = {
    security: { auth: { selectedType: 'gemini-api-key' } },
    privacy: { usageStatisticsEnabled: false },
    general: { enableAutoUpdate: false },
    mcpServers: mcpServers(repository),
  };
  repository.write({ [join(repository.sandbox.home, '.gemini/settings.json')]: settings });
  const client = join(NPM_TOOLS, '@google/gemini-cli/bundle/gemini.js');
  return runClient(repository, {
    command: [process.execPath, client, '--yolo', '--model', 'gemini-2.5-pro'],
    env: {
      GEMINI_API_KEY: 'dummy',
      GOOGLE_GEMINI_BASE_URL: '{model}',
      GEMINI_CLI_TRUST_WORKSPACE: 'true',
      GEMINI_CLI_NO_RELAUNCH: 'true',
    },
    steps,
    protocol: 'gemini',
  });
}

/** The flag for hook trust stands in for the approval that a user gives in the interactive client. */
export function runCodex(repository, steps, folder = '.') {
  const config = `model = "gpt-5.5"
model_provider = "scripted"
analytics.enabled = false
features.plugins = false
projects.${JSON.stringify(repository.root)}.trust_level = "trusted"
[mcp_servers.files]
command = ${JSON.stringify(process.execPath)}
args = ${JSON.stringify(mcpServers(repository).files.args)}
default_tools_approval_mode = "approve"
`;
  repository.write({ [join(repository.sandbox.home, '.codex/config.toml')]: config });
  const provider = 'model_providers.scripted={name="scripted",base_url="{model}/v1",wire_api="responses"}';
  const flags = ['--dangerously-bypass-hook-trust', '--sandbox', 'danger-full-access', '--cd', folder, '-c', provider];
  const command = [process.execPath, join(NPM_TOOLS, '@openai/codex/bin/codex.js'), 'exec', ...flags];
  return runClient(repository, { command, env: {}, steps, protocol: 'responses' });
}

export function runCopilot(repository, steps, { folder = '.', model = 'claude-sonnet-4.5', subagent } = {}) {
  const client = join(NPM_TOOLS, `@github/copilot-${process.platform}-${process.arch}/copilot`);
  const files = { type: 'local', tools: ['*'], ...mcpServers(repository).files };
  repository.write({ [join(repository.sandbox.home, '.copilot/mcp-config.json')]: { mcpServers: { files } } });
  const isClaude = model.startsWith('claude');
  return runClient(repository, {
    command: [client, '-C', folder, '--allow-all', '--no-auto-update', '--prompt', 'Go.'],
    env: {
      COPILOT_OFFLINE: 'true',
      COPILOT_ALLOW_ALL: 'true',
      COPILOT_MODEL: model,
      COPILOT_PROVIDER_BASE_URL: '{model}',
      ...(isClaude ? { COPILOT_PROVIDER_TYPE: 'anthropic' } : { COPILOT_PROVIDER_WIRE_API: 'responses' }),
    },
    input: '',
    steps,
    subagent,
    protocol: isClaude ? 'anthropic' : 'responses',
  });
}
