import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parsePowerShell } from '../../../src/shell/pwsh/parse.ts';
import { nodesIn } from '../../../src/shell/pwsh/tree.ts';
import { PROJECT, PWSH, PWSH_ENV } from '../../support/tools.ts';
import { createProject } from '../guard/project.ts';
import { samples } from '../guard/samples.ts';

const { home } = createProject({ 'notes.txt': '' });

function commandsIn(source) {
  const script = parsePowerShell(source);
  if (script instanceof Error) return null;
  return nodesIn(script).flatMap(({ type, name }) => (type === 'Command' && name.type === 'Text' ? name.value : []));
}

test.skipIf(!PWSH)('PowerShell parses the same samples, and finds the same commands in them', () => {
  // `switch -File` is kept as a call of Get-Content.
  const sources = samples('powershell.txt').flatMap(({ command }) => (command.includes('switch -File') ? [] : command));
  const output = execFileSync(PWSH, ['-NoProfile', '-File', join(PROJECT, 'test/fixtures/guard/list-commands.ps1')], {
    input: JSON.stringify(sources).replace(
      /[^ -~]/g,
      (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
    ),
    env: { PATH: process.env.PATH, HOME: home, ...PWSH_ENV },
  });
  const theirs = JSON.parse(output.toString());
  expect(sources.map((source) => [source, commandsIn(source)?.toSorted()])).toEqual(
    sources.map((source, at) => [source, theirs[at].commands?.toSorted()]),
  );
});
