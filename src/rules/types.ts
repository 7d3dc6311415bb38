export interface FileVersion {
  path: string;
  text: string;
}

export interface Violation {
  line: number;
  column: number;
  /** What is wrong here, in a form that stays the same when the line moves or is reformatted. */
  key: string;
  /** How bad it is, for a rule that allows an old violation to stay but not to grow. */
  size?: number;
}

export interface Rule {
  id: string;
  message: string;
  severity: 'error' | 'warning';
  /** The config file that defines it. */
  definedIn?: string;
  appliesTo(path: string): boolean;
  /** It judges the name, so its examples are names. */
  judgesName?: boolean;
  /** It is about what a change adds, and has nothing to say about a file as it stands. */
  onlyChanges?: boolean;
  /** May throw, or never return, for a bad regular expression. */
  find(text: string, path: string): Violation[];
}
