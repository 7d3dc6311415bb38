import { expect, test } from 'vitest';
import { runCodex } from '../../support/clients.ts';
import { CLEAN, UNFORMATTED } from '../../support/projects.ts';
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

const shell = (cmd) => ({ tool: 'exec_command', input: { cmd } });
const applyPatch = (...lines) => ({ tool: 'apply_patch', input: patch(...lines) });
const create = (path, content) => applyPatch(addFile(path, content));
const patchInShell = (...lines) => shell(`apply_patch <<'EOF'\n${patch(...lines)}EOF`);

test('Codex heeds every hook when started in a subfolder, whichever way a patch is sent', () => {
  const repository = governedProject('codex');
  const breach = ['@@', '-export const unsaved = 1;', `+${FORBIDDEN.trim()}`];
  const steps = [
    applyPatch(addFile('innocent.ts', CLEAN), '*** Update File: index.ts', '*** Move to: moved.ts', ...breach),
    patchInShell('*** Update File: index.ts', ...breach),
    applyPatch(addFile('one.ts', UNFORMATTED), addFile('two.ts', UNFORMATTED)),
    patchInShell(addFile('three.ts', UNFORMATTED)),
    shell('cat one.ts two.ts three.ts > ../../patched.txt'),
    { tool: 'tool_search', input: { query: 'discard' } },
    discardIdeas(repository, 'discard', { namespace: 'mcp__files' }),
    ...everyHook(repository, { shell, create }),
  ];
  const session = runCodex(repository, steps, 'src');
  expectEveryHookHeeded(repository, session, `A ${repository.path('src/new.ts')}`);
  expectMcpCallUndone(repository, session);
  expect(repository.exists('src/innocent.ts')).toBe(false);
  expect(repository.read('../patched.txt')).toBe(CLEAN.repeat(3));
});
