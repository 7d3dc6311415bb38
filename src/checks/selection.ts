import type { Role } from '../tools/types.ts';
import { delegationCovers } from '../usage/delegation.ts';
import type { Delegation } from '../usage/types.ts';

/** Decides which checks run, and remembers what it turned down so that the report can say so. */
export interface Selection {
  allows(name: string): boolean;
  /** `path` is the file to check, or for a whole-project check its folder with a final slash. `key` tells how it is run. */
  rolesFor(name: string, offered: Role[], path: string, key: string): Role[];
  /** Whether the project's own hook formats some files in our place. */
  leavesFormatting: boolean;
  note(text: string): void;
  notes(): string[];
}

export function selectChecks(wanted: Role[], delegations: Delegation[] = []): Selection {
  const skips = (process.env.HOOKWRIGHT_SKIP ?? '').split(/[\s,]+/);
  const skipped = new Set<string>();
  const delegated = new Map<string, Set<Role>>();
  const kept = new Set<string>();
  const notes = new Set<string>();

  const allows = (name: string): boolean => {
    if (skips.includes(name)) skipped.add(name);
    return !skips.includes(name);
  };
  const isOurs = (name: string, role: Role, path: string, key: string): boolean => {
    const isDelegated = delegations.some(
      (each) => each.check === name && each.roles.includes(role) && delegationCovers(each, path, key),
    );
    if (isDelegated) delegated.set(name, new Set(delegated.get(name)).add(role));
    else kept.add(name);
    return !isDelegated;
  };
  const describeDelegated = ([name, roles]: [string, Set<Role>]): string =>
    kept.has(name) && roles.size === 1 && !roles.has(name as Role) ? `${name} ${[...roles]}` : name;
  const listed = (label: string, names: Set<string>): string[] =>
    names.size ? [`${label}: ${[...names].join(', ')}`] : [];

  return {
    allows,
    leavesFormatting: delegations.some(({ roles }) => roles.includes('format')),
    rolesFor: (name, offered, path, key) =>
      offered.filter((role) => wanted.includes(role) && allows(name) && allows(role) && isOurs(name, role, path, key)),
    note: (text) => void notes.add(text),
    notes: () => [
      ...listed('skipped by HOOKWRIGHT_SKIP', skipped),
      ...listed("left to the project's own hook", new Set([...delegated].map(describeDelegated))),
      ...notes,
    ],
  };
}
