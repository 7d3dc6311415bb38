import type { Project } from '../../installer/detect/types.ts';
import { type Finding, finding } from '../finding.ts';
import { programsRunBy } from '../shell.ts';
import { matches } from './matchers.ts';
import type { UserHook } from './types.ts';

/** Commands that rewrite files, by a file that each would take. */
const REWRITERS: Record<string, RegExp> = {
  'a.ts':
    /(?:^| )(?:prettier\b.* (?:--write|-w)|biome .*--(?:write|fix|apply)|(?:es|ox)lint\b.* --fix|dprint fmt|oxfmt)\b/,
  'a.py': /(?:^| )(?:black|isort|ruff format|ruff\b.* --fix)\b/,
  'a.go': /(?:^| )(?:(?:gofmt|goimports|gofumpt)\b.* -w|go fmt)\b/,
  'a.rs': /(?:^| )(?:rustfmt|cargo fmt)\b/,
};

interface Rewriter {
  hook: UserHook;
  /** When it runs: at Stop, or after Edit or Write. */
  triggers: string[];
  /** A file of each kind that it rewrites. */
  samples: string[];
}

/** Finds hooks that rewrite the same files. The hooks of one event run side by side, so they can undo each other. */
export function formatterFindings({ folders, tools }: Project, hooks: UserHook[], hasOurs: boolean): Finding[] {
  const rewriters = hooks
    .filter(({ event }) => event === 'PostToolUse' || event === 'Stop')
    .map(
      (hook): Rewriter => ({
        hook,
        triggers: triggersOf(hook),
        samples: rewrittenSamples(hook, folders('').scripts()),
      }),
    )
    .filter(({ triggers }) => triggers.length > 0);

  return rewriters.flatMap((rewriter, at) => {
    const { hook, samples } = rewriter;
    const ours = hasOurs && tools.find(({ tool }) => tool.roles.includes('format') && samples.some(tool.accepts));
    const earlier = rewriters.slice(0, at).find((other) => compete(other, rewriter))?.hook.place;
    const rival = ours ? `ours, with ${ours.tool.name}` : earlier && `the one at ${earlier.file}:${earlier.line}`;
    if (!rival) return [];
    return finding('competing-formatters', hook.place, {
      problem: `This ${hook.event} hook runs a formatter, and so does ${rival}.`,
      cost: 'They run at the same time, so on a file that both take, one can overwrite the other.',
      fix: ours ? 'Delete this hook.' : 'Keep one, or run both in turn from one hook.',
    });
  });
}

function triggersOf({ event, matcher }: UserHook): string[] {
  return event === 'Stop' ? ['Stop'] : ['Edit', 'Write'].filter((tool) => matches(matcher, tool));
}

function rewrittenSamples({ command, args = [] }: UserHook, scripts: Record<string, string>): string[] {
  const lines = programsRunBy([command, ...args].join(' '), scripts)
    .filter(([program]) => !/^(?:echo|printf|grep|command|which)$/.test(program ?? ''))
    .map((words) => words.join(' '))
    .filter((line) => !/ --(?:check|diff)\b/.test(line));
  return Object.entries(REWRITERS)
    .filter(([, rewrites]) => lines.some((line) => rewrites.test(line)))
    .map(([sample]) => sample);
}

function compete(a: Rewriter, b: Rewriter): boolean {
  const overlap = (left: string[], right: string[]): boolean => left.some((each) => right.includes(each));
  // Claude Code runs equal commands once.
  return a.hook.command !== b.hook.command && overlap(a.triggers, b.triggers) && overlap(a.samples, b.samples);
}
