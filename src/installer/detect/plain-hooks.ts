import { join } from 'node:path';
import { isExecutable, readFileState } from '../../shared/file-state.ts';
import { unlessAbsent } from '../../shared/files.ts';
import { withoutOurLines } from '../../wiring/script-lines.ts';
import { CHAINED_SUFFIX, generatorOf, scriptOf } from '../../wiring/shims.ts';
import type { Project } from './types.ts';

/** The hooks in a folder that run something of the user's and belong to no manager. */
export function plainHooks({ fs }: Project, folder: string): string[] {
  const names = (unlessAbsent(() => fs.readdirSync(folder)) ?? []).filter((name) => !name.includes('.'));
  return names.filter((name) => {
    const state = readFileState(join(folder, name + CHAINED_SUFFIX), fs) ?? readFileState(join(folder, name), fs);
    const script = withoutOurLines(scriptOf(state));
    return (
      isExecutable(state) &&
      !generatorOf(script) &&
      (state?.link !== undefined || script.replace(/^#!.*/, '').trim() !== '')
    );
  });
}
