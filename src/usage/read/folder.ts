import { scriptFor } from '../../project/scripts.ts';
import { uniqueBy } from '../../shared/collections.ts';
import type { Enforcement, FolderUsage, Gap, ToolUse } from '../types.ts';
import { checkScripts } from './check-scripts.ts';
import { ciLaunches } from './ci/all.ts';
import { follow, TASK_RUNNERS } from './follow.ts';
import type { Frame, Launch, ProjectReader } from './frame.ts';
import { hookLaunches } from './hook-managers/all.ts';
import { gapOf, interpret } from './interpret.ts';
import { enforcementOf, isNamedAsCheck, mayFormat } from './task-names.ts';

type Found = Pick<FolderUsage, 'uses' | 'gaps'>;

export function frameAt(reader: ProjectReader, folder: string, enforcement: Enforcement): Frame {
  const written = { file: '', offset: 0 };
  return {
    ...reader,
    folder,
    origin: folder,
    enforcement,
    written,
    variables: {},
    parameters: [],
    triggers: [],
    certain: true,
  };
}

/** Reads the commands that begin in one folder. They are followed wherever they lead, and never run. */
export function readFolder(reader: ProjectReader, folder: string): FolderUsage {
  const readAll = (launches: (frame: Frame) => Launch[], enforcement: Enforcement): Found[] => {
    const frame = frameAt(reader, folder, enforcement);
    return launches(frame).map((launch) => interpret(follow(launch, frame)));
  };
  const frame = frameAt(reader, folder, 'task');
  const found = [
    ...readAll(hookLaunches, 'hook'),
    ...(folder === '' ? readAll(ciLaunches, 'ci') : []),
    ...TASK_RUNNERS.flatMap(({ tasks }) => tasks(frame)).flatMap(([name, run]) => readTask(name, run, frame)),
  ];
  return {
    uses: uniqueBy(
      found.flatMap(({ uses }) => uses),
      (use) => JSON.stringify({ ...use, source: undefined }),
    ),
    gaps: uniqueBy(
      found.flatMap(({ gaps }) => gaps),
      ({ command, enforcement }) => `${enforcement} ${command}`,
    ),
    scripts: checkScripts(frame),
  };
}

function readTask(name: string, run: string[], frame: Frame): Found[] {
  const enforcement = enforcementOf(name);
  if (!enforcement) return [];
  const isPackageScript = /^(?:npm|pnpm|yarn|bun)$/.test(run[0] ?? '');
  const script = (['lint', 'typecheck'] as const).find(
    (role) => isPackageScript && scriptFor(frame.folders(frame.folder), role) === name,
  );
  const { uses, gaps, opaque } = interpret(follow({ run, enforcement, script, startedBy: run.join(' ') }, frame));
  const counted = uses.flatMap((use): ToolUse[] => {
    const roles = use.roles.filter((role) => role !== 'format' || mayFormat(name));
    return roles.length > 0 ? [{ ...use, roles }] : [];
  });
  // A check script runs whole, with all that we cannot read in it.
  const notRun: Gap[] = script
    ? gaps.filter(({ formats }) => formats)
    : [...gaps, ...(isNamedAsCheck(name) ? opaque.filter(({ triggers }) => triggers.length === 0).map(gapOf) : [])];
  return [{ uses: counted, gaps: notRun }];
}
