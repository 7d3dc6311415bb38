import type { Assignment, Command } from '../../shell/syntax.ts';
import { neverWrites } from '../writes/read-only.ts';
import type { Frame } from './analysis.ts';
import { withRedirects } from './redirects.ts';
import { runProgram } from './run.ts';
import { expandText, expandWord, isComputed } from './words.ts';

/** Commands whose arguments go into the environment and are not printed, as in `export $(cat .env)`. */
const LOADS_VARIABLES = /^(?:export|declare|typeset|env|eval|source|\.)$/;

export function walkCommand(command: Command, frame: Frame): string {
  const { analysis, scope } = frame;
  const assignments = command.prefix.filter((item) => item.type === 'Assignment');
  if (!command.name) {
    for (const assignment of assignments) assign(assignment, frame);
    // `$(< file)` prints its input.
    return withRedirects(command.redirects, frame, ({ input }) => (command.redirects.length > 0 ? input.text : ''));
  }

  const words = [command.name, ...command.args];
  const [argv, exposures] = analysis.captureExposures(() =>
    words.flatMap((word) => (word.type === 'Word' ? expandWord(word, frame) : assign(word, frame))),
  );
  const hasFixedWords = words.every((word) => word.type !== 'Word' || !isComputed(word));
  if (!hasFixedWords && (isComputed(command.name) || !neverWrites(argv[0] ?? ''))) analysis.mayWrite = true;
  const isLoading = LOADS_VARIABLES.test(argv[0] ?? '');
  if (isLoading) analysis.loadedSecrets ??= exposures[0];
  else analysis.exposures.push(...exposures);

  // A secret that is handed to a program in a variable is not printed either.
  const [variables] = analysis.captureExposures(() =>
    assignments.map((assignment): [string, string] => [assignment.name, itemsOf(assignment, frame).join(' ')]),
  );
  return withRedirects(command.redirects, frame, (redirected) =>
    scope.withVariables(variables, () => runFunctionOrProgram(argv, redirected)),
  );
}

function runFunctionOrProgram(argv: string[], frame: Frame): string {
  const { analysis, scope } = frame;
  const body = scope.functionBody(argv[0] ?? '');
  if (!body) return runProgram(argv, frame);
  const outer = scope.positional;
  scope.positional = argv;
  const output = analysis.walk(body, frame);
  scope.positional = outer;
  return output;
}

/** Carries out an assignment and gives its name, which is all that `export` and similar builtins still need. */
function assign(assignment: Assignment, frame: Frame): string {
  const { name, append, value, index } = assignment;
  if (index) expandText(index, frame);
  const items = itemsOf(assignment, frame);
  const all = append || index ? [...(frame.scope.get(name) ?? []), ...items] : items;
  frame.analysis.countWork(all.length);
  frame.scope.set(name, value.type === 'Word' && !index ? [all.join('')] : all);
  return name;
}

function itemsOf({ value }: Assignment, frame: Frame): string[] {
  return value.type === 'Word' ? [expandText(value, frame)] : value.elements.flatMap((word) => expandWord(word, frame));
}
