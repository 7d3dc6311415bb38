import type { Environment } from '../shared/process.ts';
import { locateInHookEnvironment } from '../tools/hook-environments.ts';
import { type Located, locateProgram, type SearchArea } from '../tools/locate.ts';
import type { Check, ToolUse } from './types.ts';

export interface LocatedCheck extends Located {
  env?: Environment;
}

/**
 * Finds a check's program. A pre-commit hook runs the copy in its own environment. Other commands fall back on that, or
 * on their launcher.
 */
export function locateCheck({ tool: { program }, use, providers }: Check, area: SearchArea): LocatedCheck | undefined {
  const inHook = (each: ToolUse | undefined): LocatedCheck | undefined =>
    each?.hookSource && locateInHookEnvironment(program.bin, each.hookSource, area.env);
  const launched = ({ launcher: [bin, ...args] = [] }: ToolUse): Located | undefined => {
    const found = bin ? locateProgram({ bin }, { ...area, folder: '' }) : undefined;
    return found && { command: [...found.command, ...args] };
  };
  let found = inHook(use) ?? locateProgram(program, area);
  for (const provider of providers) found ??= inHook(provider) ?? launched(provider);
  return found;
}
