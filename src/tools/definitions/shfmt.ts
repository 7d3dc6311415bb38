import { SHELL } from '../languages.ts';
import { readFileList, readSyntaxErrors } from '../parsers/common.ts';
import { type Diagnostic, FILES, type Output, type Pass, type Tool } from '../types.ts';

const OWN_KEYS =
  /^\s*(?:\[\[(?:shell|bash)\]\]|(?:shell_variant|binary_next_line|switch_case_indent|space_redirects|keep_padding|function_next_line|simplify)\s*=)/m;

function read({ stdout, stderr }: Output): Diagnostic[] {
  return [...readFileList(stdout), ...readSyntaxErrors(stderr)];
}

/**
 * Runs it on the files that are not ignored. Before 3.8 it has no --apply-ignore, and formats any file that is named.
 * Its -f lists those that are not ignored.
 */
function passes(mode: string): Pass[] {
  let isOld = false;
  let listed = '\n';
  const readHelp = ({ stdout, stderr }: Output): Diagnostic[] => {
    isOld = !`${stdout}${stderr}`.includes('-apply-ignore');
    return [];
  };
  const readListed = ({ stdout }: Output): Diagnostic[] => {
    listed += stdout;
    return [];
  };
  // -f never lists a dot file.
  const acceptsFile = (file: string): boolean => /(?:^|\/)\.[^/]+$/.test(file) || listed.includes(`\n${file}\n`);
  return [
    { args: ['-h'], read: readHelp },
    { args: [mode, '--apply-ignore', FILES], read, isNeeded: () => !isOld },
    { args: ['-f', FILES], read: readListed, isNeeded: () => isOld },
    { args: [mode, FILES], read, acceptsFile, isNeeded: () => isOld },
  ];
}

export const shfmt: Tool = {
  name: 'shfmt',
  roles: ['format'],
  files: SHELL,
  markers: [{ file: '.editorconfig', holds: OWN_KEYS }],
  commandLine: {
    keeps: '--indent= -i= -ln= -ci -bn -sr -kp -fn -s -p',
    drops: '--list -l --write -w --diff -d --apply-ignore',
    checksNothing: '--find -f',
  },
  program: { bin: 'shfmt', pypi: 'shfmt-py' },
  standalone: true,
  check: () => passes('-l'),
  fix: () => passes('-w'),
  fixReports: true,
};
