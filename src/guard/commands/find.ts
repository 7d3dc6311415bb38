import { UNKNOWN } from '../../shell/unknown.ts';

export interface Find {
  /** What it would find, as wildcards: `src/**` for all that is in src, with a name after it if it tests for one. */
  paths: string[];
  deletes: boolean;
  /** The commands after `-exec` and similar actions, with `{}` still in them. */
  commands: string[][];
}

const MAX_NAMES = 50;
const TAKES_VALUE =
  /^-(?:[acm](?:min|time)|[ac]?newer\w*|m(?:in|ax)depth|x?type|size|perm|user|group|f?printf?0?|regextype)$/;

export function readFind(args: string[]): Find {
  const { starts, expression } = splitArguments(args);
  const { endings, deletes, commands } = readExpression(expression);
  const paths = starts.flatMap((start) => endings.map((ending) => `${start}/${ending}`));
  return { paths, deletes, commands };
}

/** Separates the folders that the search starts in from the tests and actions that follow them. */
function splitArguments(args: string[]): { starts: string[]; expression: string[] } {
  let at = 0;
  while (/^-(?:[HLPEXdsx]|O\d|-)$/.test(args[at] ?? '')) at++;
  const starts: string[] = [];
  for (; at < args.length && !/^(?:-.|[(!]$)/.test(args[at] ?? ''); at++) starts.push(args[at] ?? '');
  return { starts: starts.length > 0 ? starts : ['.'], expression: args.slice(at) };
}

/** Reads the tests and actions. `endings` are wildcards for what is found below each starting folder. */
function readExpression(args: string[]): Omit<Find, 'paths'> & { endings: string[] } {
  const commands: string[][] = [];
  const earlierNames: string[] = [];
  let names: string[] = [];
  const endingsActedOn = new Set<string>();
  let deletes = false;
  let depth = 0;
  let negatedDepth = 0;
  for (let at = 0; at < args.length; at++) {
    const word = args[at] ?? '';
    const isNegated = negatedDepth > 0 || args[at - 1] === '!' || args[at - 1] === '-not';
    if (word === '(' || word === ')') {
      const step = word === '(' ? 1 : -1;
      depth += step;
      if (isNegated) negatedDepth += step;
    } else if (word === '-o' || word === '-or') {
      // An action belongs to the last alternative only, and what came before `-prune -o` is left out of the search.
      const isPruned = args[at - 1] === '-prune';
      if (depth === 0 && !isPruned) earlierNames.push(...names);
      if (depth === 0 || isPruned) names = [];
    } else if (word === '-delete' || /^-(?:exec|ok)(?:dir)?$/.test(word)) {
      // find works from left to right, so a test after an action does not narrow it.
      for (const ending of endingsOf(names)) endingsActedOn.add(ending);
      deletes ||= word === '-delete';
      if (word === '-delete') continue;
      const start = at + 1;
      at = endOfCommand(args, at);
      commands.push(args.slice(start, at));
    } else {
      const name = testedName(word, args[at + 1] ?? '');
      if (name !== undefined && !isNegated) names.push(name);
      if (TAKES_VALUE.test(word) && word !== '-print' && word !== '-print0') at++;
    }
  }

  const endings =
    endingsActedOn.size > 0 ? [...endingsActedOn].slice(0, MAX_NAMES) : endingsOf([...earlierNames, ...names]);
  return { endings, deletes, commands };
}

/** Where the command of an `-exec` ends: at `;`, or at the `+` of `{} +`. */
function endOfCommand(args: string[], execAt: number): number {
  let at = execAt;
  while (at < args.length && args[at] !== ';' && !(args[at] === '+' && args[at - 1] === '{}')) at++;
  return at;
}

function endingsOf(names: string[]): string[] {
  return names.length > 0 ? names.slice(0, MAX_NAMES).map((name) => `**/${name}`) : ['**'];
}

/** The name that a test narrows the search to. Age and size leave source files and .git in it, so they do not count. */
function testedName(test: string, value: string): string | undefined {
  if (/^-i?name$/.test(test)) return value;
  if (/^-i?(?:path|wholename)$/.test(test)) return value.replace(/^(?:\.|\*)\//, '');
  const isNarrow = /^-(?:i?regex|i?lname|empty|inum|samefile)$/.test(test);
  return isNarrow || /^(?:-x?type [lsp]|-size 0c?)$/.test(`${test} ${value}`) ? UNKNOWN : undefined;
}
