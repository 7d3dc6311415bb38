/** What a snapshot has to know of a tool that is about to run in it. */
export interface ToolRun {
  folder: string;
  /** It reads only the files that it is given and its config, so it needs no generated files. */
  standalone?: boolean;
  /** It lints with flags that are not ours, which may turn a cache on. */
  mayCacheLint?: boolean;
}
