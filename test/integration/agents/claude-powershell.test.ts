import { delimiter, dirname } from 'node:path';
import { expect, test } from 'vitest';
import { runClaude } from '../../support/clients.ts';
import { emptyRepository, installed } from '../../support/projects.ts';
import { PWSH, PWSH_ENV } from '../../support/tools.ts';

const powershell = (command) => ({ tool: 'PowerShell', input: { command, description: 'Run it' } });

test.skipIf(!PWSH)('the PowerShell tool is guarded, and what it destroys can be undone', () => {
  const repository = installed(emptyRepository(), '--claude-only');
  repository.write({ '.env': 'LEVEL=do-not-read\n', 'ideas.txt': 'unsaved\n' });
  const PATH = [dirname(PWSH), repository.sandbox.env.PATH].join(delimiter);
  const session = runClaude(
    repository,
    [powershell('gc .\\.env'), powershell('if (Test-Path ideas.txt) { Remove-Item ideas.txt }')],
    { env: { ...PWSH_ENV, PATH, CLAUDE_CODE_USE_POWERSHELL_TOOL: '1' } },
  );
  expect([session.code, session.unusedSteps]).toEqual([0, 0]);
  expect([session.heard('hookwright (env-file)'), session.heard('do-not-read')]).toEqual([true, false]);
  expect(repository.exists('ideas.txt')).toBe(false);
  expect(repository.hookwright(['undo', '--yes']).code).toBe(0);
  expect(repository.read('ideas.txt')).toBe('unsaved\n');
});
