import { selectChecks } from '../../checks/selection.ts';
import type { Outcome } from '../../checks/types.ts';
import type { Checkout } from '../../git/checkout.ts';
import { readFileState } from '../../shared/file-state.ts';
import { run } from '../../shared/process.ts';
import { holdsLfsObjects, projectUploads } from '../../wiring/lfs.ts';
import type { HookCall } from '../steps.ts';

const LFS = 'git-lfs';

/** Does what the hook of Git LFS would, unless the project's own script does. Its progress and errors are shown live. */
export async function uploadLfsObjects(checkout: Checkout, { args, input = '' }: HookCall): Promise<Partial<Outcome>> {
  if (!(await holdsLfsObjects(checkout)) || (await projectUploads(readFileState, checkout))) return {};
  const selection = selectChecks([]);
  if (!selection.allows(LFS)) return { notes: selection.notes() };
  const options = { cwd: checkout.root, env: process.env, input, attachedTo: 2 };
  const { code, fault } = await run([LFS, 'pre-push', ...args], options);
  if (code === 0) return { ran: [LFS] };
  const remedy = fault ? 'Install Git LFS, and put it on PATH.' : 'Repair what it reports above, then push again.';
  const nextStep = `${remedy} To push pointers without their content, set HOOKWRIGHT_SKIP=${LFS}.`;
  return { failures: [{ tool: LFS, cause: fault ?? 'did not upload the large files', nextStep }] };
}
