// Finds where a command that runs a check in every package can be told to leave some out.
import { nameOf } from '../../shared/paths.ts';
import { parseScript } from '../../shell/syntax.ts';
import { optionName } from '../../tools/flags.ts';
import type { FanOut } from '../types.ts';
import { BUILD_TASK, turboTaskNames } from './tasks/monorepo.ts';

/** The words around the place for the filters. */
type Split = (words: string[]) => [string[], string[]] | undefined;

const CHECK = /type|tsc|lint|check/;

const has = (words: string[], names: RegExp): boolean => words.some((word) => names.test(optionName(word)));

/** Before "--", since what follows that belongs to another program. */
function atEnd(words: string[]): [string[], string[]] {
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  return [words.slice(0, end), words.slice(end)];
}

/** In place of the words that ask for all packages. */
function instead(words: string[], at: number, count = 1): ReturnType<Split> {
  return at === -1 ? undefined : [words.slice(0, at), words.slice(at + count)];
}

const SPLITS: Record<FanOut['runner'], Split> = {
  turbo: (words) => {
    const tasks = turboTaskNames(words.slice(1));
    return tasks.every((task) => CHECK.test(task) && !task.includes('#')) ? atEnd(words) : undefined;
  },
  nx: (words) =>
    words[1] === 'run-many' && !has(words, /^(?:-p|--projects)$/)
      ? atEnd(words.with(1, 'affected').filter((word) => word !== '--all'))
      : undefined,
  pnpm: ([program = '', ...rest]) => {
    if (!has(rest, /^(?:-r|--recursive|--filter|-F)$/)) return undefined;
    // With any filter, pnpm no longer leaves out the top package by itself.
    const top = has(rest, /^(?:--filter|-F|-w|--workspace-root|--include-workspace-root)$/) ? [] : ["'--filter=!{.}'"];
    return [[program, ...top, ...(has(rest, /^(?:exec|--if-present)$/) ? [] : ['--if-present'])], rest];
  },
  npm: (words) =>
    has(words, /^(?:-w|--workspace|exec|x)$/)
      ? undefined
      : instead(
          words,
          words.findIndex((word) => /^(?:--workspaces|--?ws)$/.test(word)),
        ),
  yarn: (words) => (words[1] === 'workspaces' && words[2] === 'foreach' ? instead(words, 3, 0) : undefined),
  bun: (words) => {
    const [at = -1, ...more] = words.flatMap((word, index) =>
      has([word], /^(?:--filter|-F|--workspaces)$/) ? index : [],
    );
    const length = /^(?:--filter|-F)$/.test(words[at] ?? '') ? 2 : 1;
    const isAll = /^--workspaces$|[= ](["'])\*\1$/.test(words.slice(at, at + length).join(' '));
    return isAll && more.length === 0 ? instead(words, at, length) : undefined;
  },
};

/** Undefined unless the line is one command, and `programs` show that it calls a runner which we can narrow. */
export function fanOutOf(line: string, programs: string[]): FanOut | undefined {
  const { commands, errors } = parseScript(line);
  const command = commands.length === 1 && !errors?.length ? commands[0]?.command : undefined;
  if (command?.type !== 'Command' || command.redirects.length > 0 || !command.name) return undefined;
  const written = [command.name, ...command.args];
  const words = written.map(({ text }) => text);

  for (const [runner, split] of Object.entries(SPLITS) as [FanOut['runner'], Split][]) {
    const at = words.findIndex((word) => nameOf(word) === runner);
    const own = words.slice(at);
    if (at === -1 || !programs.includes(runner)) continue;
    // What a build writes, the rest of the script may need from every package.
    const parts = own.some((word) => CHECK.test(word)) && !own.some((word) => BUILD_TASK.test(word)) && split(own);
    if (!parts) continue;
    const before = line.slice(0, written[at]?.pos) + parts[0].join(' ');
    return { runner, before, after: parts[1].join(' '), words: own };
  }
  return undefined;
}
