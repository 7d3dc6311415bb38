import type { Folder } from './folders.ts';

export const SCRIPT_NAMES = { lint: ['lint'], typecheck: ['typecheck', 'check-types', 'type-check'] };

export type ScriptRole = keyof typeof SCRIPT_NAMES;

export function scriptFor(folder: Folder, role: ScriptRole): string | undefined {
  const scripts = folder.scripts();
  // A script that calls us would start the checks again, without end.
  return SCRIPT_NAMES[role].find((name) => scripts[name]?.trim() && !/\bhookwright\b/.test(scripts[name]));
}
