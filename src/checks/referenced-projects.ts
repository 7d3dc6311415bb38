// `tsc --build` checks every project that its config refers to, so those need no run of their own.
import type { Site } from '../snapshot/site.ts';
import { searchArea } from '../snapshot/tool-environment.ts';
import { compiledConfigs, type ToolCommand } from '../usage/build-output.ts';
import { locateCheck } from '../usage/program.ts';
import type { Check } from '../usage/types.ts';

/** Leaves out the default checks that the build of another makes too, with the same compiler. */
export function withoutReferenced<Item extends Check>(checks: Item[], site: Site): Item[] {
  const versionOf = (check: Check): string | undefined => locateCheck(check, searchArea(site, check.folder))?.version;
  const defaults = checks
    .filter(({ tool, use }) => !use && !tool.ownCommands)
    .map((check) => ({ check, configs: compiledConfigs(site.folders, commandOf(check, site)) }))
    .sort((a, b) => b.configs.length - a.configs.length);

  // Only an earlier one counts, so that one is left of projects that refer to each other.
  const covered = defaults.filter(({ check, configs: [own = ''] }, at) =>
    defaults
      .slice(0, at)
      .some(
        (other) =>
          other.configs.includes(own) && other.check.tool === check.tool && versionOf(other.check) === versionOf(check),
      ),
  );
  return checks.filter((check) => !covered.some((each) => each.check === check));
}

/** The command behind a check. Without one of the project's, a tool that leaves output behind is in build mode. */
export function commandOf({ tool, folder, flags, use }: Check, { folders }: Site): ToolCommand {
  const mode = tool.emits?.(folders(folder)) ? '--build' : '--noEmit';
  return use ?? { tool: tool.name, folder, flags: [mode, ...flags], paths: [] };
}
