import { LOCKFILES } from '../../shared/package-manager.ts';
import { nameOf } from '../../shared/paths.ts';
import { flavourOf, plainPath } from '../../shared/windows-paths.ts';
import { absolutePath } from '../commands/shell-path.ts';
import { realEntry, realFile } from '../disk-spelling.ts';
import { comparable, matchesName } from '../letter-case.ts';
import {
  entryAt,
  MAX_CONFIG_BYTES,
  matchesConfigGlobs,
  pathWithin,
  readFileStart,
  resolveLinks,
  withHome,
} from '../paths.ts';
import { isOpenEnvFile, type SecretKind, secretKindOf } from '../secret-files.ts';
import { judgeDestruction } from '../stakes/index.ts';
import type { FileAccess, GuardContext, GuardVerdict } from '../types.ts';
import { type GuardFinding, isSetByName, quoted, strongestVerdict, verdictsFor } from '../verdict.ts';
import { configJudge } from './config.ts';
import { generatedRemedy } from './generated.ts';

type Write = Extract<FileAccess, { kind: 'write' }>;

const OTHER_LOCKFILES = /^(?:(?:uv|poetry|pdm|Pipfile|Cargo|Gemfile|composer|deno|flake|mix|pubspec)\.lock|go\.sum)$/;

const SECRET_REMEDY: Record<SecretKind, string> = {
  'env-file': 'Use .env.example for the names of the variables, and ask the user to set or check the values.',
  'private-key': 'Refer to it by its path, and ask the user if it needs checking or changing.',
};

/** What to say to a file tool's call. Undefined lets it pass. */
export function judgeFileAccess(access: FileAccess, context: GuardContext): GuardVerdict | undefined {
  const path = withHome(access.path, context);
  const findings = [secretFinding({ ...access, path }, context)];
  if (access.kind === 'write') findings.push(...writeFindings({ ...access, path }, context));
  return strongestVerdict(verdictsFor(findings, context.config));
}

function secretFinding(access: FileAccess, context: GuardContext): GuardFinding | undefined {
  const filters = access.kind === 'search' ? searchedNames(access.glob ?? '') : [];
  for (const path of [
    access.path,
    ...filters.map((name) => flavourOf(context.cwd).join(plainPath(access.path, context.cwd), name)),
  ]) {
    const rule = secretKindOf(path, context.cwd, context);
    if (rule === 'env-file' && (isOpenEnvFile(path, context.cwd, context) || createsFile(access, context))) continue;
    if (rule) return { rule, reason: `${quoted(path)} holds secrets. ${SECRET_REMEDY[rule]}` };
  }
  return undefined;
}

function createsFile({ kind, path }: FileAccess, context: GuardContext): boolean {
  const isNew = (): boolean => !entryAt(realEntry(path, context.cwd, context));
  return kind === 'write' && !isSetByName('env-file', context.config) && isNew();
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
  const file = realFile(access.path, context.cwd, context);
  if (matchesConfigGlobs(context.config.exemptFiles, file, context)) return [];
  const config = configJudge(context)(absolutePath(access.path, context.cwd), file, access.after);
  const path = pathWithin(root, file);
  if (path === undefined) return [config];
  // The hooks' own package is a dependency like any other too.
  if (config?.rule === 'edit-hook-config' && !path.includes('node_modules/hookwright/')) return [config];
  return [contentFinding(path, root, context), config, ...lossFindings(access, file, context)];
}

/** An edit that leaves most of a file is no loss. Only one that does not is worth asking git about. */
function lossFindings({ deletes, after }: Write, file: string, context: GuardContext): GuardFinding[] {
  const before = readFileStart(file, MAX_CONFIG_BYTES);
  const text = before ? (deletes ? '' : after()) : undefined;
  if (!before || text === undefined) return [];
  const [old, kept] = [before.split(/\W+/).filter(Boolean), new Set(text.split(/\W+/))];
  const isEdit = old.length > 0 && old.filter((word) => kept.has(word)).length * 2 >= old.length;
  return isEdit ? [] : judgeDestruction([{ kind: deletes ? 'delete' : 'overwrite', path: file }], context);
}

function contentFinding(path: string, root: string, context: GuardContext): GuardFinding | undefined {
  const name = comparable(nameOf(path), context);
  // Lockfiles come first: many have a generated-code header, yet a merge conflict in one is settled by hand.
  if (Object.hasOwn(LOCKFILES, name) || matchesName(OTHER_LOCKFILES, name, context)) {
    const reason = `${quoted(path)} is a lockfile. Change the manifest and let the package manager update it.`;
    return { rule: 'edit-lockfile', reason };
  }
  const remedy = generatedRemedy(path, root, context);
  if (!remedy) return undefined;
  return { rule: 'edit-generated', reason: `${quoted(path)} is generated, so an edit would be overwritten. ${remedy}` };
}
