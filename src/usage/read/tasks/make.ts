import type { Folder } from '../../../project/folders.ts';
import { inFolder } from '../../../shared/paths.ts';
import { parseOptions, splitAssignment } from '../../../shell/options.ts';
import { UNKNOWN } from '../../../shell/unknown.ts';
import { perFolder } from '../documents.ts';
import { absolutePath, resolveFolder, type TaskRunner } from '../frame.ts';
import { inRunningOrder, lineLaunch, type Recipe } from './recipes.ts';

interface Makefile {
  variables: Map<string, string>;
  recipes: Map<string, Recipe>;
}

const NAMES = ['GNUmakefile', 'makefile', 'Makefile'];
const ASSIGNMENT = /^(?:(?:export|override) +)*([\w.-]+) *(:{0,2}|[?+!])= *(.*)/s;
const RULE = /^([^\s:=#][^:=#]*?) *::?(?!=)([^;#]*)(?:;(.*))?/s;
const MAX_DEPTH = 12;

const readMakefile = perFolder((folder, ...names): Makefile => {
  const builtIn = { MAKE: 'make', CURDIR: absolutePath(folder.path), PWD: absolutePath(folder.path) };
  const makefile: Makefile = { variables: new Map(Object.entries(builtIn)), recipes: new Map() };
  const name = names.find(folder.has);
  if (name) addFile(makefile, folder, name, []);
  return makefile;
});

/** Adds a file's variables and rules. Both branches of a condition are read, so the last value of a variable counts. */
function addFile(makefile: Makefile, folder: Folder, name: string, including: string[]): void {
  const { variables, recipes } = makefile;
  let current: Recipe[] = [];
  let inDefinition = false;
  for (const { 0: whole, index: offset } of (folder.text(name) ?? '').matchAll(/(?:\\\r?\n|[^\r\n])+/g)) {
    const line = whole.replace(/\s*\\\r?\n\s*/g, ' ');
    if (/^\s*(?:define|endef)\b/.test(line)) inDefinition = !line.includes('endef');
    if (inDefinition) continue;
    if (line.startsWith('\t') && current.length > 0) {
      for (const recipe of current) recipe.lines.push(line);
      continue;
    }
    const [, variable, operator, text = ''] = ASSIGNMENT.exec(line.trim()) ?? [];
    const [, targets, needs = '', inline] = variable ? [] : (RULE.exec(line) ?? []);
    const included = /^[-s]?include +(.*)/.exec(line)?.[1];
    if (variable) assign(variables, variable, operator, text);
    else if (included) {
      const files = wordsOf(included, variables).filter((file) => !including.includes(file));
      for (const file of files) addFile(makefile, folder, file.replace(/^\.\//, ''), [...including, file]);
    } else if (targets && !needs.includes('=')) {
      const written = { file: inFolder(folder.path, name), offset };
      const rule = { needs: wordsOf(needs, variables), lines: inline ? [inline] : [], written };
      current = wordsOf(targets, variables).map((target) => addRule(recipes, target, rule));
    }
  }
}

/** `operator` is what comes before the "=". */
function assign(variables: Map<string, string>, name: string, operator: string | undefined, text: string): void {
  const value = text.replace(/\s*(?<!\\)#.*/s, '');
  const earlier = variables.get(name);
  const set = { '?': earlier ?? value, '+': `${earlier ?? ''} ${value}`, '!': `$(shell ${value})` }[operator ?? ''];
  variables.set(name, set ?? value);
}

/** Adds a rule to those that the target has already, and gives its whole recipe. */
function addRule(recipes: Map<string, Recipe>, target: string, { needs, lines, written }: Recipe): Recipe {
  const earlier = recipes.get(target);
  const recipe = {
    needs: [...(earlier?.needs ?? []), ...needs],
    lines: [...(earlier?.lines ?? []), ...lines],
    written,
  };
  recipes.set(target, recipe);
  return recipe;
}

function wordsOf(text: string, variables: Map<string, string>, depth = 0): string[] {
  return expand(text, variables, depth).split(/\s+/).filter(Boolean);
}

/** Expands make's references into shell source. A variable that no file sets is empty, as it is for make. */
function expand(text: string, variables: Map<string, string>, depth = 0): string {
  if (depth > MAX_DEPTH) return UNKNOWN;
  const start = text.indexOf('$');
  if (start === -1) return text;
  const end = referenceEnd(text, start + 1);
  const inner = end === start + 2 ? text.charAt(start + 1) : text.slice(start + 2, end - 1);
  const loop = /^foreach +([\w-]+) *,([^,]*),(.*)/s.exec(inner);
  if (loop) {
    const [, item = '', list = '', body = ''] = loop;
    const words = wordsOf(list, variables, depth + 1);
    const rounds = words.map((word) => expand(body, new Map([...variables, [item, word]]), depth + 1));
    return text.slice(0, start) + rounds.join(' ') + expand(text.slice(end), variables, depth);
  }
  const reference = inner === '$' ? inner : expand(inner, variables, depth + 1);
  const [, name, argument = ''] = /^([\w-]+) (.*)/s.exec(reference) ?? [];
  const called = name && functionResult(name, argument);
  const value = inner === '$' ? inner : (called ?? expand(variables.get(reference) ?? '', variables, depth + 1));
  return (
    text.slice(0, start) +
    (!name && reference.includes('=') ? UNKNOWN : value) +
    expand(text.slice(end), variables, depth)
  );
}

function functionResult(name: string, argument: string): string {
  if (name === 'shell') return `$(${argument})`;
  if (name === 'info' || name === 'warning') return '';
  return ['wildcard', 'strip', 'sort'].includes(name) ? argument : UNKNOWN;
}

function referenceEnd(text: string, open: number): number {
  const close = { '(': ')', '{': '}' }[text.charAt(open)];
  for (let at = open, depth = 0; close && at < text.length; at++) {
    if (text[at] === text[open]) depth++;
    if (text[at] === close && --depth === 0) return at + 1;
  }
  return open + 1;
}

function isTask(target: string): boolean {
  return /^\w[^%$]*$/.test(target);
}

export const make: TaskRunner = {
  tasks: ({ folders, folder }) =>
    [...readMakefile(folders(folder), ...NAMES).recipes.keys()].filter(isTask).map((name) => [name, ['make', name]]),

  launches(call) {
    if (!/^g?make$/.test(call.program)) return undefined;
    const { operands, value } = parseOptions(call.args, 'directory|C= file|f= jobs|j?');
    const folder = resolveFolder(call, value('directory'));
    if (folder === undefined) return undefined;
    const makefile = readMakefile(call.folders(folder), ...[value('file') ?? NAMES].flat());
    const { recipes } = makefile;
    const given = operands.map(splitAssignment).filter((each) => each !== undefined);
    const variables = new Map([...Object.entries(call.variables), ...makefile.variables, ...given]);
    const named = operands.filter((word) => !splitAssignment(word) && !/^\d+$/.test(word));
    const goals = named.length > 0 ? named : [variables.get('.DEFAULT_GOAL') ?? [...recipes.keys()].find(isTask) ?? ''];
    if (!goals.some((goal) => recipes.has(goal))) return undefined;
    return inRunningOrder(recipes, goals).flatMap((target) => {
      const { needs, lines, written } = recipes.get(target) as Recipe;
      const own = new Map([...variables, ['@', target], ['<', needs[0] ?? ''], ['^', needs.join(' ')]]);
      const launches = lines.map((line) => ({ ...lineLaunch(expand(line, own), written), folder }));
      return recipes.has('.ONESHELL')
        ? [{ run: launches.map(({ run }) => run).join('\n'), written, folder }]
        : launches;
    });
  },
};
