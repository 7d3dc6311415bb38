import { nameOf } from '../shared/paths.ts';
import { childrenOf, parseScript, type SyntaxNode } from '../shell/syntax.ts';

export interface ShellText {
  /** The words of each simple command, in order, without quotes and with variables left as written. */
  commands: string[][];
  /** False when it has a syntax error, or ends inside a construct. */
  isComplete: boolean;
  hasBashTest: boolean;
}

const RUNNERS = /^(?:npx|bunx|pnpx|uvx|exec|env|time|timeout|nohup)$/;
const RUNNERS_WITH_VERB = /^(?:(?:npm|pnpm|yarn|bun) (?:exec|dlx|x)|(?:uv|poetry|pipenv|pdm) run|python3? -m)$/;

/** Parses shell source. Nothing is run or expanded. */
export function readShell(source: string): ShellText {
  const script = parseScript(source);
  const nodes = descendants(script);
  return {
    commands: nodes.flatMap((node) =>
      node.type === 'Command' && node.name
        ? [[node.name, ...node.args].map((word) => (word.type === 'Word' ? word.value : word.text))]
        : [],
    ),
    isComplete: !script.errors?.length,
    hasBashTest: nodes.some(({ type }) => type === 'TestCommand'),
  };
}

function descendants(node: SyntaxNode): SyntaxNode[] {
  return [node, ...childrenOf(node).flatMap(descendants)];
}

/** The command that `npx`, `uv run` and their kind would start. */
export function withoutRunners(words: string[]): string[] {
  const length = RUNNERS_WITH_VERB.test(words.slice(0, 2).join(' ')) ? 2 : RUNNERS.test(words[0] ?? '') ? 1 : 0;
  if (length === 0) return words;
  const start = words.findIndex((word, at) => at >= length && !/^(?:-|\d+[smh]?$|\w+=)/.test(word));
  return start === -1 ? [] : withoutRunners(words.slice(start));
}

/** `prettier` for `node_modules/.bin/prettier` and for `prettier@3`. */
export function programName(word = ''): string {
  return nameOf(word).replace(/@[^@]*$/, '');
}

/** The package script that a command runs, if it runs one of these. */
export function scriptRunBy([program = '', ...args]: string[], scripts: Record<string, string>): string | undefined {
  if (!/^(?:npm|pnpm|yarn|bun)$/.test(program)) return undefined;
  const name = args.find((word) => !/^(?:-|run$|run-script$)/.test(word));
  return name !== undefined && Object.hasOwn(scripts, name) ? name : undefined;
}

/** The programs that a command line comes down to, with the project's package scripts followed. */
export function programsRunBy(source: string, scripts: Record<string, string>, callers: string[] = []): string[][] {
  return readShell(source).commands.flatMap((words) => {
    const name = scriptRunBy(words, scripts);
    if (name) return callers.includes(name) ? [] : programsRunBy(scripts[name] ?? '', scripts, [...callers, name]);
    const isPackageProgram = /^(?:pnpm|yarn|bun)$/.test(words[0] ?? '') && withoutRunners(words) === words;
    const [program, ...args] = isPackageProgram ? words.slice(1) : withoutRunners(words);
    return [[programName(program), ...args]];
  });
}
