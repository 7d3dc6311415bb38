import { join } from 'node:path';
import { GIT_HOOKS, wantedHooks } from '../config/git-hooks.ts';
import type { FoundManager, Project } from '../installer/detect/types.ts';
import { readConfig } from '../installer/edit/list.ts';
import { VITE_PLUS_ADVICE } from '../installer/local/forwarding.ts';
import { MANAGERS } from '../installer/managers/registry.ts';
import { isGated, lacksCommitScript, lacksGeneratedFolder } from '../installer/plan/activation.ts';
import { LEFTHOOK_LOCAL_CONFIGS } from '../project/manager-files.ts';
import { valueIn } from '../shared/collections.ts';
import { UserError } from '../shared/errors.ts';
import { readFileState } from '../shared/file-state.ts';
import { generatorOf, scriptOf } from '../wiring/shims.ts';
import { asWarning, type Finding, finding, repairable } from './finding.ts';

/** Whether git calls the project's hook managers in this checkout. `activates`: the repair will see to it. */
export function managerFindings(project: Project, activates: boolean): Finding[] {
  const { manager } = project;
  if (!manager) return [];
  return [...inactiveFindings(project, manager, activates), ...lefthookMissing(project, manager)];
}

function inactiveFindings(project: Project, { name, place, active }: FoundManager, activates: boolean): Finding[] {
  const lacksFolder = lacksGeneratedFolder(project);
  if (active && !lacksFolder && !lacksCommitScript(project)) return [];
  const problem = lacksFolder
    ? `${name} is not set up in this checkout: ${place}/_ is missing, incomplete or not executable.`
    : `${name} is not active in this clone.`;
  const cost = 'Git runs none of its hooks, and says nothing.';
  if (activates) return [repairable('manager-inactive', place, problem, cost)];
  const fix =
    project.local && name === 'vite-plus'
      ? VITE_PLUS_ADVICE
      : `Activate ${name}, as installing the project's dependencies usually does.`;
  const found = finding('manager-inactive', { file: place }, { problem, cost, fix });
  // Our own hooks do not need it then, and the plan tells whether they are in place.
  return [lacksFolder && !project.local && !isGated(project) ? found : asWarning(found)];
}

/**
 * Reports managers that are configured but that git never calls. Setting core.hooksPath, or writing to git's hooks
 * folder, switches the other managers off without a word.
 */
export function uncalledManagers(project: Project): Finding[] {
  const { manager, managers } = project;
  if (!manager?.active) return [];
  return managers
    .filter((other) => other !== manager && !other.active && !isCalledAnyway(project, other))
    .map(({ name, place }) =>
      finding(
        'manager-not-called',
        { file: place },
        {
          problem: `Git never calls ${name}: it calls ${manager.name} (${manager.place}).`,
          cost: 'None of the steps configured here run.',
          fix: `Move the steps to ${manager.place} and delete ${place}, or go back to ${name} and run "hookwright init".`,
        },
      ),
    );
}

/** Whether an inactive manager owns a hook other than pre-commit, or is started by a step of the active one. */
function isCalledAnyway(project: Project, { name }: FoundManager): boolean {
  if (name === 'pre-commit' && project.preCommitInConfig) return true;
  const scripts = GIT_HOOKS.map((hook) => scriptOf(readFileState(join(project.hooksFolder.path, hook), project.fs)));
  const start = new RegExp(
    `^[^#\\n]*\\b${name === 'pre-commit' ? '(?:pre-commit|prek)' : name} (?:run|hook-impl)\\b`,
    'm',
  );
  return (
    scripts.some((script) => generatorOf(script) === name) || managerTexts(project).some((text) => start.test(text))
  );
}

/** The committed scripts or config of the manager that we go into. */
function managerTexts({ manager, folders }: Project): string[] {
  const files = manager ? (MANAGERS.find(({ name }) => name === manager.name)?.files(manager) ?? []) : [];
  return files.filter((file) => file !== 'package.json').flatMap((file) => folders('').text(file) ?? []);
}

/**
 * Reports that lefthook is not installed, without which none of its jobs run. The script that it generates also
 * tries the path that wrote it.
 */
function lefthookMissing({ fs, hooksFolder, locate }: Project, { name, place, active }: FoundManager): Finding[] {
  if (name !== 'lefthook' || !active || locate({ bin: name, pypi: name }, '')) return [];
  const script = scriptOf(readFileState(join(hooksFolder.path, 'pre-commit'), fs));
  const remembered = /^\s*elif ["']?(\/.*?)["']? -h/m.exec(script)?.[1];
  if (!script.includes('call_lefthook') || (remembered && readFileState(remembered, fs))) return [];
  const wording = {
    problem: 'lefthook is not installed.',
    cost: 'No check runs: the hooks that it left behind refuse every commit and push, or let them all pass.',
    fix: "Install lefthook, or the project's dependencies.",
  };
  return [finding('manager-missing', { file: place }, wording)];
}

/**
 * Reports settings that make lefthook skip our job: `skip: true` on a hook or on the job, or `exclude_tags` with our
 * name. They may be in its config or in the local one that overrides it.
 */
export function lefthookSkips({ manager, folders, loadedConfig }: Project, inCi: boolean): Finding[] {
  if (manager?.name !== 'lefthook') return [];
  return [manager.place, ...(inCi ? [] : LEFTHOOK_LOCAL_CONFIGS)].flatMap((file) => {
    const config = readableConfig(file, folders('').text(file));
    const isSet = (...path: string[]): boolean => valueIn(config, path) === true;
    const excludesUs = (hook: string): boolean =>
      [valueIn(config, [hook, 'exclude_tags'])].flat().includes('hookwright');
    return wantedHooks(loadedConfig.config.git)
      .filter((hook) => isSet(hook, 'skip') || isSet(hook, 'commands', 'hookwright', 'skip') || excludesUs(hook))
      .map((hook) =>
        finding(
          'hooks-switched-off',
          { file },
          {
            problem: `It skips our ${hook} job.`,
            cost: 'Those checks never run.',
            fix: excludesUs(hook) ? 'Take hookwright out of "exclude_tags".' : 'Delete "skip: true".',
          },
        ),
      );
  });
}

function readableConfig(file: string, text: string | undefined): unknown {
  try {
    return text === undefined ? undefined : readConfig(file, text);
  } catch (error) {
    // lefthook itself refuses a broken config aloud.
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
