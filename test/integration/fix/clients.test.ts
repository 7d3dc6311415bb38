import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLAUDE_ENVIRONMENT, runClient } from '../../support/clients.ts';
import { installed } from '../../support/projects.ts';
import { CLAUDE, NPM_TOOLS } from '../../support/tools.ts';
import { BIN, backlog, LOOSE, STRICT } from './agents.ts';

const file_path = 'src/same.ts';
const fix = (agent) => [process.execPath, BIN, 'fix', '--yes', '--agent', agent, '--max-rounds', '1'];

function withClient(repository, name, line) {
  return repository.write({ [join(repository.sandbox.bin, name)]: `#!/bin/sh\nexec ${line} "$@"\n` });
}

test('Claude Code fixes a file with only reading and editing tools, and none of our hooks', () => {
  const repository = withClient(installed(backlog(), '--claude-only'), 'claude', `'${CLAUDE}'`);
  const steps = [
    { tool: 'Read', input: { file_path } },
    { tool: 'Edit', input: { file_path, old_string: ' == ', new_string: ' === ' } },
  ];
  const session = runClient(repository, {
    command: fix('claude'),
    env: CLAUDE_ENVIRONMENT,
    steps,
    protocol: 'anthropic',
    input: '',
  });
  expect([session.code, repository.read(file_path)], session.output).toEqual([0, STRICT]);
  expect(session.output).toMatch(/1 attempt in 1 round; \$\d/);
  const { model, tools } = session.requests.map((text) => JSON.parse(text || '{}')).find((body) => body.tools?.length);
  expect(model).toContain('haiku');
  const offered = tools.map(({ name }) => name).filter((name) => name !== 'DeferredToolPlaceholder');
  expect(offered.sort()).toEqual(['Edit', 'Glob', 'Grep', 'Read']);
  expect(session.heard('Branch main')).toBe(false);
});

test('Claude Code without a login is one error', () => {
  const repository = withClient(backlog().write({ 'src/other.ts': LOOSE }), 'claude', `'${CLAUDE}'`);
  const env = { ...CLAUDE_ENVIRONMENT, ANTHROPIC_API_KEY: '' };
  const { code, output } = runClient(repository, {
    command: fix('claude'),
    env,
    steps: [],
    protocol: 'anthropic',
    input: '',
  });
  expect([code, output.match(/claude: is not logged in/g)?.length], output).toEqual([2, 1]);
});

test('Gemini CLI fixes a file', () => {
  const repository = withClient(backlog(), 'gemini', `node '${NPM_TOOLS}/@google/gemini-cli/bundle/gemini.js'`);
  const settings = {
    security: { auth: { selectedType: 'gemini-api-key' } },
    privacy: { usageStatisticsEnabled: false },
  };
  repository.write({ '../home/.gemini/settings.json': settings });
  const env = { GEMINI_API_KEY: 'dummy', GOOGLE_GEMINI_BASE_URL: '{model}', GEMINI_CLI_NO_RELAUNCH: 'true' };
  const steps = [{ tool: 'write_file', input: { file_path, content: STRICT } }];
  const session = runClient(repository, { command: fix('gemini'), env, steps, protocol: 'gemini', input: '' });
  expect([session.code, repository.read(file_path)], session.output).toEqual([0, STRICT]);
  expect(session.heard('noDoubleEquals')).toBe(true);
});

test('Codex fixes a file', () => {
  const repository = withClient(backlog(), 'codex', `node '${NPM_TOOLS}/@openai/codex/bin/codex.js'`);
  const config = `model = "gpt-5.5"
model_provider = "scripted"
analytics.enabled = false
features.plugins = false
model_providers.scripted = { name = "scripted", base_url = "{model}/v1", wire_api = "responses" }`;
  const configure = ['sh', '-c', 'mkdir ~/.codex && echo "$CONFIG" > ~/.codex/config.toml && exec "$@"', 'sh'];
  const patch = `*** Begin Patch\n*** Update File: ${file_path}\n@@\n-  return a == b;\n+  return a === b;\n*** End Patch\n`;
  const steps = [{ tool: 'apply_patch', input: patch }];
  const command = [...configure, ...fix('codex')];
  const session = runClient(repository, { command, env: { CONFIG: config }, steps, protocol: 'responses', input: '' });
  expect([session.code, repository.read(file_path)], session.output + session.requests.at(-1)?.slice(-1500)).toEqual([
    0,
    STRICT,
  ]);
  expect(session.heard('noDoubleEquals')).toBe(true);
});
