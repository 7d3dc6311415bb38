import { valueIn } from '../../../shared/collections.ts';
import { readDocument, strings } from '../documents.ts';
import type { Frame, Launch } from '../frame.ts';
import { lefthookLaunches } from './lefthook.ts';
import { stagedLaunches } from './lint-staged.ts';
import { preCommitLaunches } from './pre-commit.ts';

const GATES = ['pre-commit', 'pre-push'];
const SCRIPT_FOLDERS = ['.husky', '.vite-hooks', '.githooks', '.hooks', 'githooks', 'git-hooks'];

/** What the committed hook configs of a folder run at a commit or a push. */
export function hookLaunches(frame: Frame): Launch[] {
  const atTop = (hook: string): Launch[] => [...lefthookLaunches(frame, hook), ...scriptsOf(frame, hook)];
  return [
    ...GATES.flatMap((hook) => [...(frame.folder === '' ? atTop(hook) : []), ...preCommitLaunches(frame, hook)]),
    ...stagedLaunches(frame),
  ];
}

function scriptsOf({ folders }: Frame, hook: string): Launch[] {
  const { data, at } = readDocument(folders(''), 'package.json');
  const inManifest = [['simple-git-hooks'], ['husky', 'hooks'], ['gitHooks']].flatMap((path) =>
    strings(valueIn(data, [...path, hook])).map((run) => ({ run, written: at(`"${hook}"`) })),
  );
  const files = SCRIPT_FOLDERS.map((folder) => `${folder}/${hook}`).filter(folders('').has);
  return [...inManifest, ...files.map((file) => ({ run: ['sh', file] }))];
}
