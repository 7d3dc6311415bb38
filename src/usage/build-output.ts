import { posix } from 'node:path';
import type { Folders } from '../project/folders.ts';
import { configAt, emitsFiles, withReferenced } from '../project/tsconfig.ts';
import { hasFlag, valuesOf } from '../tools/flags.ts';
import type { ToolUse } from './types.ts';

export type ToolCommand = Pick<ToolUse, 'tool' | 'folder' | 'flags' | 'paths' | 'generators'>;

/** Whether the command writes what other tools read, such as declarations. */
export function writesOutput(folders: Folders, command: ToolCommand): boolean {
  const { tool, flags, generators } = command;
  if (generators || tool === 'astro-check') return true;
  return !flags.includes('--noEmit') && compiledConfigs(folders, command).some((path) => emitsFiles(folders, path));
}

/** The TypeScript configs whose projects the command compiles. */
export function compiledConfigs(folders: Folders, { tool, folder, flags, paths }: ToolCommand): string[] {
  if (!/^(?:tsc|tsgo|vue-tsc)$/.test(tool)) return [];
  const isBuild = hasFlag(flags, '--build', '-b');
  const named = isBuild ? paths : valuesOf(flags, '--project', '-p');
  const configs = (named.length > 0 ? named : ['.']).map((path) => configAt(posix.join(folder, path)));
  return isBuild ? withReferenced(folders, configs) : configs;
}
