import type { GitHook } from './git-hooks.ts';
import type { Config } from './schema/config.ts';

/** Where the settings came from, as far as the checks and the guard have to know. */
export interface Sources {
  /** The absolute path of each file that was read or asked for, as named and with links resolved. */
  files: string[];
  /** Those that are among the project's files, by their path in the repository. */
  inRepository: string[];
  /** The git hooks that have work only because of personal settings, each with the file that gives it. */
  personalHooks: Partial<Record<GitHook, string>>;
  /** Personal settings ask more of a commit or push than the team's do. */
  personalAddsChecks: boolean;
}

/** One way in which settings check less than others. */
export interface Loosening {
  /** Such as "turns off". */
  verb: string;
  /** Such as "the rule no-todo". */
  object: string;
  /** Set if it means nothing unless the project uses this built-in tool. */
  tool?: string;
  /** It concerns only what agents do. */
  agentOnly?: boolean;
}

export interface PersonalLoosening extends Loosening {
  file: string;
}

export interface Origin {
  file: string;
  line: number;
}

export interface LoadedConfig {
  /** With an error, the settings of the files that are sound. */
  config: Config;
  /** "hookwright.yml:3: cause". */
  error?: string;
  /** What to do about the error. */
  nextStep?: string;
  /** There is an error, and no file is sound. */
  usesDefaults?: boolean;
  /** Keys that mean nothing to this version, in the same form as an error. */
  warnings: string[];
  /** What personal settings turn off or narrow. */
  loosened: PersonalLoosening[];
  /** Where each tool, rule and step was last set, by keys such as `tools.biome` and `git.pre-push.test`. */
  origins: Record<string, Origin>;
  /** The tools that some file gives a command, even if a later one turns them off. */
  definedTools: string[];
}
