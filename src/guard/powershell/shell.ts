import type { Block, Node } from '../../shell/pwsh/tree.ts';
import type { Engine, Frame } from '../commands/analysis.ts';
import type { GuardFinding } from '../verdict.ts';
import type { Value } from './values.ts';

/** The variables of one PowerShell scope. Those of the environment are kept in the frame's `Scope`. */
export class Variables {
  private readonly values = new Map<string, Value>();
  private readonly parent: Variables | undefined;

  constructor(parent?: Variables) {
    this.parent = parent;
  }

  get(name: string): Value | undefined {
    return this.values.get(name) ?? this.parent?.get(name);
  }

  set(name: string, value: Value): void {
    this.values.set(name, value);
  }

  outermost(): Variables {
    return this.parent?.outermost() ?? this;
  }
}

/** Where a piece of PowerShell, or of a line for cmd, runs. */
export interface Shell extends Frame {
  engine: Engine;
  variables: Variables;
  /** By lower-case name. An alias is the name that it stands for. */
  commands: Map<string, Block | string>;
  /** The blocks that are running. One that calls itself is followed once. */
  running: Set<Block>;
  /** What printing the files of secrets that have been read would give away. */
  secrets: GuardFinding[];
  /** The variables that a file of secrets was read into, and that nothing has used since. */
  unusedSecrets: Set<string>;
  /** Follows a node and gives its value. `input` is what is piped into it. */
  evaluate(node: Node, shell: Shell, input?: Value): Value;
}

/** A parameter, a value, or both, as in `-Recurse:$false`. */
export interface Argument {
  name?: string;
  value?: Value;
}
