// PowerShell's syntax, reduced to what tells which commands may run and what they are given.

export interface Block {
  type: 'Block';
  parameters: { name: string; isSwitch: boolean; fallback?: Node }[];
  body: Node;
  /** The source between the braces. */
  text: string;
}

export interface Parameter {
  type: 'Parameter';
  name: string;
  /** What follows a colon, as in `-Recurse:$false`. */
  value?: Node;
}

export interface Command {
  type: 'Command';
  name: Node;
  args: (Node | Parameter)[];
  /** The call operator or the dot. */
  operator?: string;
}

export interface Redirect {
  /** `1` for the output, `2` for errors, `*` for all. */
  stream: string;
  appends: boolean;
  target: Node;
}

export interface Clause {
  /** Absent for `else` and `catch`. */
  condition?: Node;
  body: Node;
}

export type Node =
  | Block
  | Command
  | { type: 'Text'; value: string; isHereString?: boolean }
  | { type: 'Template'; parts: Node[] }
  /** The name is in lower case, with its drive or scope. */
  | { type: 'Variable'; name: string; isSplat?: boolean }
  /** Statements, or the items of an array: each gives its values in turn. */
  | { type: 'Sequence'; items: Node[]; isArray?: boolean }
  | { type: 'Table'; entries: [Node, Node][] }
  /** The name is in lower case, without `System.`. */
  | { type: 'TypeName'; name: string }
  | { type: 'Cast'; name: string; operand: Node }
  | { type: 'Unary'; operator: string; operand: Node }
  | { type: 'Binary'; operator: string; left: Node; right: Node }
  | { type: 'Member'; target: Node; name: Node; args?: Node[] }
  | { type: 'Index'; target: Node; index: Node }
  | { type: 'Assignment'; target: Node; operator: string; value: Node }
  | { type: 'Redirected'; source: Node; redirects: Redirect[] }
  | { type: 'Pipeline'; stages: Node[] }
  | { type: 'Chain'; first: Node; operator: string; second: Node }
  | { type: 'Branches'; clauses: Clause[] }
  /** `foreach`, and `switch`, whose variable is `_`. */
  | { type: 'Loop'; variable: string; items: Node; body: Node }
  | { type: 'Function'; name: string; block: Block };

export function text(value: string): Node {
  return { type: 'Text', value };
}

export function sequence(items: Node[]): Node {
  return { type: 'Sequence', items };
}

/** A node that runs, and whose value goes nowhere. */
export function discarded(operand: Node): Node {
  return { type: 'Cast', name: 'void', operand };
}

export function command(name: string, args: Command['args']): Command {
  return { type: 'Command', name: text(name), args };
}

/** Every node in a tree, the root included. */
export function nodesIn(root: Node): Node[] {
  const nodes: Node[] = [];
  const pending: object[] = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if ('type' in next && next.type !== 'Parameter') nodes.push(next as Node);
    for (const child of Object.values(next)) if (typeof child === 'object') pending.push(child);
  }
  return nodes;
}
