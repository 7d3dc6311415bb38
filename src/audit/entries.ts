import { isDeepStrictEqual } from 'node:util';
import { earlierCommand } from '../agents/commands.ts';
import type { AgentAdapter } from '../agents/types.ts';
import type { Project } from '../installer/detect/types.ts';
import { valueAt } from '../installer/edit/json.ts';
import type { FileChange } from '../installer/plan/types.ts';
import { asText } from '../project/folders.ts';
import { CHECK_TASKS, type TurboConfig, turboTasks } from '../project/turbo.ts';
import { isRecord, unique } from '../shared/collections.ts';
import { isExecutable } from '../shared/file-state.ts';
import { nameOf } from '../shared/paths.ts';
import { splitLines } from '../shared/text.ts';
import { withoutOurLines } from '../wiring/script-lines.ts';
import { CHAINED_SUFFIX } from '../wiring/shims.ts';
import { asWarning, type Finding, repairable } from './finding.ts';
import { readShell } from './shell.ts';

export const STALE_PASS = 'Turbo can replay an old pass after a change that breaks the check.';
const UNCHECKED = 'Commits or pushes may go unchecked.';

/** Matches once for each entry of ours, whatever the file's format. */
const ENTRY =
  /(?:\.hookwright|hookwright-local)\/(?:hookwright|agent-hook(?! claude)|git-hook|lefthook\.yml)|HOOKWRIGHT_HOOK=[\w-]+ \. "/g;

/** The tools that earlier versions had Claude Code, Gemini CLI and Cursor report: before a call, and after it. */
const EARLIER_MATCHERS = [
  'Bash|Read|Grep|Edit|Write|NotebookEdit',
  'Edit|Write|NotebookEdit',
  'Read|Grep|Bash|PowerShell|Edit|Write|NotebookEdit|mcp__.*',
  'Bash|PowerShell|Edit|Write|NotebookEdit|mcp__.*',
  'run_shell_command|read_file|read_many_files|grep_search|search_file_content|write_file|replace',
  'write_file|replace',
  'Shell|Read|Grep|Delete|Write|StrReplace|ApplyPatch',
  'Write|StrReplace|ApplyPatch',
];

function textsOf({ before, after }: FileChange): [string, string] {
  return [asText(before?.content) ?? '', asText(after?.content) ?? ''];
}

/** Says how our entry differs from the plan. `subject` names the entry, and `loss` is what its absence costs. */
function entryFinding(file: string, subject: string, [present, wanted]: string[], loss: string): Finding {
  const [has, needs] = [present, wanted].map((text) => text?.match(ENTRY)?.length ?? 0) as [number, number];
  if (has < needs || !present?.includes('hookwright')) {
    return repairable('entry-missing', file, `${subject} is missing.`, loss);
  }
  if (!wanted?.includes('hookwright')) {
    return repairable('entry-obsolete', file, `${subject} is no longer needed here.`, 'It runs for nothing, or never.');
  }
  if (has > needs) {
    return repairable('entry-duplicated', file, `${subject} is there more than once.`, 'Its checks may run twice.');
  }
  return repairable('entry-edited', file, `${subject} has been changed.`, 'It may not run when it should.');
}

export function agentEntryFindings({ settingsFile, title }: AgentAdapter, change: FileChange): Finding[] {
  const texts = textsOf(change);
  const [present = {}, wanted = {}] = texts
    .map((text) => valueAt(text, ['hooks']))
    .map((hooks) => (isRecord(hooks) ? hooks : {}));
  const changed = unique([...Object.keys(wanted), ...Object.keys(present)]).filter(
    (event) => !isDeepStrictEqual(present[event], wanted[event]),
  );
  const events = changed.filter((event) => !isEarlierForm(present[event], wanted[event]));
  const [hadLine, wantsLine] = texts.map((text) => valueAt(text, ['statusLine', 'command']));
  const outdated =
    events.length < changed.length || hadLine !== wantsLine ? [outdatedFinding(settingsFile, title)] : [];
  if (events.length + outdated.length === 0 || !texts[0].includes('hookwright')) {
    return [entryFinding(settingsFile, `Our entry for ${title}`, texts, `${title} works unchecked.`)];
  }
  const faults = events.map((event) =>
    entryFinding(
      settingsFile,
      `Our ${event} hook`,
      [present, wanted].map((hooks) => JSON.stringify(hooks[event] ?? [])),
      `${title} goes unchecked at that event.`,
    ),
  );
  return [...faults, ...outdated];
}

function outdatedFinding(file: string, title: string): Finding {
  const problem = `Our entries for ${title} are from an earlier version.`;
  const cost = 'They work, but see fewer tools, need Node on the PATH, and may fail on Windows.';
  return asWarning(repairable('older-installation', file, problem, cost));
}

/** Whether an event's entries are the wanted ones as a version before the launcher wrote them. */
function isEarlierForm(present: unknown, wanted: unknown): boolean {
  const earlier = JSON.parse(JSON.stringify(wanted ?? []), (_, value) =>
    typeof value === 'string' ? earlierCommand(value) : value,
  );
  const withTodaysMatcher = (entry: unknown, at: number): unknown =>
    isRecord(entry) && EARLIER_MATCHERS.includes(String(entry.matcher))
      ? { ...entry, matcher: earlier[at]?.matcher }
      : entry;
  return Array.isArray(present) && isDeepStrictEqual(present.map(withTodaysMatcher), earlier);
}

export function turboFindings({ turbo }: Project, config: TurboConfig): Finding[] {
  const tasks = turboTasks(config, turbo).filter(({ cached, name }) => cached && CHECK_TASKS.includes(name));
  const problem = `The cache is on for ${tasks.map(({ key }) => `"${key}"`).join(', ')}.`;
  return [repairable('turbo-cache-on', config.file, problem, STALE_PASS)];
}

/** Says what a planned change to a hook script, a manager's config or package.json stands for. */
export function gitEntryFindings(change: FileChange, file: string): Finding[] {
  // A script that is moved aside is reported under its own name.
  if (file.endsWith(CHAINED_SUFFIX)) return [];
  const texts = textsOf(change);
  const [present, wanted] = texts;
  if (present.includes('hookwright') && isExecutable(change.after) && !isExecutable(change.before)) {
    return [repairable('not-executable', file, 'It is not executable, so git skips it.', UNCHECKED)];
  }
  if (
    nameOf(file) === 'package.json' &&
    !isDeepStrictEqual(valueAt(present, ['scripts']), valueAt(wanted, ['scripts']))
  ) {
    return [entryFinding(file, 'The install step that activates the hooks', texts, 'A new clone gets no git hooks.')];
  }
  const isMoved =
    withoutOurLines(present) === withoutOurLines(wanted) &&
    isDeepStrictEqual(splitLines(present).sort(), splitLines(wanted).sort());
  return [isMoved ? lateLineFinding(file, present) : entryFinding(file, 'Our entry', texts, UNCHECKED)];
}

function lateLineFinding(file: string, script: string): Finding {
  const { commands, isComplete } = readShell(script.slice(0, script.search(/^.*HOOKWRIGHT_HOOK=/m)));
  const [obstacle] =
    commands.find(
      ([program = '', argument = '']) =>
        /^(?:cd|pushd)$/.test(program) ||
        (program === 'exec' && argument !== '') ||
        (/^(?:exit|return)$/.test(program) && !/^[1-9]/.test(argument)),
    ) ?? [];
  if (isComplete && !obstacle) {
    const cost = 'They see files before our fixes, and a check that both run is run twice.';
    return repairable('entry-late', file, 'Other steps come before our line.', cost);
  }
  const problem = obstacle ? `"${obstacle}" comes before our line.` : 'Our line is inside another command.';
  return repairable('entry-unreachable', file, problem, UNCHECKED);
}
