import { createHash } from 'node:crypto';
import { once } from '../shared/collections.ts';
import { UserError } from '../shared/errors.ts';
import { type Environment, type RunOptions, type RunResult, run } from '../shared/process.ts';
import type { Checkout } from './checkout.ts';
import { ownerRefusal } from './ownership.ts';

/** What git exports to a hook. A tool that inherited these would act on our repository and index from any folder. */
const REPOSITORY_VARIABLES =
  /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES|IMPLICIT_WORK_TREE|GRAFT_FILE|SHALLOW_FILE|CONFIG|CONFIG_PARAMETERS|REFLOG_ACTION|AUTHOR_DATE|\w+_PATHSPECS)$/;

/** Our environment without what git and our launcher have put in for this hook. */
export const neutralEnvironment: () => Environment = once(() => {
  const env: Environment = {};
  for (const [name, value] of Object.entries(process.env)) if (!REPOSITORY_VARIABLES.test(name)) env[name] = value;
  for (const name of [
    'HOOKWRIGHT_HOOK',
    'HOOKWRIGHT_DONE',
    'HOOKWRIGHT_VIA',
    'HOOKWRIGHT_TERMINAL',
    'HOOKWRIGHT_CALLER',
    'HOOKWRIGHT_SHELL_OPTIONS',
  ])
    delete env[name];
  return env;
});

export interface GitOptions extends Pick<RunOptions, 'input' | 'shielded' | 'onOutput' | 'timeoutSeconds'> {
  index?: string;
  workTree?: string;
  config?: string[];
  env?: Environment;
}

export function runGit(checkout: Checkout, args: string[], options: GitOptions = {}): Promise<RunResult> {
  const refusal = ownerRefusal(checkout);
  if (refusal) return Promise.reject(refusal);
  const workTree = options.workTree ?? checkout.root;
  return run(['git', ...(options.config ?? []).flatMap((setting) => ['-c', setting]), ...args], {
    ...options,
    cwd: workTree,
    env: {
      ...neutralEnvironment(),
      GIT_CONFIG_PARAMETERS: process.env.GIT_CONFIG_PARAMETERS,
      GIT_DIR: checkout.gitDir,
      GIT_WORK_TREE: workTree,
      GIT_INDEX_FILE: options.index,
      GIT_OPTIONAL_LOCKS: '0',
      GIT_LITERAL_PATHSPECS: '1',
      ...options.env,
    },
  });
}

/** The output of git. A failure is thrown. */
export async function git(checkout: Checkout, args: string[], options?: GitOptions): Promise<string> {
  const result = await runGit(checkout, args, options);
  if (result.code === 0) return result.stdout.toString();
  const cause = result.fault ?? result.stderr.trim();
  throw new UserError(`git ${args[0]}`, cause, 'Check that "git status" works here, then try again.');
}

/** The output of git, or undefined when it fails: for questions where failure is an answer, such as whether a commit exists. */
export async function askGit(checkout: Checkout, args: string[], options?: GitOptions): Promise<string | undefined> {
  const result = await runGit(checkout, args, options);
  return result.code === 0 ? result.stdout.toString().trimEnd() : undefined;
}

export function nulSeparated(output: string): string[] {
  return output.split('\0').slice(0, -1);
}

export function nulJoined(items: string[]): string {
  return items.map((item) => `${item}\0`).join('');
}

export function resolveObject(checkout: Checkout, name: string): Promise<string | undefined> {
  return askGit(checkout, ['rev-parse', '--quiet', '--verify', '--end-of-options', name]);
}

export async function emptyTree(checkout: Checkout): Promise<string> {
  return (await git(checkout, ['hash-object', '-t', 'tree', '--stdin'], { input: '' })).trim();
}

/** Whether git gives these bytes that id. */
export function isBlobOf(id: string, bytes: Buffer): boolean {
  const hash = createHash(id.length === 40 ? 'sha1' : 'sha256');
  return hash.update(`blob ${bytes.length}\0`).update(bytes).digest('hex') === id;
}

/** A path as git reads one in its config and its lists of folders. */
export function quoted(path: string): string {
  return `"${path.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}
