import { expect, test } from 'vitest';
import { runGemini } from '../../support/clients.ts';
import { everyHook, expectEveryHookHeeded, FORBIDDEN, governedProject } from './scenario.ts';

const shell = (command) => ({ tool: 'run_shell_command', input: { command } });
const create = (file_path, content) => ({ tool: 'write_file', input: { file_path, content } });

test('Gemini CLI heeds every hook, from settings that hold a comment', () => {
  const repository = governedProject('gemini');
  repository.save({ '.gemini/settings.json': `// Ours.\n${repository.read('.gemini/settings.json')}` });
  repository.write({ 'src/index.ts': 'export const unsaved = 2;\n' });
  const misindented = { old_string: '    export const unsaved = 2;', new_string: FORBIDDEN, instruction: 'Add an id' };
  const session = runGemini(repository, [
    { tool: 'read_file', input: { file_path: '.env' } },
    { tool: 'grep_search', input: { pattern: 'LEVEL', include_pattern: '.env' } },
    { tool: 'replace', input: { file_path: 'src/index.ts', ...misindented } },
    ...everyHook(repository, { shell, create }),
  ]);
  expectEveryHookHeeded(repository, session, 'Successfully created and wrote to new file');
  expect(session.heard('hookwright (env-file)')).toBe(true);
});
