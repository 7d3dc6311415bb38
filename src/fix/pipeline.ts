import { isAbsolute, join, resolve } from 'node:path';
import { planFileJobs } from '../checks/file-jobs.ts';
import { toFinding } from '../checks/invoke.ts';
import { planProjectJobs, planWholeTree } from '../checks/project-jobs.ts';
import { readScriptOutput } from '../checks/script-output.ts';
import { selectChecks } from '../checks/selection.ts';
import type { Job } from '../checks/types.ts';
import { projectFiles } from '../git/changes.ts';
import { unique } from '../shared/collections.ts';
import { UserError } from '../shared/errors.ts';
import { linkStatOf, pathWithin, statOf } from '../shared/files.ts';
import { isUnder } from '../shared/paths.ts';
import { stripAnsi } from '../shared/text.ts';
import type { Site } from '../snapshot/site.ts';
import type { Finding } from '../tools/findings.ts';
import { ANY_CODE, readAnyProgram } from '../tools/parsers/any-program.ts';
import type { Diagnostic, Output } from '../tools/types.ts';
import { hasRule } from './findings.ts';

export const COMMAND = 'command';
export const PIPED = 'piped';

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
  const { paths, tools, rules, command, unsafe } = scope;
  const inPaths = (file: string): boolean => paths.length === 0 || paths.some((path) => isUnder(path, file));
  const all = (await projectFiles(site.checkout)).filter((file) => linkStatOf(join(site.dir, file))?.isFile());
  const files = all.filter(inPaths);
  const selection = selectChecks(['format', 'lint', 'typecheck']);
  const fileJobs = await planFileJobs(site, files, selection, { unsafe });
  const piped = scope.piped === undefined ? [] : readPiped(scope.piped, site, scope.folder);
  const isDetected = !command && scope.piped === undefined;

  // A lint script hides which tool found what, so it only stands in for the tools when nothing is narrowed.
  const detected =
    isDetected && files.length === all.length && tools.length + rules.length === 0
      ? await planWholeTree(site, files, selection)
      : [...fileJobs, ...planProjectJobs(site, files, files, selection)];
  if (isDetected) requireChecks(detected, tools);

  const isChosen = (name: string): boolean => tools.length === 0 || tools.includes(name);
  const isFromSource = (finding: Finding): boolean => {
    if (command) return finding.tool === COMMAND;
    return isDetected ? isChosen(finding.tool) : piped.some((each) => isSameKind(each, finding));
  };
  return {
    checks: command ? [commandJob(command, scope.folder), ...detected] : detected,
    needs: ({ name }) => (isDetected ? isChosen(name) : name === COMMAND),
    wants: (finding) =>
      isFromSource(finding) &&
      (finding.file === '' ||
        Boolean(finding.masksOthers) ||
        (inPaths(finding.file) && (rules.length === 0 || rules.some((rule) => hasRule(finding, rule))))),
    fixers(findings) {
      const chosen = fileJobs.filter(({ name, fixes }) => fixes && isChosen(name));
      return isDetected && rules.length === 0 ? chosen : narrowedTo(chosen, new Set(findings.map(({ file }) => file)));
    },
    piped,
    notes: selection.notes(),
  };
}

/** Jobs that judge a whole folder stay as they are. */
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

function commandJob(words: string[], folder: string): Job {
  return {
    name: COMMAND,
    roles: ['lint'],
    folder,
    checks: (site) => [
      {
        args: words.map((word) => argumentFor(site, folder, word)),
        codes: ANY_CODE,
        read: (output) => readOutput(output, site, folder),
      },
    ],
  };
}

/** In a copy, a path has to name the copy's file, unless only the checkout has one. */
function argumentFor({ dir, checkout }: Site, folder: string, word: string): string {
  const original = resolve(checkout.root, folder, word);
  if (dir === checkout.root || !word.includes('/') || !statOf(original)) return word;
  const inside = pathWithin(checkout.root, original);
  if (inside === undefined || !statOf(join(dir, inside))) return original;
  return isAbsolute(word) ? join(dir, inside) : word;
}

/** A report in JSON or SARIF first; text may come from several packages. */
function readOutput(output: Output, site: Site, folder: string): Diagnostic[] {
  if (/^\s*(?:\{|\[\s*[{\]])/.test(output.stdout)) return readAnyProgram(output);
  if (output.code !== 0) return readScriptOutput(output, site, folder);
  // Most linters pass with warnings, and those are wanted too.
  const warnings = readAnyProgram({ ...output, code: 1 }).filter(({ rule }) => rule !== 'failed');
  return warnings
    .filter(({ file, line }) => line && statOf(resolve(site.dir, folder, file))?.isFile())
    .filter(() => /\bwarning\b|⚠|━/i.test(output.stdout + output.stderr))
    .map((each) => ({ ...each, severity: 'warning' }));
}

function readPiped(text: string, site: Site, folder: string): Finding[] {
  return readOutput({ code: 1, stdout: stripAnsi(text), stderr: '' }, site, folder).map((diagnostic) =>
    toFinding(diagnostic, { name: PIPED, folder }, site),
  );
}
