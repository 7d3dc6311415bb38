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

/** The hooks of one event run side by side, so two that rewrite the same file can undo each other. */
export function formatterFindings({ folders, tools }: Project, hooks: UserHook[], hasOurs: boolean): Finding[] {
  const rewriters = hooks
    .filter(({ event }) => event === 'PostToolUse' || event === 'Stop')
    .flatMap((hook) => {
      const lines = programsRunBy([hook.command, ...(hook.args ?? [])].join(' '), folders('').scripts())
        .filter(([program]) => !/^(?:echo|printf|grep|command|which)$/.test(program ?? ''))
        .map((words) => words.join(' '))
        .filter((line) => !/ --(?:check|diff)\b/.test(line));
      const samples = Object.entries(REWRITERS).filter(([, rewrites]) => lines.some((line) => rewrites.test(line)));
      const occasions =
        hook.event === 'Stop' ? ['Stop'] : ['Edit', 'Write'].filter((tool) => matches(hook.matcher, tool));
      return occasions.length > 0 ? [{ hook, occasions, samples: samples.map(([sample]) => sample) }] : [];
    });
  const overlap = (left: string[], right: string[]): boolean => left.some((each) => right.includes(each));

  return rewriters.flatMap(({ hook, occasions, samples }, at) => {
    const ours = hasOurs && tools.find(({ tool }) => tool.roles.includes('format') && samples.some(tool.accepts));
    // Claude Code runs equal commands once.
    const earlier = rewriters
      .slice(0, at)
      .find(
        (other) =>
          other.hook.command !== hook.command && overlap(other.occasions, occasions) && overlap(other.samples, samples),
      )?.hook.place;
    const rival = ours ? `ours, with ${ours.tool.name}` : earlier && `the one at ${earlier.file}:${earlier.line}`;
    if (!rival) return [];
    return finding('competing-formatters', hook.place, {
      problem: `This ${hook.event} hook runs a formatter, and so does ${rival}.`,
      cost: 'They run at the same time, so on a file that both take, one can overwrite the other.',
      fix: ours ? 'Delete this hook.' : 'Keep one, or run both in turn from one hook.',
    });
  });
}
