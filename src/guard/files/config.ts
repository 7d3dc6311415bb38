import { unique } from '../../shared/collections.ts';
import { ownFiles } from '../own-files.ts';
import { isWithin, MAX_CONFIG_BYTES, matchesConfigGlobs, pathWithin, readFileStart, resolveLinks } from '../paths.ts';
import { isHookConfig, isProtectedConfig, isSharedConfig, protectedPart } from '../protected-config.ts';
import type { GuardContext } from '../types.ts';
import { type GuardFinding, quoted } from '../verdict.ts';

/** Gives the file's text as the write would leave it, where that can be known. */
type After = () => string | undefined;

/** `named` is the absolute path as it was written, and `file` the real one. */
type ConfigJudge = (named: string, file: string, after: After) => GuardFinding | undefined;

/** Copies that no tool reads. */
const SPARE_COPY = /(?:\.(?:bak|backup|orig|old|tmp|sample)|~)$/;

/** Tells whether a write changes which hooks run or how the code is checked. */
export function configJudge(context: GuardContext): ConfigJudge {
  const { config } = context;
  const root = resolveLinks(context.root);
  const home = resolveLinks(context.home);
  const own = ownFiles(context);
  const gitSettings = ['hooks', 'config'].map((name) => resolveLinks(name, own.commonDir));
  return (named, file, after) => {
    if (SPARE_COPY.test(named) && SPARE_COPY.test(file)) return undefined;
    if (matchesConfigGlobs(config.exemptFiles, file, root)) return undefined;
    const path = pathWithin(root, file);
    // Settings reached through a link are still settings, and an agent's own settings in home can turn our hooks off.
    const spellings = [path, pathWithin(context.root, named), pathWithin(home, file), pathWithin(own.mainRoot, file)];
    const changesHooks =
      [named, file].some(own.includes) ||
      gitSettings.some((setting) => isWithin(setting, file)) ||
      spellings.some((spelling) => spelling !== undefined && isHookConfig(spelling));
    if (changesHooks) return hookConfigFinding(path ?? file);
    if (path === undefined) return undefined;
    const changesChecks =
      matchesConfigGlobs(config.configFiles, file, root) ||
      unique(spellings.slice(0, 2)).some(
        (spelling) => spelling !== undefined && changesProtectedPart(spelling, file, after),
      );
    return changesChecks ? checkConfigFinding(path) : undefined;
  };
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
