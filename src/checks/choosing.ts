import { searchArea } from '../snapshot/site.ts';
import { locateCheck } from '../usage/program.ts';
import type { Choosing } from '../usage/types.ts';
import type { Selection } from './selection.ts';
import type { Site } from './types.ts';

export function choosingAt(site: Site, { note }: Selection): Choosing {
  const installed = new Map<string, boolean>();
  return {
    ...site,
    note,
    isInstalled(check) {
      const key = `${check.tool.name} ${check.folder}`;
      const found = installed.get(key) ?? locateCheck(check, searchArea(site, check.folder)) !== undefined;
      installed.set(key, found);
      return found;
    },
  };
}
