// Finds where a project names the tools that see every file. Lines are searched, not interpreted: to exclude our files
// from a tool that is only mentioned costs little.
import { LEFTHOOK_CONFIGS, PRE_COMMIT_CONFIGS } from '../../project/manager-files.ts';
import { splitLines } from '../../shared/text.ts';
import { readDocument, records, textAt } from '../../usage/read/documents.ts';
import type { Project } from '../detect/types.ts';

export interface CommandLine {
  file: string;
  text: string;
  /** It is a hook of pre-commit, which gives it only the files that its config does not exclude. */
  isFiltered: boolean;
}

const COMMAND_FILES = [
  /^(?:package\.json|(?:pyproject|hatch|pixi|tox|\.?mise)\.toml|tox\.ini|noxfile\.py)$/,
  /^(?:(?:GNU)?makefile|\.?justfile|taskfile\.ya?ml)$/i,
  /^(?:\.lintstagedrc[\w.]*|lint-staged\.config\.\w+|\.?simple-git-hooks\.\w+|\.nano-staged\.\w+)$/,
  /^\.(?:husky|githooks|hooks|vite-hooks)\/[\w.-]+$/,
  /^(?:\.github\/workflows\/[^/]+|\.gitlab-ci|\.circleci\/config|azure-pipelines)\.ya?ml$/,
  /^(?:\.?(?:scripts?|ci|bin|tools|hack)\/)?[^/]+\.(?:sh|bash)$|^\.?(?:scripts?|ci)\/[^/.]+$/,
];

const known = new WeakMap<Project['folders'], CommandLine[]>();

/** The lines that name a tool, in the project's hooks, scripts, task files and CI. */
export function linesNaming(project: Project, tool: string): CommandLine[] {
  const lines = known.get(project.folders) ?? [...scriptLines(project), ...preCommitLines(project)];
  known.set(project.folders, lines);
  const name = new RegExp(`(?<![a-z])${tool}(?![a-z])`);
  return lines.filter(({ text }) => name.test(text));
}

/** The value that a line gives an option. */
export function optionIn({ text }: CommandLine, ...names: string[]): string | undefined {
  const match = new RegExp(`\\s(?:${names.join('|')})[= ](?:\\\\?["']([^"']*?)\\\\?["']|([^ "']+))`).exec(text);
  return match?.[1] ?? match?.[2];
}

/** The files of the project that these lines give as an option's value. */
export function filesGiven({ files }: Project, lines: CommandLine[], ...option: string[]): string[] {
  const given = lines.flatMap((line) => optionIn(line, ...option)?.replace(/^\.\//, '') ?? []);
  return given.filter((path) => files.includes(path));
}

function scriptLines({ files, folders, managers }: Project): CommandLine[] {
  const isInHooksFolder = (file: string): boolean => managers.some(({ place }) => file.startsWith(`${place}/`));
  return files
    .filter(
      (file) =>
        LEFTHOOK_CONFIGS.includes(file) || isInHooksFolder(file) || COMMAND_FILES.some((kind) => kind.test(file)),
    )
    .flatMap((file) =>
      splitLines((textAt(folders, file) ?? '').replace(/\\\r?\n/g, ' '))
        .filter((text) => !/^\s*(?:#|\/\/)/.test(text))
        .map((text) => ({ file, text, isFiltered: false })),
    );
}

function preCommitLines({ folders }: Project): CommandLine[] {
  return PRE_COMMIT_CONFIGS.flatMap((file) =>
    records(readDocument(folders(''), file).data.repos)
      .flatMap(({ hooks }) => records(hooks))
      .map(({ id, entry, args, pass_filenames }) => ({
        file,
        text: [entry ?? id, args ?? []].flat().join(' '),
        isFiltered: pass_filenames !== false,
      })),
  );
}
