import type { Environment } from '../../shared/process.ts';

/** Where a hook of pre-commit or prek comes from. */
export interface HookSource {
  /** The config's URL or path, or "local". */
  repo: string;
  rev?: string;
  /** Its additional_dependencies. */
  dependencies: string[];
  /** The folder of the config, from which a relative path starts. By default, the current one. */
  root?: string;
}

/** An environment that was installed to the end. */
export interface HookEnvironment {
  language: string;
  folder: string;
  /** The folder with the language's own programs, where the hook has those on its PATH. */
  toolchain?: string;
  variables?: Environment;
}

export interface HookStore {
  cloneFolder(env: Environment): string;
  clones(source: HookSource, env: Environment): string[];
  environments(source: HookSource, env: Environment): HookEnvironment[];
}
