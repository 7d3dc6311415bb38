import type { Config } from '../config/schema/config.ts';
import { changedPaths, type FileChange, isRegularFile } from '../git/changes.ts';
import { projectOf } from '../project/projects.ts';
import { groupBy, unique, uniqueBy } from '../shared/collections.ts';
import { CONFIG_FILE, inFolder, isUnder, parentOf, SCRIPTS_FOLDER } from '../shared/paths.ts';
import type { Site } from '../snapshot/site.ts';
import { configuredTools } from '../tools/configured.ts';
import { valuesOf } from '../tools/flags.ts';
import { SCRIPTS } from '../tools/languages.ts';
import { writesOutput } from '../usage/build-output.ts';
import { chooseFileChecks, type FileCheck } from '../usage/file-checks.ts';
import { chooseProjectChecks, isTouched, isUnderstood, type ProjectChoice } from '../usage/project-checks.ts';
import { fileKey, keyOf, matchesAll, projectKey } from '../usage/scope.ts';
import { chooseScripts } from '../usage/scripts.ts';
import type { Check, CheckScript, ScriptStep } from '../usage/types.ts';
import { openAffected } from './affected.ts';
import { choiceContextAt } from './choice-context.ts';
import { planChosenChecks } from './file-jobs.ts';
import { commandOf, withoutReferenced } from './referenced-projects.ts';
import { scriptJob } from './script-job.ts';
import { type Selection, selectChecks } from './selection.ts';
import { outputOf, type Task, toolJob } from './tool-job.ts';
import type { Job } from './types.ts';

/** Files that no type checker reads. A script that we cannot read may run anything, so all others start it. */
const PROSE_AND_MEDIA =
  /\.(?:mdx?|txt|rst|png|jpe?g|gif|webp|ico|svg|pdf|woff2?|mp[34])$|(?:^|\/)(?:LICEN[CS]E|\.gitignore)$/i;

export function mayAffectChecks(path: string, { sources }: Config): boolean {
  const isOurs = isUnder(SCRIPTS_FOLDER, path) || path === CONFIG_FILE || sources.inRepository.includes(path);
  return !PROSE_AND_MEDIA.test(path) && !isOurs;
}

/**
 * The paths that count as changed. A submodule or link may hold any number of sources, so a change to one counts like a
 * changed dependency.
 */
export function affectedPaths(changes: FileChange[]): string[] {
  const linked = changes.filter((change) => !isRegularFile(change) && change.oldBlobs.length === 0);
  return [...changedPaths(changes), ...linked.map(({ path }) => inFolder(parentOf(path), 'package.json'))];
}

/** The checks of the whole projects that the changed (or deleted) files touch. `present` are those that still exist. */
export function planProjectJobs(site: Site, changed: string[], present: string[], selection: Selection): Job[] {
  return wholeProjectJobs(site, { changed, scripts: scriptsAfterChange(site, changed, present, selection) }, selection);
}

/** Like `planProjectJobs`, but in a JavaScript workspace only for the packages that the change can affect. */
export function planAffectedJobs(site: Site, changed: string[], present: string[], selection: Selection): Job[] {
  const scripts = scriptsAfterChange(site, changed, present, selection);
  const relevant = changed.filter((path) => mayAffectChecks(path, site.config));
  const affected = openAffected(site, relevant, scripts);
  return [
    ...scriptJobs(site, scripts.map(affected.narrow), selection),
    ...projectToolJobs(site, { changed, scripts }, selection, affected.includes),
  ];
}

function scriptsAfterChange(site: Site, changed: string[], present: string[], selection: Selection): CheckScript[] {
  const lint = lintScripts(site, present, selection);
  return [...typecheckScripts(site, changed, selection), ...lint.filter((script) => !isUnderstood(script))];
}

/**
 * Everything that judges a tree: project checks, the lint script, and each file tool on all its files. With `changed`,
 * only in the projects that those files touch, and formatting only where CI or a hook demands it of them.
 */
export async function planWholeTree(
  site: Site,
  files: string[],
  selection: Selection,
  changed?: string[],
): Promise<Job[]> {
  const context = choiceContextAt(site, selection);
  const touching = changed ?? files;
  const lint = chooseScripts(context, touching, 'lint').map((script) => withTouchedSteps(site, script, touching));
  const scripts = [...lint, ...typecheckScripts(site, touching, selection)];
  const chosen = changed ? checksAfterChange(site, files, changed, selection) : chooseFileChecks(context, files);

  const checks = withoutScriptedRoles(chosen, lint);
  const perFile = checks.filter((check) => !hasWarningLimit(check));
  return [
    ...(await planChosenChecks(site, perFile, selection, {})),
    ...warningLimitJobs(checks.filter(hasWarningLimit), selection),
    ...wholeProjectJobs(site, { changed: touching, scripts, thorough: true }, selection),
  ];
}

/** Takes from each check the roles that a script fills with the same call of the tool. */
function withoutScriptedRoles(checks: FileCheck[], scripts: CheckScript[]): FileCheck[] {
  const scripted = scripts.flatMap(({ steps }) => steps.flatMap(({ uses }) => uses));
  return checks.map((check) => {
    const same = scripted.filter(
      (use) =>
        use.tool === check.tool.name &&
        check.use &&
        fileKey(use) === fileKey(check.use) &&
        matchesAll(use.scope, check.file),
    );
    return { ...check, roles: check.roles.filter((role) => !same.some(({ roles }) => roles.includes(role))) };
  });
}

/** Runs each command on its own paths, since a limit on the number of warnings holds for all that it checks. */
function warningLimitJobs(checks: FileCheck[], selection: Selection): Job[] {
  return uniqueBy(checks, keyOf).flatMap((check) => {
    const roles = selection.rolesFor(check.tool.name, check.roles, `${check.folder}/`, projectKey(check.use ?? check));
    return roles.length > 0 ? [toolJob({ ...check, roles })] : [];
  });
}

/** The checks of the changed files, and of the other files in the projects that they touch. */
function checksAfterChange(site: Site, files: string[], changed: string[], selection: Selection): FileCheck[] {
  const context = choiceContextAt(site, selection);
  const isChanged = new Set(changed);
  const touched = new Set(unique(changed.map(parentOf)).map((folder) => projectOf(site.folders, folder)));
  const others = [...groupBy(files, parentOf)].flatMap(([folder, siblings]) =>
    touched.has(projectOf(site.folders, folder)) ? siblings.filter((file) => !isChanged.has(file)) : [],
  );
  // A missing program only counts against a change that it would have checked. So do edits in the checkout.
  const ofOthers = chooseFileChecks({ ...context, note() {} }, others).filter(
    (check) => (check.tool.inspect || context.isInstalled(check)) && check.tool.place !== 'checkout',
  );
  const changedFiles = files.filter((file) => isChanged.has(file));
  return [...chooseFileChecks(context, changedFiles), ...ofOthers].map((check) => {
    const isDemanded = isChanged.has(check.file) && check.demand === 'enforced';
    return { ...check, roles: check.roles.filter((role) => role !== 'format' || isDemanded) };
  });
}

function hasWarningLimit({ flags, use, roles }: FileCheck): boolean {
  return (
    Number(valuesOf(flags, '--max-warnings').at(-1)) > 0 && use !== undefined && !use.takesFiles && roles.length > 0
  );
}

function wholeProjectJobs(site: Site, choice: ProjectChoice, selection: Selection): Job[] {
  return [...scriptJobs(site, choice.scripts, selection), ...projectToolJobs(site, choice, selection)];
}

function scriptJobs(site: Site, scripts: CheckScript[], selection: Selection): Job[] {
  return scripts.flatMap((script) => {
    const { role, folder, steps } = script;
    const isOurs =
      steps.length > 0 && selection.rolesFor(role, [role], `${folder}/`, projectKey({ folder })).length > 0;
    return isOurs ? [scriptJob(site, script)] : [];
  });
}

function projectToolJobs(
  site: Site,
  choice: ProjectChoice,
  selection: Selection,
  isWanted = (_: Check): boolean => true,
): Job[] {
  const due = chooseProjectChecks(choiceContextAt(site, selection), choice)
    .filter(isWanted)
    .flatMap((check): Task[] => {
      const { tool, folder, use } = check;
      const rolesFor = (path: string): Job['roles'] => selection.rolesFor(tool.name, check.roles, path, keyOf(check));
      const given = use?.takesFiles
        ? choice.changed.filter(
            (file) =>
              tool.accepts(file) && /\.pyi?$/.test(file) && matchesAll(use.scope, file) && rolesFor(file).length > 0,
          )
        : undefined;
      const isDue = given ? given.length > 0 : rolesFor(`${folder}/`).length > 0;
      return isDue ? [{ ...check, given }] : [];
    });
  return withoutReferenced(due, site).map((task) => {
    const { emits, builds } = outputOf([task], site);
    return {
      ...toolJob(task),
      emits,
      builds,
      sharesOutput: emits && writesOutput(site.folders, commandOf(task, site)),
    };
  });
}

/** The typecheck scripts for a change. One that we can read starts only for the files that its tools read. */
function typecheckScripts(site: Site, changed: string[], selection: Selection): CheckScript[] {
  const tools = configuredTools(site.config);
  const relevant = changed.filter((path) => mayAffectChecks(path, site.config));
  const isAffected = ({ steps }: CheckScript): boolean =>
    steps.some(({ uses }) =>
      uses.some((use) => tools.some((tool) => tool.name === use.tool && relevant.some(tool.accepts))),
    );
  return chooseScripts(choiceContextAt(site, selection), relevant, 'typecheck').map((script) =>
    isUnderstood(script) && !isAffected(script) ? { ...script, steps: [] } : withTouchedSteps(site, script, relevant),
  );
}

/** Leaves out the steps that go into a project of its own which the change does not touch. */
function withTouchedSteps({ folders }: Site, script: CheckScript, changed: string[]): CheckScript {
  const isDue = ({ uses, isOpaque }: ScriptStep): boolean =>
    isOpaque ||
    uses.length === 0 ||
    uses.some((use) => use.folder === script.folder || isTouched(folders, use, changed));
  return { ...script, steps: script.steps.filter(isDue) };
}

/** The project's lint scripts for the JavaScript and TypeScript files that only they can lint, as we know no linter. */
function lintScripts(site: Site, files: string[], selection: Selection): CheckScript[] {
  const scriptsFor = (paths: string[]): CheckScript[] => chooseScripts(choiceContextAt(site, selection), paths, 'lint');
  const sources = files.filter((file) => SCRIPTS.test(file));
  return scriptsFor(sources).length > 0 ? scriptsFor(withoutLinted(site, sources)) : [];
}

function withoutLinted(site: Site, sources: string[]): string[] {
  const checks = chooseFileChecks(choiceContextAt(site, selectChecks([])), sources);
  const linted = new Set(
    checks.flatMap(({ tool, roles, file }) => (roles.includes('lint') && !tool.supplementary ? file : [])),
  );
  return sources.filter((file) => !linted.has(file));
}
