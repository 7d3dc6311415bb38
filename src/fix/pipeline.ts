import { join } from 'node:path';
import { planFileJobs } from '../checks/file-jobs.ts';
import { planProjectJobs, planWholeTree } from '../checks/project-jobs.ts';
import { selectChecks } from '../checks/selection.ts';
import type { Job, Outcome } from '../checks/types.ts';
import { projectFiles } from '../git/changes.ts';
import { unique } from '../shared/collections.ts';
import { UserError } from '../shared/errors.ts';
import { linkStatOf } from '../shared/files.ts';
import { isUnder } from '../shared/paths.ts';
import type { Site } from '../snapshot/site.ts';
import type { Finding } from '../tools/findings.ts';
import { COMMAND, commandJob, readPiped } from './external-findings.ts';
import { hasRule } from './findings.ts';

export interface Scope {
  /** The user's folder, relative to the repository. */
  folder: string;
  paths: string[];
  tools: string[];
  rules: string[];
  unsafe: boolean;
  command?: string[];
  piped?: string;
}

export interface Pipeline {
  /** Every check, those outside the scope too: no fix may give them anything new to report. */
  checks: Job[];
  /** The checks without whose verdict nothing can be called clean. */
  needs(job: Job): boolean;
  wants(finding: Finding): boolean;
  /** The fixers to run, given the findings that are wanted. */
  fixers(findings: Finding[]): Job[];
  /** Piped findings. Those that no check reports too cannot be confirmed as gone. */
  piped: Finding[];
  notes: string[];
}

export async function planPipeline(site: Site, scope: Scope): Promise<Pipeline> {
  const { tools, rules, command, unsafe } = scope;
  const all = (await projectFiles(site.checkout)).filter((file) => linkStatOf(join(site.dir, file))?.isFile());
  const files = all.filter((file) => includesFile(scope, file));
  const selection = selectChecks(['format', 'lint', 'typecheck']);
  const fileJobs = await planFileJobs(site, files, selection, { unsafe });
  const piped = scope.piped === undefined ? [] : readPiped(scope.piped, site, scope.folder);
  const isDetected = usesDetectedTools(scope);

  // A lint script hides which tool found what, so it only stands in for the tools when nothing is narrowed.
  const detected =
    isDetected && files.length === all.length && tools.length + rules.length === 0
      ? await planWholeTree(site, files, selection)
      : [...fileJobs, ...planProjectJobs(site, files, files, selection)];
  if (isDetected) requireChecks(detected, tools);

  return {
    checks: command ? [commandJob(command, scope.folder), ...detected] : detected,
    needs: ({ name }) => (isDetected ? includesTool(scope, name) : name === COMMAND),
    wants: (finding) => isFromChosenSource(finding, scope, piped) && matchesPathsAndRules(finding, scope),
    fixers(findings) {
      const chosen = fileJobs.filter(({ name, fixes }) => fixes && includesTool(scope, name));
      return isDetected && rules.length === 0 ? chosen : narrowedTo(chosen, new Set(findings.map(({ file }) => file)));
    },
    piped,
    notes: selection.notes(),
  };
}

/** Whether the findings to fix come from the project's tools, and not from a command or a pipe. */
function usesDetectedTools({ command, piped }: Scope): boolean {
  return !command && piped === undefined;
}

function includesFile({ paths }: Scope, file: string): boolean {
  return paths.length === 0 || paths.some((path) => isUnder(path, file));
}

function includesTool({ tools }: Scope, name: string): boolean {
  return tools.length === 0 || tools.includes(name);
}

function isFromChosenSource(finding: Finding, scope: Scope, piped: Finding[]): boolean {
  if (scope.command) return finding.tool === COMMAND;
  return usesDetectedTools(scope) ? includesTool(scope, finding.tool) : piped.some((each) => isSameKind(each, finding));
}

/** A finding that names no file, or that masks others, matches whatever the paths and rules are. */
function matchesPathsAndRules(finding: Finding, scope: Scope): boolean {
  if (finding.file === '' || finding.masksOthers) return true;
  const { rules } = scope;
  return includesFile(scope, finding.file) && (rules.length === 0 || rules.some((rule) => hasRule(finding, rule)));
}

/** The piped findings that no check reports, so that none can confirm that they are gone. */
export function unconfirmableIn({ piped }: Pipeline, { findings }: Outcome): Finding[] {
  return piped.filter((each) => !findings.some((finding) => isSameKind(finding, each)));
}

export function wantedFindings(pipeline: Pipeline, { findings }: Outcome, unconfirmable: Finding[]): Finding[] {
  return [...findings, ...unconfirmable].filter(pipeline.wants);
}

/** Limits the jobs to these files, and drops any that is left with none. Jobs for a whole folder stay as they are. */
export function narrowedTo(jobs: Job[], files: Set<string>): Job[] {
  return jobs
    .map((job) => ({ ...job, files: job.files?.filter((file) => files.has(file)) }))
    .filter((job) => job.files?.length !== 0);
}

export function isSameKind(a: Finding, b: Finding): boolean {
  return a.file === b.file && a.rule === b.rule;
}

function requireChecks(jobs: Job[], tools: string[]): void {
  const names = unique(jobs.map(({ name }) => name));
  if (names.length === 0) {
    throw new UserError(
      'fix',
      'found no linter, formatter or type checker for these files',
      'Add one with "hookwright init --with <tool>", or name a command: hookwright fix -- <command>.',
    );
  }
  const unknown = tools.find((name) => !names.includes(name));
  if (unknown) {
    throw new UserError(`--tool ${unknown}`, 'checks none of these files', `Choose from: ${names.join(', ')}.`);
  }
}
