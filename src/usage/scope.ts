import { isUnder } from '../shared/paths.ts';
import type { Check, FileFilter, ToolUse } from './types.ts';

const expressions = new Map<string, RegExp>();

export function matchesAll(filters: FileFilter[], path: string): boolean {
  return filters.every(({ base, pattern }) => {
    const expression = expressions.get(pattern) ?? new RegExp(pattern, 's');
    expressions.set(pattern, expression);
    return isUnder(base, path) && expression.test(path.slice(base ? base.length + 1 : 0));
  });
}

export function isEnforced({ enforcement }: ToolUse): boolean {
  return enforcement === 'ci' || enforcement === 'hook';
}

type Variant = Pick<ToolUse, 'folder'> & Partial<Pick<ToolUse, 'flags' | 'env' | 'paths'>>;

/** Two uses of a tool with the same key give the same verdict on a file. */
export function fileKey({ folder, flags = [], env = {} }: Variant): string {
  return JSON.stringify([folder, flags, env]);
}

/** Two uses of a tool with the same key give the same verdict on the project. */
export function projectKey(use: Variant): string {
  return fileKey(use) + JSON.stringify(use.paths?.filter((path) => !/^\.(?:\/\.\.\.)?$/.test(path)) ?? []);
}

export function keyOf({ tool, folder, flags, use }: Check): string {
  const variant = { folder, flags, env: use?.env, paths: use?.paths };
  return tool.wholeProject && !use?.takesFiles ? projectKey(variant) : fileKey(variant);
}
