import type { Clause, Node, Redirect } from '../../shell/pwsh/tree.ts';
import { UNKNOWN } from '../../shell/unknown.ts';
import { followBlocks } from './blocks.ts';
import { runCommand } from './commands.ts';
import { construct, HARMLESS_TYPE, staticCall, staticProperty } from './dotnet.ts';
import { indexed, method, property, setProperty } from './members.ts';
import { binary, unary } from './operators.ts';
import { maybe, pathsIn, writeText } from './programs.ts';
import type { Shell } from './shell.ts';
import { asArray, asLines, derivedFrom, isSecret, ofKind, textOf, type Value } from './values.ts';
import { setVariable, variableValue } from './variables.ts';

type Of<Type extends Node['type']> = Extract<Node, { type: Type }>;

/** Follows everything in a node that could run, and gives its value. */
export function evaluate(node: Node, shell: Shell, input?: Value): Value {
  if (node.type === 'Text') return [node.value];
  const value = shell.analysis.nested(() => resultOf(node, shell, input));
  shell.analysis.countWork(value.reduce((sum, item) => sum + 1 + (typeof item === 'string' ? item.length : 0), 0));
  return value;
}

function resultOf(node: Exclude<Node, Of<'Text'>>, shell: Shell, input?: Value): Value {
  const of = (inner: Node): Value => evaluate(inner, shell);
  switch (node.type) {
    case 'Template':
      return [node.parts.map((part) => textOf(of(part))).join('')];
    case 'Variable':
      return variableValue(node.name, shell);
    case 'Sequence': {
      const values = node.items.map(of);
      return node.isArray ? asArray(values.flat()) : values.length === 1 ? (values[0] as Value) : values.flat();
    }
    case 'Table':
      return [
        {
          kind: 'table',
          entries: new Map(node.entries.map(([key, value]) => [textOf(of(key)).toLowerCase(), of(value)])),
        },
      ];
    case 'Block':
      return [{ kind: 'code', block: node }];
    case 'TypeName':
      return [UNKNOWN];
    case 'Cast':
      return cast(node.name, of(node.operand), shell);
    case 'Unary':
      if (node.operator !== '++' && node.operator !== '--') return unary(node.operator, of(node.operand));
      assign(node.operand, [UNKNOWN], shell);
      return [];
    case 'Binary':
      return binary(node.operator, of(node.left), of(node.right), shell);
    case 'Member':
      return member(node, shell);
    case 'Index':
      return indexed(of(node.target), of(node.index), shell);
    case 'Assignment':
      return assignment(node, shell);
    case 'Command':
      return runCommand(node, shell, input);
    case 'Redirected':
      return node.redirects.reduce(
        (output, each) => redirect(each, output, shell),
        evaluate(node.source, shell, input),
      );
    case 'Pipeline':
      return node.stages.reduce((piped: Value | undefined, stage) => evaluate(stage, shell, piped), undefined) ?? [];
    case 'Chain':
      return chain(node, shell);
    case 'Branches':
      return branches(node.clauses, shell);
    case 'Loop': {
      const items = of(node.items);
      return (items.length > 0 ? items : [UNKNOWN]).flatMap((item) => {
        setVariable(node.variable, [item], shell);
        return of(node.body);
      });
    }
    case 'Function':
      // Which definition a call meets can depend on the branches that are taken.
      shell.analysis.mayWrite = true;
      shell.commands.set(node.name.toLowerCase(), node.block);
      return [];
  }
}

function cast(type: string, value: Value, shell: Shell): Value {
  if (type === 'void') return [];
  if (type === 'bool' || type === 'boolean') return isSecret(value) ? [UNKNOWN] : value;
  if (!HARMLESS_TYPE.test(type)) shell.analysis.mayWrite = true;
  return construct(type, [value], shell) ?? value;
}

function member({ target, name, args }: Of<'Member'>, shell: Shell): Value {
  const value = evaluate(target, shell);
  const written = textOf(evaluate(name, shell));
  const key = written.toLowerCase();
  const given = args?.map((arg) => evaluate(arg, shell));
  if (given && key !== 'foreach' && key !== 'where') followBlocks(given.flat(), shell);
  if (target.type === 'TypeName') {
    return given ? staticCall(target.name, key, given, shell) : staticProperty(target.name, key, shell);
  }
  return given ? method(value, key, given, shell) : property(value, written, shell);
}

function assignment({ target, operator, value }: Of<'Assignment'>, shell: Shell): Value {
  const known = shell.secrets.length;
  const given = evaluate(value, shell);
  assign(
    target,
    operator === '=' ? given : binary(operator.slice(0, -1), evaluate(target, shell), given, shell),
    shell,
  );
  const isKept = target.type === 'Variable' && !/^(?:null$|env:)/.test(target.name);
  if (isKept && shell.secrets.length > known && isSecret(given))
    shell.unusedSecrets.add(target.name.replace(/^\w+:/, ''));
  return [];
}

function assign(target: Node, value: Value, shell: Shell): void {
  switch (target.type) {
    case 'Variable':
      setVariable(target.name, value, shell);
      break;
    case 'Cast':
      assign(target.operand, cast(target.name, value, shell), shell);
      break;
    case 'Sequence':
      for (const [at, part] of target.items.entries()) {
        const share = value.slice(at, at === target.items.length - 1 ? undefined : at + 1);
        assign(part, share.length > 0 ? share : derivedFrom(value), shell);
      }
      break;
    case 'Member':
    case 'Index': {
      const name = textOf(evaluate(target.type === 'Member' ? target.name : target.index, shell));
      // `[Console]::OutputEncoding = …` opens many a command.
      const isOfConsole = target.target.type === 'TypeName' && target.target.name === 'console';
      if (!isOfConsole) setProperty(evaluate(target.target, shell), name, value, shell);
      break;
    }
    default:
      evaluate(target, shell);
  }
}

/** Gives what is left of the output. */
function redirect({ stream, appends, target }: Redirect, output: Value, shell: Shell): Value {
  const takesOutput = stream === '1' || stream === '*';
  if (target.type !== 'Text' && !(target.type === 'Variable' && target.name === 'null')) shell.analysis.mayWrite = true;
  for (const path of pathsIn(evaluate(target, shell), shell)) {
    if (/^nul$/i.test(path)) shell.analysis.mayWrite = true;
    else writeText(path, takesOutput ? asLines(output) : UNKNOWN, appends, shell);
  }
  return takesOutput ? [] : output;
}

/** Commands are taken to succeed. What follows `||` runs where a failed `cd` would have left it. */
function chain({ first, operator, second }: Of<'Chain'>, shell: Shell): Value {
  const { scope } = shell;
  const start = scope.cwd;
  const output = evaluate(first, shell);
  const [end, doubt] = [scope.cwd, scope.cwdDoubt];
  if (operator === '||') scope.cwd = start;
  else if (end !== start && doubt === 'last') scope.cwdDoubt = undefined;
  const more = operator === '||' ? maybe(shell, () => evaluate(second, shell)) : evaluate(second, shell);
  if (operator === '||' && scope.cwd === start) scope.cwd = end;
  scope.cwdDoubt ??= doubt;
  return [...output, ...more];
}

/**
 * Follows every branch, since any may run. A file that a condition shows to be absent cannot be lost there. If they end
 * in different folders, there is no telling where the next command starts.
 */
function branches(clauses: Clause[], shell: Shell): Value {
  const { scope, analysis } = shell;
  const start = scope.cwd;
  const ends = new Set(clauses.at(-1)?.condition ? [start] : []);
  let absentFromHere = UNKNOWN;
  const output = clauses.flatMap(({ condition, body }) => {
    scope.cwd = start;
    const [test] = ofKind('test', condition ? evaluate(condition, shell) : []);
    const value = analysis.steps.whileAbsent(test?.isNegated ? test.path : absentFromHere, () => evaluate(body, shell));
    if (test && !test.isNegated) absentFromHere = test.path;
    ends.add(scope.cwd);
    return value;
  });
  if (ends.size > 1) scope.cwd = UNKNOWN;
  return output;
}
