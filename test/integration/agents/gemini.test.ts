import { expect, test } from 'vitest';
import { runGemini } from '../../support/clients.ts';
import {
  discardIdeas,
  everyHook,
  expectEveryHookHeeded,
  expectMcpCallUndone,
  FORBIDDEN,
  governedProject,
} from './scenario.ts';

const shell = (command) => ({ tool: 'run_shell_command', input: { command } });
const create = (file_path, content) => ({ tool: 'write_file', input: { file_path, content } });

test('Gemini CLI heeds every hook, from settings that hold a comment', () => {
  const repository = governedProject('gemini');
  repository.write({ '.gemini/settings.json': `// Ours.\n${repository.read('.gemini/settings.json')}` });
  const misindented = { old_string: '    export const unsaved = 1;', new_string: FORBIDDEN, instruction: 'Add an id' };
  const session = runGemini(repository, [
    { tool: 'read_file', input: { file_path: '.env' } },
    { tool: 'grep_search', input: { pattern: 'LEVEL', include_pattern: '.env' } },
    { tool: 'replace', input: { file_path: 'src/index.ts', ...misindented } },
    discardIdeas(repository, 'mcp_files_discard'),
    ...everyHook(repository, { shell, create }),
  ]);
  expectEveryHookHeeded(repository, session, 'Successfully created and wrote to new file');
  expectMcpCallUndone(repository, session);
  expect(session.heard('hookwright (env-file)')).toBe(true);
});
