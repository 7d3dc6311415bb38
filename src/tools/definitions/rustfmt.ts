import { listAt, tomlSettings } from '../../project/settings.ts';
import { fileTypes } from '../languages.ts';
import { readFileList, readMatches } from '../parsers/common.ts';
import { type Diagnostic, FILES, type Output, type Pass, type Request, type Tool } from '../types.ts';

export const RUSTUP_OFFLINE = { RUSTUP_AUTO_INSTALL: '0' };

const SYNTAX_ERROR = /^error(?:\[\w+\])?: (?<message>.*)\n\s*--> (?<file>.+):(?<line>\d+):(?<column>\d+)$/gm;

function read({ stdout, stderr }: Output): Diagnostic[] {
  return [...readFileList(stdout), ...readMatches(stderr, SYNTAX_ERROR, { rule: 'syntax' })];
}

function pass({ above }: Request, flags: string[]): Pass[] {
  const manifests = above.map((folder) => tomlSettings(folder.text('Cargo.toml') ?? ''));
  const [edition] = manifests.flatMap((manifest) => listAt(manifest, 'package.edition', 'workspace.package.edition'));
  // Without skip_children it also rewrites every module that the file declares.
  const args = [...flags, ...(edition ? [`--edition=${edition}`] : []), '--config=skip_children=true', FILES];
  return [{ args, read, env: RUSTUP_OFFLINE }];
}

export const rustfmt: Tool = {
  name: 'rustfmt',
  roles: ['format'],
  files: fileTypes('.rs'),
  markers: ['Cargo.toml', 'rustfmt.toml', '.rustfmt.toml'],
  commandLine: {
    calls: { rustfmt: ['format'], 'cargo fmt': { roles: ['format'], asWritten: true } },
    keeps: '--config= --config-path=',
    drops:
      '-- --all --check --package= -p= --manifest-path= --edition= --emit= --message-format= --color= --verbose ' +
      '-v --quiet -q -l --files-with-diff',
  },
  program: { bin: 'rustfmt', install: 'rustup component add rustfmt' },
  standalone: true,
  check: (request) => pass(request, ['--check', '--files-with-diff']),
  fix: (request) => pass(request, []),
  fixReports: true,
};
