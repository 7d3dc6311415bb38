import { isDeepStrictEqual } from 'node:util';
import type { Project } from '../installer/detect/types.ts';
import type { Assets, FileChange } from '../installer/plan/types.ts';
import { groupBy, unique } from '../shared/collections.ts';
import type { Manifest } from '../shared/manifest.ts';
import { MANIFEST_FILE, nameOf, SCRIPTS_FOLDER } from '../shared/paths.ts';
import { type Finding, repairable } from './finding.ts';

const FACT_NAMES: Record<string, string> = {
  packageManager: 'package managers',
  scripts: 'check scripts',
  turbo: 'Turborepo configs',
};
const MAX_LISTED_SCRIPTS = 3;

/** Compares the manifest with the planned one. `isOnlyChange` says that the plan rewrites nothing else. */
export function manifestFindings(project: Project, wanted: Manifest | undefined, isOnlyChange: boolean): Finding[] {
  const { manifest, folders } = project;
  const damaged = (problem: string): Finding =>
    repairable('manifest-damaged', MANIFEST_FILE, problem, 'A new clone and "--remove" rely on it.');
  if (!manifest || !wanted) return [damaged(folders('').has(MANIFEST_FILE) ? 'It is damaged.' : 'It is missing.')];

  const findings = [...versionFindings(manifest, wanted), ...projectFindings(project, manifest, wanted)];
  const records = (each: Manifest): unknown => JSON.parse(JSON.stringify({ ...each, detected: undefined }));
  const isWrong = isOnlyChange && findings.length === 0 && !isDeepStrictEqual(records(manifest), records(wanted));
  return isWrong ? [damaged('It does not describe what is installed.')] : findings;
}

function versionFindings({ program }: Manifest, wanted: Manifest): Finding[] {
  if (program === wanted.program) return [];
  const problem = `The hooks are from hookwright ${program}, and this is ${wanted.program}.`;
  return [repairable('older-installation', MANIFEST_FILE, problem, 'They lack what has been fixed since.')];
}

function projectFindings(project: Project, manifest: Manifest, wanted: Manifest): Finding[] {
  const namesIn = ({ detected }: Manifest, fact: string): string[] =>
    (detected[fact]?.split(', ') ?? []).filter((name) => fact !== 'tools' || !dependsOnMachine(project, name));
  const facts = unique([...Object.keys(manifest.detected), ...Object.keys(wanted.detected)]).flatMap((fact) => {
    const [then, now] = [namesIn(manifest, fact), namesIn(wanted, fact)];
    const differences = [
      ...now.filter((name) => !then.includes(name)).map((name) => `${name} is new`),
      ...then.filter((name) => !now.includes(name)).map((name) => `${name} is gone`),
    ];
    return differences.length > 0 ? [`The ${FACT_NAMES[fact] ?? fact} have changed: ${differences.join(', ')}.`] : [];
  });
  const [earlier, current] = [manifest.git?.manager, wanted.git?.manager];
  const manager =
    earlier === current ? [] : [`The git hooks were installed for ${earlier}, and now belong in ${current}.`];
  return [...facts, ...manager].map((problem) =>
    repairable('project-changed', MANIFEST_FILE, problem, 'The installation was fitted to the project as it was.'),
  );
}

/** Whether a tool gives way to another that only some machines have, and so differs from one clone to the next. */
function dependsOnMachine({ detectedChecks }: Project, name: string): boolean {
  return detectedChecks.optional.some(({ tool }) => tool.replaces?.includes(name));
}

export function scriptFindings(
  { manifest }: Project,
  { version }: Assets,
  scripts: { change: FileChange; file: string }[],
): Finding[] {
  if (manifest && manifest.program !== version) return [];
  const byState = groupBy(scripts, ({ change }) => (change.before ? 'edited' : 'missing'));
  return [...byState].flatMap(([state, group]) => {
    const files = group.map(({ file }) => file);
    const found = (file: string, subject: string): Finding =>
      state === 'missing'
        ? repairable('script-missing', file, `${subject} missing.`, 'A hook that needs a missing file checks nothing.')
        : repairable(
            'script-edited',
            file,
            `${subject} not what this version generates for the project.`,
            'The hooks may pass what they should refuse.',
          );
    return files.length > MAX_LISTED_SCRIPTS
      ? [found(SCRIPTS_FOLDER, `${files.map(nameOf).sort().join(', ')} are`)]
      : files.map((file) => found(file, 'It is'));
  });
}
