import { basename, join, resolve, sep } from 'node:path';
import { LOCKFILES } from '../../shared/package-manager.ts';
import { isWithin, matchesConfigGlobs, pathWithin, readFileStart, resolveLinks } from '../paths.ts';
import { isHookConfig, isProtectedConfig, isSharedConfig, protectedPart } from '../protected-config.ts';
import { type SecretKind, secretKindOf } from '../secret-files.ts';
import type { FileAccess, GuardContext, GuardVerdict } from '../types.ts';
import { type GuardFinding, quoted, strongestVerdict, verdictsFor } from '../verdict.ts';
import { generatedRemedy } from './generated.ts';

type Write = Extract<FileAccess, { kind: 'write' }>;

const OTHER_LOCKFILES = /^(?:(?:uv|poetry|pdm|Pipfile|Cargo|Gemfile|composer|deno|flake|mix|pubspec)\.lock|go\.sum)$/;
const MAX_CONFIG_BYTES = 4_000_000;

const SECRET_REMEDY: Record<SecretKind, string> = {
  'env-file': 'Use .env.example for the names of the variables, and ask the user to set or check the values.',
  'private-key': 'Refer to it by its path, and ask the user if it needs checking or changing.',
};

/** What to say to a file tool's call. Undefined lets it pass. */
export function judgeFileAccess(access: FileAccess, context: GuardContext): GuardVerdict | undefined {
  const path = access.path.replace(/^~(?=$|[\\/])/, () => context.home);
  const findings = [secretFinding({ ...access, path }, context)];
  if (access.kind === 'write') findings.push(...writeFindings({ ...access, path }, context));
  return strongestVerdict(verdictsFor(findings, context.config));
}

function secretFinding(access: FileAccess, context: GuardContext): GuardFinding | undefined {
  const filters = access.kind === 'search' ? searchedNames(access.glob ?? '') : [];
  for (const path of [access.path, ...filters.map((name) => join(access.path, name))]) {
    const rule = secretKindOf(path, context.cwd, context);
    if (rule) return { rule, reason: `${quoted(path)} holds secrets. ${SECRET_REMEDY[rule]}` };
  }
  return undefined;
}

/** The patterns in a search tool's filter, such as `*.{ts,env}` or `*.ts,.env`. An exclusion reads nothing. */
function searchedNames(glob: string): string[] {
  const [before = '', choices, after = ''] = glob.split(/[{}]/);
  const patterns =
    choices === undefined ? glob.split(/[\s,]+/) : choices.split(',', 100).map((choice) => before + choice + after);
  return patterns.filter((pattern) => pattern !== '' && !pattern.startsWith('!'));
}

function writeFindings(access: Write, context: GuardContext): (GuardFinding | undefined)[] {
  const root = resolveLinks(context.root);
  const file = resolveLinks(access.path, context.cwd);
  if (matchesConfigGlobs(context.config.exemptFiles, file, root)) return [];
  const path = pathWithin(root, file);
  const named = resolve(context.cwd, access.path);
  // Settings reached through a link are still settings, and an agent's own settings in home can turn our hooks off.
  const spellings = [path, pathWithin(context.root, named), pathWithin(resolveLinks(context.home), file)];
  if (isGitSetting(file, context) || spellings.some((spelling) => spelling !== undefined && isHookConfig(spelling))) {
    return [hookConfigFinding(path ?? file)];
  }
  if (path === undefined) return [];
  const changesChecks =
    matchesConfigGlobs(context.config.configFiles, file, root) ||
    spellings.slice(0, 2).some((spelling) => spelling !== undefined && changesProtectedPart(spelling, file, access));
  return [contentFinding(path, root, context), changesChecks ? checkConfigFinding(path) : undefined];
}

function isGitSetting(file: string, context: GuardContext): boolean {
  return ['hooks', 'config'].some((name) => isWithin(resolveLinks(name, commonGitDir(context)), file));
}

/** The git folder of the main checkout, from which a linked worktree takes its hooks and config. */
function commonGitDir({ gitDir }: GuardContext): string {
  return resolveLinks(readFileStart(`${gitDir}${sep}commondir`, 4096)?.trim() ?? '.', gitDir);
}

function changesProtectedPart(path: string, file: string, access: Write): boolean {
  if (!isProtectedConfig(path)) return false;
  if (!isSharedConfig(path)) return true;
  const before = protectedPart(path, readFileStart(file, MAX_CONFIG_BYTES) ?? '');
  const after = access.after();
  return after === undefined ? before !== '' : protectedPart(path, after) !== before;
}

function hookConfigFinding(path: string): GuardFinding {
  const reason = `${quoted(path)} decides which hooks run, so a change to it needs the user's consent.`;
  return { rule: 'edit-hook-config', reason };
}

function checkConfigFinding(path: string): GuardFinding {
  return {
    rule: 'edit-check-config',
    reason: `This edit to ${quoted(path)} changes how the code is checked, so it needs the user's consent. If a check fails, fix the code instead.`,
  };
}

function contentFinding(path: string, root: string, context: GuardContext): GuardFinding | undefined {
  const name = basename(path);
  // Lockfiles come first: many have a generated-code header, yet a merge conflict in one is settled by hand.
  if (Object.hasOwn(LOCKFILES, name) || OTHER_LOCKFILES.test(name)) {
    const reason = `${quoted(path)} is a lockfile. Change the manifest and let the package manager update it.`;
    return { rule: 'edit-lockfile', reason };
  }
  const remedy = generatedRemedy(path, root, context);
  if (!remedy) return undefined;
  return { rule: 'edit-generated', reason: `${quoted(path)} is generated, so an edit would be overwritten. ${remedy}` };
}
