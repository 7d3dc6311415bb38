import { dirname, join } from 'node:path';
import { parseOptions } from '../../shell/options.ts';
import { isKnown } from '../../shell/unknown.ts';
import type { Call } from '../commands/analysis.ts';
import { absolutePath } from '../commands/shell-path.ts';
import { entryAt } from '../paths.ts';
import { editJson, type JsonChange, jsonValue, keysIn } from './json-edit.ts';

/** Records what `npm pkg set` and `npm pkg delete` do to package.json. */
export function recordPackageEdit({ args, cwd, analysis }: Call): void {
  const options = parseOptions(args, 'prefix|dir|C= workspace|w= filter|F= json');
  const [command, verb, ...operands] = options.operands;
  if (command !== 'pkg' || (verb !== 'set' && verb !== 'delete') || options.has('filter')) return;
  const changes = operands.map((operand) =>
    verb === 'set' ? assignment(operand, options.has('json')) : { keys: keysIn(operand), update: () => undefined },
  );
  const { writes } = analysis;
  const start = absolutePath(options.value('prefix') ?? '.', cwd);
  const workspaces = options.values('workspace').map((folder) => absolutePath(folder, start));
  for (const folder of workspaces.length > 0 ? workspaces : [packageFolder(start)]) {
    const path = join(folder, 'package.json');
    writes.write(
      path,
      writes.edited(writes.textOf(path), (text) => editJson(text, changes)),
    );
  }
}

function assignment(operand: string, isJson: boolean): JsonChange {
  const [path = '', ...rest] = operand.split('=');
  const value = rest.join('=');
  return { keys: keysIn(path), update: () => (isJson ? jsonValue(value) : value) };
}

/** The nearest folder with a package.json. One that does not exist yet is taken to get its own. */
function packageFolder(start: string): string {
  if (!isKnown(start) || !entryAt(start)) return start;
  for (let folder = start; folder !== dirname(folder); folder = dirname(folder)) {
    if (entryAt(join(folder, 'package.json'))) return folder;
  }
  return start;
}
