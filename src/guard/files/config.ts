import { unique } from '../../shared/collections.ts';
import { dropsHooks } from '../hook-settings.ts';
import { type Disk, matchesName, usualName } from '../letter-case.ts';
import { ownFiles } from '../own-files.ts';
import { isWithin, MAX_CONFIG_BYTES, matchesConfigGlobs, pathWithin, readFileStart, resolveLinks } from '../paths.ts';
import { isHookConfig, isProtectedConfig, isSharedConfig, protectedPart } from '../protected-config.ts';
import { SHARED_CONFIG } from '../shared-config.ts';
import type { GuardContext } from '../types.ts';
import { type GuardFinding, quoted } from '../verdict.ts';

/** Gives the file's text as the write would leave it, where that can be known. */
type After = () => string | undefined;

/** `named` is the absolute path as it was written, and `file` the real one. */
type ConfigJudge = (named: string, file: string, after: After) => GuardFinding | undefined;

/** Copies that no tool reads. */
const SPARE_COPY = /(?:\.(?:bak|backup|orig|old|tmp|sample)|~)$/;

/** A project that shares its hooks through git's config includes such a file. */
const GIT_CONFIG_NAME = /\.gitconfig(?:[._-]\w+)?$/;

/** Tells whether a write changes which hooks run or how the code is checked. */
export function configJudge(context: GuardContext): ConfigJudge {
  const { config } = context;
  const root = resolveLinks(context.root);
  // On Windows, agents keep their settings in the profile, wherever HOME points.
  const homes = unique([context.home, context.env.USERPROFILE || context.home]).map((home) => resolveLinks(home));
  const own = ownFiles(context);
  const gitSettings = [
    ...['hooks', 'config'].map((name) => resolveLinks(name, own.commonDir)),
    resolveLinks('config.worktree', context.gitDir),
  ];
  const userSettings = userGitConfigs(context);
  const isGitConfig = (path: string): boolean =>
    matchesName(GIT_CONFIG_NAME, path, context) || userSettings.some((each) => isWithin(each, path, context));
  return (named, file, after) => {
    if (SPARE_COPY.test(named) && SPARE_COPY.test(file)) return undefined;
    if (matchesConfigGlobs(config.exemptFiles, file, context)) return undefined;
    const path = pathWithin(root, file);
    // Settings reached through a link are still settings, and an agent's own settings in home can turn our hooks off.
    const inProject = [path, pathWithin(context.root, named, context)];
    const elsewhere = [...homes, own.mainRoot].map((folder) => pathWithin(folder, file, context));
    const changesHooks =
      [named, file].some(own.includes) ||
      gitSettings.some((setting) => isWithin(setting, file, context)) ||
      usualSpellings([...inProject, ...elsewhere], context).some(isHookConfig) ||
      ([named, file].some(isGitConfig) && dropsHooks(readFileStart(file, MAX_CONFIG_BYTES) ?? '', after()));
    if (changesHooks) return hookConfigFinding(path ?? file);
    if (path === undefined) return undefined;
    const changesChecks =
      matchesConfigGlobs(config.configFiles, file, context) ||
      usualSpellings(inProject, context).some((spelling) => changesProtectedPart(spelling, file, after));
    return changesChecks ? checkConfigFinding(path) : undefined;
  };
}

/** The real paths of the files that git reads in every repository. */
function userGitConfigs({ home, env }: GuardContext): string[] {
  const named = ['.gitconfig', `${env.XDG_CONFIG_HOME || '.config'}/git/config`, env.GIT_CONFIG_GLOBAL];
  return named.flatMap((file) => (file ? resolveLinks(file, home) : []));
}

/** The paths as the lists of config files spell them. */
function usualSpellings(paths: (string | undefined)[], disk: Disk): string[] {
  const usual = (name: string): string => usualName(name, SHARED_CONFIG.keys(), disk);
  return unique(paths.flatMap((path) => path?.split('/').map(usual).join('/') ?? []));
}

function changesProtectedPart(path: string, file: string, textAfter: After): boolean {
  if (!isProtectedConfig(path)) return false;
  if (!isSharedConfig(path)) return true;
  const before = protectedPart(path, readFileStart(file, MAX_CONFIG_BYTES) ?? '');
  const after = textAfter();
  return after === undefined ? before !== '' : protectedPart(path, after) !== before;
}

export function hookConfigFinding(path: string): GuardFinding {
  const reason = `${quoted(path)} decides which hooks run, so a change to it needs the user's consent.`;
  return { rule: 'edit-hook-config', reason };
}

function checkConfigFinding(path: string): GuardFinding {
  return {
    rule: 'edit-check-config',
    reason: `This edit to ${quoted(path)} changes how the code is checked, so it needs the user's consent. If a check fails, fix the code instead.`,
  };
}
