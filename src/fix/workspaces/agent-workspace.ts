import { mkdirSync, readdirSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { projectFiles } from '../../git/changes.ts';
import type { Checkout } from '../../git/checkout.ts';
import { askGit, neutralEnvironment } from '../../git/git.ts';
import { isProtectedConfig } from '../../guard/protected-config.ts';
import { isSameState, readFileState } from '../../shared/file-state.ts';
import { linkStatOf, listFolder, removePath } from '../../shared/files.ts';
import { isRunning } from '../../shared/lock.ts';
import { inFolder } from '../../shared/paths.ts';
import { run } from '../../shared/process.ts';
import { endProcessTree } from '../../shared/process-tree.ts';
import { snapshotFolder } from '../../snapshot/location.ts';
import type { Edit } from '../types.ts';
import { type Mirror, openMirror } from './mirror.ts';

/**
 * The folders that agents work in, one for each. Unlike a snapshot, a workspace links to nothing and has a git folder
 * of its own, so no relative path and no git command leads from it to the user's files, refs or stash.
 */
export interface AgentWorkspaces {
  /** Gives the work's result and its edits. One whose `before` is unknown was overtaken by a change in the checkout. */
  use<Result>(work: (dir: string) => Promise<Result>): Promise<{ result: Result; edits: Edit[] }>;
  remove(): void;
}

interface AgentWorkspace {
  dir: string;
  mirror: Mirror;
}

/** Captures the id of the process that owns a folder. `desks-` is the prefix that a released version may have left. */
const OWNED_FOLDER = /^(?:agents|desks)-(\d+)/;

let opened = 0;

export function openAgentWorkspaces(checkout: Checkout): AgentWorkspaces {
  const folder = snapshotFolder(checkout);
  removeAbandoned(folder);
  const home = join(folder, `agents-${process.pid}-${opened++}`);
  const idle: AgentWorkspace[] = [];
  let made = 0;

  return {
    async use(work) {
      const workspace =
        idle.pop() ?? (await createWorkspace(checkout, join(home, String(made++), basename(checkout.root))));
      const files = await projectFiles(checkout);
      workspace.mirror.sync(files.filter((file) => !isAbsoluteLink(join(checkout.root, file))));
      const result = await work(workspace.dir);

      const { edits, hasNewFiles } = await collectEdits(checkout, workspace);
      if (!hasNewFiles && linkStatOf(join(workspace.dir, '.git'))) idle.push(workspace);
      else removePath(dirname(workspace.dir));
      return { result, edits };
    },
    remove: () => removePath(home),
  };
}

async function createWorkspace({ root }: Checkout, dir: string): Promise<AgentWorkspace> {
  mkdirSync(dir, { recursive: true });
  await run(['git', 'init', '--quiet', '--template='], { cwd: dir, env: neutralEnvironment() });
  return { dir, mirror: openMirror(root, dir) };
}

function isAbsoluteLink(path: string): boolean {
  return Boolean(linkStatOf(path)?.isSymbolicLink()) && isAbsolute(readFileState(path)?.link ?? '');
}

/** What an agent did in its workspace. `hasNewFiles` counts caches too. */
async function collectEdits(
  checkout: Checkout,
  { dir, mirror }: AgentWorkspace,
): Promise<{ edits: Edit[]; hasNewFiles: boolean }> {
  const known = new Set(mirror.files());
  const added = filesBelow(dir, '').filter((file) => !known.has(file));
  const touched = [...known].filter((file) => !mirror.isUntouched(file));
  const edits = [...touched, ...(await withoutCaches(checkout, added))]
    .map((file) => ({ file, before: mirror.original(file), after: readFileState(join(dir, file)) }))
    .filter(({ before, after }) => !isSameState(before, after));
  return { edits, hasNewFiles: added.length > 0 };
}

/** Removes the workspaces that a killed run left behind, and ends its agents. */
function removeAbandoned(folder: string): void {
  for (const name of listFolder(folder)) {
    const owner = Number(OWNED_FOLDER.exec(name)?.[1]);
    if (!owner || isRunning(owner)) continue;
    endProcessTree(`${owner}.`);
    removePath(join(folder, name));
  }
}

function filesBelow(dir: string, folder: string): string[] {
  if (!linkStatOf(join(dir, folder))?.isDirectory()) return [];
  return readdirSync(join(dir, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = inFolder(folder, entry.name);
    if (path === '.git') return [];
    return entry.isDirectory() ? filesBelow(dir, path) : [path];
  });
}

/** Caches and logs that an agent leaves are dropped with its workspace, and are not held against it. */
async function withoutCaches(checkout: Checkout, added: string[]): Promise<string[]> {
  if (added.length === 0) return [];
  const listed = await askGit(checkout, ['check-ignore', '-z', '--stdin'], {
    input: added.join('\0'),
    env: { GIT_LITERAL_PATHSPECS: undefined },
  });
  const ignored = new Set(listed?.split('\0'));
  const isCache = (file: string): boolean => /(?:^|\/)(?:__pycache__|\.\w*cache)(?:\/|$)/.test(file);
  return added.filter((file) => isProtectedConfig(file) || !(ignored.has(file) || isCache(file)));
}
