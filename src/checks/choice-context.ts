import type { Folders } from '../project/folders.ts';
import type { Site } from '../snapshot/site.ts';
import { searchArea } from '../snapshot/tool-environment.ts';
import { cachedUsage } from '../usage/load.ts';
import { locateCheck } from '../usage/program.ts';
import type { ChoiceContext, Usage } from '../usage/types.ts';
import type { Selection } from './selection.ts';

const usages = new WeakMap<Folders, Usage>();

/** How the project uses its tools at this site. Each folder is read once, however many plans ask. */
function usageAt({ checkout, folders }: Site): Usage {
  const usage = usages.get(folders) ?? cachedUsage(checkout, folders);
  usages.set(folders, usage);
  return usage;
}

/** What `usage` needs in order to choose the checks for a site. */
export function choiceContextAt(site: Site, { note }: Selection): ChoiceContext {
  const installed = new Map<string, boolean>();
  return {
    ...site,
    usage: usageAt(site),
    note,
    isInstalled(check) {
      const key = `${check.tool.name} ${check.folder}`;
      const found = installed.get(key) ?? locateCheck(check, searchArea(site, check.folder)) !== undefined;
      installed.set(key, found);
      return found;
    },
  };
}
