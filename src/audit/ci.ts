import { GIT_HOOKS } from '../config/git-hooks.ts';
import type { Project } from '../installer/detect/types.ts';
import { uniqueBy } from '../shared/collections.ts';
import { CONFIG_FILE } from '../shared/paths.ts';
import { type Finding, finding } from './finding.ts';
import { programsRunBy } from './shell.ts';

/** The linters and type checkers that CI runs, and neither our hooks nor the project's own. */
export function ciFindings({ detectedChecks, folders, loadedConfig: { config } }: Project): Finding[] {
  const lines = [
    ...GIT_HOOKS.flatMap((hook) => config.git[hook] ?? []).map(({ run }) => run),
    ...Object.values(config.tools).map((entry) => (typeof entry === 'object' && entry.check) || []),
  ].map((run) => [run].flat().join(' '));
  const words = lines.flatMap((line) => programsRunBy(line, folders('').scripts()).flat());
  const named = new Set([...words, ...Object.keys(config.tools)]);
  const open = detectedChecks.gaps
    .filter(({ enforcement, formats }) => enforcement === 'ci' && !formats)
    .map(({ command, source }) => ({ ...source, program: command.replace(/^((?:cargo|deno) )?(\S+).*/s, '$1$2') }))
    .filter(({ program }) => !named.has(program.replace(/.* /, '')));
  return uniqueBy(open, ({ program }) => program).map(({ program, ...place }) =>
    finding('ci-only-check', place, {
      problem: `CI runs ${program}, and the hooks do not.`,
      cost: 'Its findings show only after a push.',
      fix: `Add it under "tools", or as a step under "git", in ${CONFIG_FILE}.`,
    }),
  );
}
