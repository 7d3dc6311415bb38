import { foldersUpFrom, inFolder } from '../../../shared/paths.ts';
import { parseLeadingOptions } from '../../../shell/options.ts';
import { UNKNOWN } from '../../../shell/unknown.ts';
import { perFolder } from '../documents.ts';
import { absolutePath, type Launch, resolveFolder, type TaskRunner } from '../frame.ts';
import { inRunningOrder, lineLaunch, type Recipe } from './recipes.ts';

interface JustRecipe extends Recipe {
  /** Each with its default. */
  parameters: [name: string, value: string][];
  folder?: string;
}

const NAMES = ['justfile', 'Justfile', '.justfile'];
const QUOTED = /"[^"]*"|'[^']*'/.source;
const HEADER = new RegExp(`^@?([\\w-]+)((?:${QUOTED}|[^:"'])*):(?!=)([^#]*)`);
const PARAMETER = new RegExp(`([\\w-]+)(?: *= *(${QUOTED}|\\S+))?`, 'g');

const readJustfile = perFolder((folder) => {
  const name = NAMES.find(folder.has) ?? '';
  const variables = new Map([['justfile_directory()', absolutePath(folder.path)]]);
  const recipes = new Map<string, JustRecipe>();
  let current: JustRecipe | undefined;
  let nextFolder: string | undefined;
  for (const { 0: line, index: offset } of (folder.text(name) ?? '').matchAll(/(?:\\\r?\n|[^\r\n])+/g)) {
    if (/^\s/.test(line)) {
      current?.lines.push(line.replace(/\\\r?\n\s*/g, '').trim());
      continue;
    }
    const written = { file: inFolder(folder.path, name), offset };
    const [, keyword, variable, expression = ''] = /^(?:(export|alias) +)?([\w-]+) *:= *(.*)/.exec(line) ?? [];
    const [, recipe, parameters = '', needs = ''] = HEADER.exec(line) ?? [];
    nextFolder = /^\[working-directory[:(] *["'](.*)["']/.exec(line)?.[1] ?? nextFolder;
    current = undefined;
    if (variable && keyword === 'alias')
      recipes.set(variable, { needs: [expression.trim()], lines: [], parameters: [], written });
    else if (variable) variables.set(variable, evaluate(expression, variables));
    else if (recipe) {
      current = {
        needs: needs.replace(new RegExp(QUOTED, 'g'), '').match(/[\w-]+/g) ?? [],
        parameters: [...parameters.matchAll(PARAMETER)].map(([, key = '', value = '""']) => [
          key,
          evaluate(value, variables),
        ]),
        lines: [],
        written,
        folder: nextFolder,
      };
      recipes.set(recipe, current);
      nextFolder = undefined;
    }
  }
  return { variables, recipes };
});

/** Evaluates strings, variables, backticks, and joining them with `+` or `/`. */
function evaluate(expression: string, variables: Map<string, string>): string {
  const terms =
    expression.replace(/ +#.*/, '').match(new RegExp(`${QUOTED}|\`[^\`]*\`|[\\w-]+(?:\\(\\))?|\\S`, 'g')) ?? [];
  const values = terms.map((term) => {
    if (/^["']/.test(term)) return term.slice(1, -1);
    return term.startsWith('`') || term === '/' ? term : term === '+' ? '' : (variables.get(term) ?? UNKNOWN);
  });
  return values.includes(UNKNOWN) ? UNKNOWN : values.join('');
}

/** Gives each parameter its argument, or else its default. The last one takes all arguments that remain. */
function boundParameters(parameters: JustRecipe['parameters'], args: string[]): Map<string, string> {
  const values = new Map(parameters);
  for (const [at, [key]] of parameters.slice(0, args.length).entries()) {
    values.set(key, args.slice(at, at === parameters.length - 1 ? undefined : at + 1).join(' '));
  }
  return values;
}

export const just: TaskRunner = {
  tasks: ({ folders, folder }) =>
    [...readJustfile(folders(folder)).recipes.keys()].map((name) => [name, ['just', name]]),

  launches(call) {
    const home =
      call.program === 'just'
        ? foldersUpFrom(call.folder).find((path) => NAMES.some(call.folders(path).has))
        : undefined;
    if (home === undefined) return undefined;
    const { recipes, variables } = readJustfile(call.folders(home));
    const { operands, has } = parseLeadingOptions(call.args, 'list|l');
    const [first = [...recipes.keys()][0] ?? '', ...rest] = operands;
    if (!recipes.has(first) || has('list')) return undefined;
    const args = recipes.get(first)?.parameters.length ? rest : [];
    return inRunningOrder(recipes, args.length > 0 ? [first] : [first, ...rest]).flatMap((name): Launch[] => {
      const { lines, parameters, written, folder: named } = recipes.get(name) as JustRecipe;
      const own = new Map([...variables, ...boundParameters(parameters, name === first ? args : [])]);
      const filled = lines.map((line) => line.replace(/\{\{(.*?)\}\}/g, (_, inner: string) => evaluate(inner, own)));
      const folder = resolveFolder({ ...call, folder: home }, named);
      if (folder === undefined) return [];
      if (!filled[0]?.startsWith('#!')) return filled.map((line) => ({ ...lineLaunch(line, written), folder }));
      return /sh\b/.test(filled[0]) ? [{ run: filled.join('\n'), written, folder }] : [];
    });
  },
};
