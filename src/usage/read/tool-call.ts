// Reads a call of a known tool by the command line in its definition.
import { optionName } from '../../tools/flags.ts';
import { TOOLS } from '../../tools/registry.ts';
import type { CallForm, CommandLine, Role, Tool } from '../../tools/types.ts';
import { isGlob } from './filters.ts';
import { type Call, exists, GIVEN_FILES, resolvePath } from './frame.ts';

export interface ToolCall {
  tool: Tool;
  roles: Role[];
  flags: string[];
  operands: string[];
  /** The names of the options that were left out. */
  dropped: string[];
  /** Its definition cannot make this very call. */
  asWritten: boolean;
  isUnsupported: boolean;
  isOtherJob: boolean;
}

const NEVER_CHECKING = '--help -h --version --watch';

const FORMS = TOOLS.flatMap((tool) =>
  Object.entries<CallForm>(tool.commandLine?.calls ?? { [tool.program.bin]: tool.roles }).map(([start, form]) => ({
    tool,
    start: start.split(' '),
    ...(Array.isArray(form) ? { roles: form } : form),
  })),
);

export function isToolProgram(program: string): boolean {
  return FORMS.some(({ start }) => start[0] === program);
}

/**
 * The calls of tools that a command comes to, which may be several or none. Undefined when the program is no known
 * tool.
 */
export function toolCalls(call: Call): ToolCall[] | undefined {
  const words = [call.program, ...call.args];
  const fitting = FORMS.filter(({ start }) => start.every((word, at) => word === words[at]));
  const longest = Math.max(...fitting.map(({ start }) => start.length));
  if (fitting.length === 0) return undefined;
  return fitting
    .filter(({ start }) => start.length === longest)
    .flatMap(({ tool, roles, flags = [], paths = [], asWritten = false }) => {
      const line = tool.commandLine ?? {};
      const parsed = parseArguments(call, words.slice(longest), line);
      const has = (list: string | undefined): boolean => parsed.options.some((name) => optionsIn(list).has(name));
      const left = roles.filter((role) => !words.some((word) => line.without?.[word] === role));
      if (has(`${NEVER_CHECKING} ${line.checksNothing ?? ''}`) || left.length === 0) return [];
      return {
        tool,
        roles: left,
        flags: [...flags, ...parsed.flags.filter((word) => !line.without?.[word])],
        operands: parsed.operands.length > 0 ? parsed.operands : paths.filter((path) => isPath(call, path)),
        dropped: parsed.options.filter((name) => optionsIn(line.drops).has(name)),
        asWritten,
        isUnsupported: has(line.unsupported),
        isOtherJob: has(line.otherJobs),
      };
    });
}

/** By name, whether each option takes a value. */
export function optionsIn(...lists: (string | undefined)[]): Map<string, boolean> {
  const entries = lists.join(' ').split(' ').filter(Boolean);
  return new Map(entries.map((entry) => [entry.replace(/=$/, ''), entry.endsWith('=')]));
}

function parseArguments(
  call: Call,
  args: string[],
  line: CommandLine,
): Record<'flags' | 'operands' | 'options', string[]> {
  const known = optionsIn(line.keeps, line.drops, line.checksNothing, line.unsupported, line.otherJobs, line.target);
  const drops = optionsIn(line.drops);
  const parsed = { flags: [] as string[], operands: [] as string[], options: [] as string[] };
  const words = args.flatMap((word) => splitShortOptions(word, known));
  for (let at = 0; at < words.length; at++) {
    const word = words[at] as string;
    const next = words[at + 1];
    if (!word.startsWith('-')) {
      parsed.operands.push(word);
      continue;
    }
    // After "--" come paths, or for Cargo the flags of the program that it runs.
    if (word === '--' && !words.slice(at + 1).some((each) => each.startsWith('-'))) continue;
    const name = optionName(word);
    const guessed = next !== undefined && !next.startsWith('-') && word !== '--' && !isPath(call, next);
    const takesValue = word === name && (/^(?:true|false)$/.test(next ?? '') || (known.get(name) ?? guessed));
    const option = words.slice(at, takesValue ? ++at + 1 : at + 1);
    parsed.options.push(name);
    if (!drops.has(name)) parsed.flags.push(...option);
  }
  return parsed;
}

/** Turns `-lw` into `-l -w`, where the definition knows both. */
function splitShortOptions(word: string, known: Map<string, boolean>): string[] {
  const letters = /^-[a-zA-Z]{2,}$/.test(word) && !known.has(word) ? [...word.slice(1)].map((each) => `-${each}`) : [];
  return letters.length > 0 && letters.every((each) => known.has(each)) ? letters : [word];
}

export function isPath(call: Call, word: string): boolean {
  if (word.includes(GIVEN_FILES) || word.endsWith('...') || isGlob(word) || word.startsWith('!')) return true;
  return exists(call, resolvePath(call.folder, word));
}
