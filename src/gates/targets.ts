import { join, resolve } from 'node:path';
import { checkForAccidents } from '../checks/accidents.ts';
import { combine, isError } from '../checks/outcome.ts';
import { checkRules } from '../checks/rules.ts';
import { SECRETS, scanChanges } from '../checks/secrets.ts';
import { selectChecks } from '../checks/selection.ts';
import type { Outcome } from '../checks/types.ts';
import type { Config } from '../config/schema/config.ts';
import {
  changesOfCommits,
  type FileChange,
  newFile,
  pathsOf,
  projectFiles,
  shallowCommits,
  stagedChanges,
  workTreeChanges,
} from '../git/changes.ts';
import type { Checkout } from '../git/checkout.ts';
import { currentIndex } from '../git/checkout.ts';
import { askGit, resolveObject } from '../git/git.ts';
import { UserError } from '../shared/errors.ts';
import { linkStatOf, listFolder, pathWithin, realPath } from '../shared/files.ts';
import { inFolder, isUnder } from '../shared/paths.ts';
import { TREE_TAG } from '../shared/process-tree.ts';
import { splitLines } from '../shared/text.ts';
import type { Finding } from '../tools/findings.ts';
import { checkStaged } from './commit/gate.ts';
import { checkWorkTree, type WorkTreeCheck } from './work-tree.ts';

export type Target =
  { kind: 'staged' } | { kind: 'since'; ref: string } | { kind: 'paths'; paths: string[]; cwd: string };

export interface Request {
  checkout: Checkout;
  config: Config;
  fix: boolean;
  secretsOnly: boolean;
}

export function checkTarget(request: Request, target: Target): Promise<Outcome> {
  if (target.kind === 'staged') return checkIndex(request);
  return target.kind === 'since' ? checkSince(request, target.ref) : checkPaths(request, target.paths, target.cwd);
}

async function checkIndex({ checkout, config, fix, secretsOnly }: Request): Promise<Outcome> {
  const index = currentIndex(checkout);
  return secretsOnly
    ? scanChanges(checkout, config, await stagedChanges(checkout, index), () => ({ index }))
    : checkStaged({ checkout, config, index, fix });
}

async function checkSince(request: Request, ref: string): Promise<Outcome> {
  const { checkout } = request;
  const base = await forkPoint(checkout, ref);
  const [changes, project] = await Promise.all([workTreeChanges(checkout, base), projectFiles(checkout)]);
  const outcome = await checkFiles(request, changes, { base, project });
  const changed = new Set(pathsOf(changes));
  return { ...outcome, findings: outcome.findings.filter((each) => isError(each) || changed.has(each.file)) };
}

async function checkPaths(request: Request, given: string[], cwd: string): Promise<Outcome> {
  const { checkout, secretsOnly } = request;
  const paths = given.map((path) => inRepository(checkout, resolve(cwd, path)));
  const listed = await projectFiles(checkout, paths);
  // Naming something that git ignores is asking to have it scanned. For other checks it stays ignored.
  const ignored = paths.filter((path) => !listed.some((file) => isUnder(path, file)));
  const files = [...listed, ...(secretsOnly ? ignored.flatMap((path) => filesBelow(checkout, path)) : [])];
  const everything = paths.length === 0 || paths.includes('');
  const outcome = await checkFiles(request, files.map(newFile), { everything });
  const isAsked = (file: string): boolean => everything || paths.some((path) => isUnder(path, file));
  return combine(
    { ...outcome, findings: outcome.findings.filter(({ file, masksOthers }) => !file || masksOthers || isAsked(file)) },
    { notes: secretsOnly ? [] : ignored.map((path) => `${path} holds no file that git would track`) },
  );
}

async function checkFiles(
  { secretsOnly, ...request }: Request,
  changes: FileChange[],
  scope: Pick<WorkTreeCheck, 'base' | 'everything' | 'project'>,
): Promise<Outcome> {
  const selection = selectChecks(['format', 'lint', 'typecheck']);
  const scanned = secretsOnly || selection.allows(SECRETS) ? await scan(request, changes, scope.base) : combine();
  if (secretsOnly) return scanned;

  const { git } = request.config;
  const asAtPush = scope.everything || scope.project;
  // A step may itself call `hookwright check`.
  const steps = process.env[TREE_TAG] ? {} : asAtPush ? git : { 'pre-commit': git['pre-commit'] };
  const checked = await checkWorkTree({ ...request, ...scope, changes, selection, steps, secrets: scanned.findings });
  const ruleScope = { wholeFiles: !scope.base, examples: true };
  const ruled = await checkRules(request.checkout, request.config, changes, selection, ruleScope);
  const accidents = scope.base ? await checkForAccidents(request.checkout, request.config, changes, selection) : {};
  return combine(checked, ruled, accidents, scanned);
}

/** Scans the files, and the commits since a base: a secret that one added and the next removed is still in the history. */
async function scan(
  { checkout, config }: Pick<Request, 'checkout' | 'config'>,
  changes: FileChange[],
  base: string | undefined,
): Promise<Outcome> {
  const present = await scanChanges(checkout, config, changes);
  const commits = base ? await commitsSince(checkout, base) : [];
  if (commits.length === 0) return present;
  const history = await scanChanges(checkout, config, await changesOfCommits(checkout, commits));
  const isGone = ({ file, message }: Finding): boolean =>
    !present.findings.some((each) => each.file === file && message.startsWith(each.message));
  return combine(present, { ...history, findings: history.findings.filter(isGone) });
}

async function commitsSince(checkout: Checkout, base: string): Promise<string[]> {
  const shallow = shallowCommits(checkout);
  const listed = splitLines((await askGit(checkout, ['rev-list', `${base}..HEAD`, '--'])) ?? '');
  return listed.filter((commit) => commit && !shallow.has(commit));
}

async function forkPoint(checkout: Checkout, ref: string): Promise<string> {
  const commit = await resolveObject(checkout, `${ref}^{commit}`);
  if (!commit) {
    throw new UserError(ref, 'is no commit in this clone', 'Fetch it first; in GitHub Actions, set "fetch-depth: 0".');
  }
  // A shallow clone may not reach back to where the two parted.
  return (await askGit(checkout, ['merge-base', commit, 'HEAD'])) ?? commit;
}

/** The path from the top of the repository, for an absolute one that the user gave. */
export function inRepository({ root }: Checkout, path: string): string {
  const stat = linkStatOf(path);
  if (!stat) throw new UserError(path, 'does not exist', 'Check the spelling of the path.');
  const inside = pathWithin(root, realPath(path) ?? path);
  if (inside === undefined) {
    throw new UserError(path, `is outside the repository ${root}`, 'Use --cwd to work in another repository.');
  }
  return inside;
}

function filesBelow(checkout: Checkout, path: string): string[] {
  if (!linkStatOf(join(checkout.root, path))?.isDirectory()) return [path];
  const names = listFolder(join(checkout.root, path)).filter((name) => name !== '.git');
  return names.flatMap((name) => filesBelow(checkout, inFolder(path, name)));
}
