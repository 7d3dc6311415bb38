import { join } from 'node:path';
import type { Folder } from '../../project/folders.ts';
import { readFileState } from '../../shared/file-state.ts';
import { unlessAbsent } from '../../shared/files.ts';
import { generatorOf, scriptOf } from '../../wiring/shims.ts';
import type { Host } from '../detect/types.ts';

/** Whether git runs a script that this manager generated. The one on pre-commit decides, if there is one. */
export function hasGeneratedHooks({ fs, hooksFolder }: Host, manager: string): boolean {
  const names = (unlessAbsent(() => fs.readdirSync(hooksFolder.path)) ?? []).filter((name) => !name.includes('.'));
  const generators = ['pre-commit', ...names].map((name) =>
    generatorOf(scriptOf(readFileState(join(hooksFolder.path, name), fs))),
  );
  return generators.find(Boolean) === manager;
}

/** Whether one of the package scripts that run on install has this command. */
export function runsOnInstall(top: Folder, command: RegExp): boolean {
  const scripts = top.scripts();
  return ['prepare', 'postinstall', 'install'].some((name) => command.test(scripts[name] ?? ''));
}
