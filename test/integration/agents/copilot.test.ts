import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runCopilot } from '../../support/clients.ts';
import {
  addFile,
  discardIdeas,
  everyHook,
  expectEveryHookHeeded,
  expectMcpCallUndone,
  FORBIDDEN,
  governedProject,
  patch,
} from './scenario.ts';

const shell = (command) => ({ tool: 'bash', input: { command, description: 'Run it' } });
const search = (tool, repository) => ({
  tool,
  input: { pattern: 'LEVEL', paths: ['.', repository.path('.env')], output_mode: 'content' },
});

test("Copilot CLI heeds every hook from a subfolder, and hears each once beside Claude Code's", () => {
  const repository = governedProject('claude,copilot');
  const create = (path, file_text) => ({ tool: 'create', input: { path, file_text } });
  const steps = [
    { tool: 'view', input: { path: repository.path('.env') } },
    search('grep', repository),
    {
      tool: 'edit',
      input: { path: repository.path('src/index.ts'), old_str: 'export const unsaved = 1;', new_str: FORBIDDEN },
    },
    discardIdeas(repository, 'files-discard'),
    ...everyHook(repository, { shell, create }),
  ];
  const session = runCopilot(repository, steps, { folder: 'src' });
  expectEveryHookHeeded(repository, session, 'Created file');
  expectMcpCallUndone(repository, session);
  for (const text of ['Deploys go out on Tuesdays.', 'the edit was saved']) {
    expect(session.requests.at(-1).split(text), text).toHaveLength(2);
  }
});

test("it heeds Claude Code's hooks when it has none of its own, with a model that edits by patch", () => {
  const repository = governedProject('claude');
  const create = (path, content) => ({ tool: 'apply_patch', input: patch(addFile(path, content)) });
  const session = runCopilot(repository, [search('rg', repository), ...everyHook(repository, { shell, create })], {
    folder: 'src',
    model: 'gpt-5.5',
  });
  expectEveryHookHeeded(repository, session, 'Added 1 file');
});

test("a subagent gets its bearings once, and its edits count for its parent's session", () => {
  const repository = governedProject('claude,copilot');
  const subagent = { prompt: 'Side work', steps: [shell('echo "debugger;" > src/side.ts')] };
  const task = {
    name: 'side',
    description: 'Run it',
    agent_type: 'general-purpose',
    prompt: subagent.prompt,
    mode: 'sync',
  };
  const session = runCopilot(repository, [{ tool: 'task', input: task }], { subagent });
  const opening = session.requests.find((request) =>
    JSON.stringify(JSON.parse(request || '{}').messages?.[0] ?? '').includes(subagent.prompt),
  );
  expect(opening.split('Deploys go out on Tuesdays.')).toHaveLength(2);
  expect(session.requests.at(-1)).toMatch(/general-purpose[\s\S]*src\/side\.ts:1:1 error/);
});

test('missing scripts do not stop its calls', () => {
  const repository = governedProject('claude,copilot');
  rmSync(repository.path('.hookwright'), { recursive: true });
  runCopilot(repository, [shell('touch ran.txt')]);
  expect(repository.exists('ran.txt')).toBe(true);
});
