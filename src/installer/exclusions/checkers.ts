// The checks that see every file of a project, and what each must be told.
import { PRE_COMMIT_CONFIGS } from '../../project/manager-files.ts';
import { settingAt } from '../../project/settings.ts';
import { SCRIPTS_FOLDER } from '../../shared/paths.ts';
import { iniList } from '../edit/ini-list.ts';
import { BASELINE_KEY } from './baseline.ts';
import { type CommandLine, filesGiven, linesNaming } from './commands.ts';
import { cspellConfigs } from './cspell.ts';
import type { Exclusion } from './entry.ts';
import { FOLDER_PATTERN } from './pre-commit-pattern.ts';
import type { Survey } from './survey.ts';

/** The hooks that find fault even with the few files of the `package` runtime. */
const STRICT_HOOKS = ['detect-secrets', 'editorconfig-checker', 'insert-license'];

/** Files whose commands are not handed the staged files. */
const TASK_FILES = /^\.github\/|^\.gitlab|(?:make|just)file$|\.(?:toml|ini)$/i;

export function checkerExclusions(survey: Survey, ours: string[]): Exclusion[] {
  return [preCommit, codespell, cspell, editorconfigChecker, detectSecrets].flatMap((checker) => checker(survey, ours));
}

/** Warns of the checks that have no setting for us to edit. */
export function checkerNotes(survey: Survey): string[] {
  const [misspell] = survey.runtime === 'vendored' ? unfiltered(survey, 'misspell') : [];
  const [secrets] = baselines(survey).length === 0 ? unfiltered(survey, 'detect-secrets') : [];
  const note = ({ file }: CommandLine, tool: string, remedy: string): string =>
    `${file} runs ${tool}, which may find fault with our generated files. ${remedy}`;
  return [
    ...(misspell ? [note(misspell, 'misspell', `Leave ${SCRIPTS_FOLDER}/ out of the files that it is given.`)] : []),
    ...(secrets ? [note(secrets, 'detect-secrets', `Add --exclude-files '${FOLDER_PATTERN}' to its command.`)] : []),
  ];
}

/** The lines that name a tool where the exclusion in pre-commit's config does not reach it. */
function unfiltered({ project }: Survey, tool: string): CommandLine[] {
  return linesNaming(project, tool).filter(({ isFiltered }) => !isFiltered);
}

function preCommit({ project, runtime, text }: Survey): Exclusion[] {
  const isStrict = (path: string): boolean =>
    STRICT_HOOKS.some((hook) => linesNaming(project, hook).some(({ file }) => file === path));
  return PRE_COMMIT_CONFIGS.filter(
    (path) => text(path) !== undefined && (runtime === 'vendored' || isStrict(path)),
  ).map((path) => ({ path, key: 'exclude', item: FOLDER_PATTERN, risk: 'its hooks may refuse or rewrite our files' }));
}

function codespell(survey: Survey): Exclusion[] {
  const { project, runtime, text, settings } = survey;
  if (runtime !== 'vendored') return [];
  const lines = linesNaming(project, 'codespell');
  const isToml = (path: string): boolean => path.endsWith('.toml');
  // Of each key, the first that has it counts.
  const configs = [
    ...filesGiven(project, lines, '--config'),
    '.codespellrc',
    'setup.cfg',
    ...filesGiven(project, lines, '--toml'),
    'pyproject.toml',
  ].filter((path) =>
    isToml(path) ? settingAt(settings(path), 'tool.codespell') : text(path)?.includes('[codespell]'),
  );
  const seesHidden = configs.some((path) => text(path)?.includes('check-hidden'));
  const runs = lines.filter((line) => /(?<![.-])codespell(?![\w.=<>~-])/.test(line.text));
  if (lines.length + configs.length === 0 || (!seesHidden && runs.length > 0 && runs.every(passesUsBy))) return [];

  const hasSkip = (path: string): boolean =>
    isToml(path)
      ? settingAt(settings(path), 'tool.codespell.skip') !== undefined
      : iniList('codespell', 'skip').items(text(path) ?? '').length > 0;
  const path = configs.find(hasSkip) ?? configs[0] ?? '.codespellrc';
  const key = isToml(path) ? 'tool.codespell.skip' : 'codespell.skip';
  // It matches a path as it was given, which may be absolute.
  return [{ path, key, item: `*${SCRIPTS_FOLDER}/*`, risk: 'codespell may refuse or rewrite our scripts' }];
}

/** Whether a run of codespell never meets our folder: on its own walk, it leaves hidden folders out. */
function passesUsBy({ file, text, isFiltered }: CommandLine): boolean {
  return isFiltered || (TASK_FILES.test(file) && !/[$`{|*]|xargs|-exec|hidden|\s-\w*H/.test(text));
}

function cspell(survey: Survey): Exclusion[] {
  return cspellConfigs(survey).map((path) => ({
    path,
    key: path === 'package.json' ? 'cspell.ignoreRegExpList' : 'ignoreRegExpList',
    // Whole lines, since our entries hold other unknown words beside our name.
    item: '/^.*hookwright.*$/gim',
    risk: 'cspell refuses the lines that name hookwright',
  }));
}

function editorconfigChecker(survey: Survey, ours: string[]): Exclusion[] {
  const { project, text } = survey;
  const lines = linesNaming(project, 'editorconfig-checker');
  const names = [...filesGiven(project, lines, '--?config'), '.editorconfig-checker.json', '.ecrc'];
  const config = names.find((path) => text(path) !== undefined);
  if (!config && lines.length === 0) return [];
  // Our other files follow the project's indentation, but a command in JSON cannot be wrapped.
  const limitsLines = /^\s*max_line_length\s*=\s*\d/m.test(text('.editorconfig') ?? '');
  const isCovered = lines.length > 0 && lines.every(({ isFiltered }) => isFiltered);
  return ours
    .filter((path) => (path === SCRIPTS_FOLDER ? !isCovered : limitsLines))
    .map((path) => ({
      path: config ?? '.editorconfig-checker.json',
      key: 'Exclude',
      item: path === SCRIPTS_FOLDER ? FOLDER_PATTERN : `^${path.replace(/[^\w/-]/gu, '.')}$`,
      risk: 'editorconfig-checker refuses our files',
    }));
}

function baselines({ project, text }: Survey): string[] {
  const given = filesGiven(project, linesNaming(project, 'detect-secrets'), '--baseline');
  return [...given, '.secrets.baseline'].filter((path) => text(path) !== undefined).slice(0, 1);
}

function detectSecrets(survey: Survey): Exclusion[] {
  if (unfiltered(survey, 'detect-secrets').length === 0) return [];
  return baselines(survey).map((path) => ({
    path,
    key: BASELINE_KEY,
    item: FOLDER_PATTERN,
    risk: 'detect-secrets takes our digests and patterns for secrets',
  }));
}
