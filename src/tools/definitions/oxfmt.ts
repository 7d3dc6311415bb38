import { fileTypes, JS_AND_TS } from '../languages.ts';
import { readFileList, readMatches } from '../parsers/common.ts';
import { type Diagnostic, FILES, type Output, type Pass, type Tool } from '../types.ts';

const SYNTAX = /^\s*[x×] (?<message>.*)\n\s*[,╭][-─]\[(?<file>.+):(?<line>\d+):(?<column>\d+)\]/gm;
/** For a language that it formats through Prettier, the file comes after the quoted source. */
const OTHER_SYNTAX = /^\s*[x×] (?<message>.*)\n(?:\s*[|│].*\n)*?\s*[|│] \[(?<file>.+)\]$/gm;
const SUMMARY = /^Finished in .*\n?/m;

function read({ code, stdout, stderr }: Output): Diagnostic[] {
  const listed = stdout.replace(SUMMARY, '');
  if (code === 0 && listed.trim()) throw new Error('This is not the output of Oxfmt.');
  const broken = [SYNTAX, OTHER_SYNTAX].flatMap((pattern) => readMatches(stderr, pattern, { rule: 'syntax' }));
  return [...broken, ...readFileList(listed)];
}

function pass(mode: string): Pass[] {
  return [{ args: [mode, '--no-error-on-unmatched-pattern', FILES], read, codes: [0, 1, 2] }];
}

export const oxfmt = {
  name: 'oxfmt',
  roles: ['format'],
  files: fileTypes(
    `${JS_AND_TS} .json .jsonc .json5 .css .scss .less .html .vue .md .mdx .yaml .yml .toml .graphql .gql .hbs`,
  ),
  markers: ['.oxfmtrc.json', '.oxfmtrc.jsonc', 'oxfmt.config.ts'],
  commandLine: {
    keeps: '--config= -c= --ignore-path=',
    drops: '--check --write --list-different --no-error-on-unmatched-pattern',
    checksNothing: '--init --migrate=',
  },
  program: { bin: 'oxfmt', npm: 'oxfmt' },
  check: () => pass('--list-different'),
  fix: () => pass('--write'),
  fixReports: true,
  formatsStdin: (path) => [`--stdin-filepath=${path}`],
} satisfies Tool;
