import { isDeepStrictEqual } from 'node:util';
import type { Project } from '../installer/detect/types.ts';
import { teamManifest } from '../installer/local/git-part.ts';
import { digestLine, manifestFile, nameInDigest } from '../installer/plan/own-files.ts';
import { dependentFolder } from '../installer/plan/runtime.ts';
import type { FileChange } from '../installer/plan/types.ts';
import { unique } from '../shared/collections.ts';
import type { Manifest } from '../shared/manifest.ts';
import { MANIFEST_FILE, MANIFEST_NAME, nameOf } from '../shared/paths.ts';
import { type Finding, finding, repairable } from './finding.ts';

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
    repairable('manifest-damaged', manifestFile(project), problem, 'A new clone and "--remove" rely on it.');
  if (!manifest || !wanted)
    return [damaged(folders(project.ownFolder).has(MANIFEST_NAME) ? 'It is damaged.' : 'It is missing.')];

  const findings = [...versionFindings(project, manifest, wanted), ...projectFindings(project, manifest, wanted)];
  const records = (each: Manifest): unknown => JSON.parse(JSON.stringify({ ...each, detected: undefined }));
  const isWrong = isOnlyChange && findings.length === 0 && !isDeepStrictEqual(records(manifest), records(wanted));
  return isWrong ? [damaged('It does not describe what is installed.')] : findings;
}

function versionFindings(project: Project, { program }: Manifest, wanted: Manifest): Finding[] {
  if (program === wanted.program) return [];
  const problem = `The hooks are from hookwright ${program}, and this is ${wanted.program}.`;
  return [repairable('older-installation', manifestFile(project), problem, 'They lack what has been fixed since.')];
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
    repairable(
      'project-changed',
      manifestFile(project),
      problem,
      'The installation was fitted to the project as it was.',
    ),
  );
}

/** Whether a tool gives way to another that only some machines have, and so differs from one clone to the next. */
function dependsOnMachine({ detectedChecks }: Project, name: string): boolean {
  return detectedChecks.optional.some(({ tool }) => tool.replaces?.includes(name));
}

type ScriptState = 'missing' | 'edited' | 'unneeded';

const SCRIPT_FAULTS: Record<ScriptState, [problem: string, cost: string]> = {
  missing: ['missing', 'A hook that needs a missing file checks nothing.'],
  edited: ['not what this version generates for the project', 'The hooks may pass what they should refuse.'],
  unneeded: ['not needed by any part that is installed and switched on', 'It is code to review for nothing.'],
};

/** What the planned changes to our folder stand for. Between versions, only the recorded digests can tell. */
export function scriptFindings(
  project: Project,
  wanted: Manifest | undefined,
  scripts: { change: FileChange; file: string }[],
): Finding[] {
  const { manifest, ownFolder } = project;
  if (manifest && manifest.program !== wanted?.program) return digestFindings(project);
  const stateOf = ({ before, after }: FileChange): ScriptState => (!after ? 'unneeded' : before ? 'edited' : 'missing');
  return (Object.keys(SCRIPT_FAULTS) as ScriptState[]).flatMap((state) => {
    const files = scripts.filter(({ change }) => stateOf(change) === state).map(({ file }) => file);
    const [problem, cost] = SCRIPT_FAULTS[state];
    const found = (file: string, subject: string): Finding =>
      repairable(`script-${state}`, file, `${subject} ${problem}.`, cost);
    return files.length > MAX_LISTED_SCRIPTS
      ? [found(ownFolder, `${files.map(nameOf).sort().join(', ')} are`)]
      : files.map((file) => found(file, 'It is'));
  });
}

/** The scripts that differ from what the version which wrote them recorded. */
export function digestFindings({ manifest, folders, ownFolder }: Project): Finding[] {
  return (manifest?.digests ?? []).flatMap((line) => {
    const name = nameInDigest(line);
    const text = folders(ownFolder).text(name)?.replaceAll('\r\n', '\n');
    if (text !== undefined && digestLine(name, text) === line) return [];
    const state = text === undefined ? 'missing' : 'edited';
    const problem = text === undefined ? 'It is missing.' : 'It does not match its digest in the manifest.';
    return repairable(`script-${state}`, `${ownFolder}/${name}`, problem, SCRIPT_FAULTS[state][1]);
  });
}

/** What is wrong with where the code comes from, which no plan repairs. */
export function sourceFindings(project: Project): Finding[] {
  if (project.manifest?.runtime === 'package' && dependentFolder(project) === undefined) {
    const wording = {
      problem: 'The hooks run from the hookwright package, and nothing depends on it.',
      cost: 'A teammate does not get it, and every commit of theirs is refused.',
      fix: 'Add hookwright as a dev dependency, or run "hookwright init --runtime vendored".',
    };
    return [finding('package-not-pinned', { file: 'package.json' }, wording)];
  }
  if (!project.local || !teamManifest(project)) return [];
  const wording = {
    problem: 'The project has hookwright for everybody, beside your own installation.',
    cost: 'Only yours was audited, and a check that both have may run twice.',
    fix: 'Once the project\'s has the parts that you want, take yours out with "hookwright --remove".',
  };
  return [finding('installed-twice', { file: MANIFEST_FILE }, wording)];
}
