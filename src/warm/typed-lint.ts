// typescript-eslint keeps the types of every file, and learns of a change only to a file that it is asked to lint.
import { resolve } from 'node:path';
import { parseObject, valueIn } from '../shared/collections.ts';
import { requiredModules } from './modules.ts';
import { runScript } from './run-script.ts';
import type { WarmRequest } from './types.ts';

const PARSER = /[\\/]@typescript-eslint[\\/]typescript-estree[\\/]dist[\\/]index\.js$/;
/** Beyond that, building the types anew is quicker. */
const MAX_RELINTED = 12;

/** By file. The config is the same for as long as this process lives. */
const usesTypes = new Map<string, boolean>();

function parsers(): { clearCaches?(): void }[] {
  return Object.entries(requiredModules()).flatMap(([file, loaded]) => (PARSER.test(file) ? loaded?.exports : []));
}

/** Makes the next run build all types anew. False if this version of the parser cannot. */
export function forgetTypes(): boolean {
  const all = parsers();
  for (const parser of all) parser.clearCaches?.();
  return all.every(({ clearCaches }) => clearCaches);
}

/**
 * Brings the types of the edited files up to date for a request. `isImported` tells the files that were read for the
 * sake of others. False if it cannot.
 */
export async function updateTypes(
  request: WarmRequest,
  edited: string[],
  isImported: (file: string) => boolean,
): Promise<boolean> {
  if (parsers().length === 0 || edited.length === 0) return true;
  if (edited.length > MAX_RELINTED) return forgetTypes();
  const { script, args, files, cwd } = request;
  const options = args.filter((word) => !/^--(?:fix|stdin)/.test(word) && !files.includes(resolve(cwd, word)));
  for (const file of edited.filter((each) => !usesTypes.has(each))) {
    const config = parseObject((await runScript(script, [...options, '--print-config', file])).stdout);
    const settings = valueIn(config, ['languageOptions', 'parserOptions']) ?? valueIn(config, ['parserOptions']);
    usesTypes.set(
      file,
      ['project', 'projectService'].some((key) => valueIn(settings, [key])),
    );
  }
  if (edited.some((file) => !usesTypes.get(file) && isImported(file))) return forgetTypes();
  const others = edited.filter((file) => usesTypes.get(file) && !files.includes(file));
  if (others.length === 0) return true;
  const { code, stdout } = await runScript(script, [...options, ...others]);
  // With the older kind of config, an ignored file has a config too.
  return (code < 2 && !stdout.includes('"File ignored')) || forgetTypes();
}
