import { dirname, resolve } from 'node:path';
import { cargoWorkspaceOf } from '../../project/projects.ts';
import { statOf } from '../../shared/files.ts';
import { splitLines } from '../../shared/text.ts';
import { valuesOf } from '../flags.ts';
import { fileTypes } from '../languages.ts';
import type { Diagnostic, Output, Pass, Request, Tool } from '../types.ts';
import { unfetchedCrates } from '../unfetched.ts';
import { RUSTUP_OFFLINE } from './rustfmt.ts';

interface CompilerMessage {
  manifest_path: string;
  target: { kind: string[] };
  message: {
    level: string;
    message: string;
    code: { code: string } | null;
    spans: { is_primary: boolean; file_name: string; line_start: number; column_start: number }[];
  };
}

const BUILD_FAILED = 101;
const NEEDS_NIGHTLY = 'E0554';

/**
 * Looks for a path in the folder and those above it. Paths start at the workspace's top, which may lie above the crate.
 */
function resolveUpwards(folder: string, path: string): string {
  if (statOf(resolve(folder, path))) return resolve(folder, path);
  return dirname(folder) === folder ? path : resolveUpwards(dirname(folder), path);
}

function toDiagnostic({ manifest_path, target, message: compiled }: CompilerMessage): Diagnostic[] {
  const { level, message, code, spans } = compiled;
  const span = spans.find(({ is_primary }) => is_primary);
  if (!span || !/^(?:error|warning)$/.test(level)) return [];
  const rule = code?.code ?? 'compile';
  // Many crates keep benchmarks that only a nightly compiler builds. No other code depends on those.
  const isForNightly = rule === NEEDS_NIGHTLY && target.kind.every((kind) => /^(?:bench|example|test)$/.test(kind));
  return [
    {
      file: resolveUpwards(dirname(manifest_path), span.file_name),
      line: span.line_start,
      column: span.column_start,
      rule,
      severity: level === 'error' ? 'error' : 'warning',
      message,
      masksOthers: level === 'error' && !isForNightly && /^(?:compile|E\d+)$/.test(rule),
      unused: /^(?:unused_(?:imports|variables|mut)|dead_code)$/.test(rule),
    },
  ];
}

function read({ code, stdout }: Output): Diagnostic[] {
  const found = splitLines(stdout)
    .filter((line) => line.startsWith('{"reason":"compiler-message"'))
    .flatMap((line) => toDiagnostic(JSON.parse(line) as CompilerMessage));
  // Warnings do not explain a failed build, such as that of a build script.
  return code === 0 || found.some(({ severity }) => severity === 'error') ? found : [];
}

function pass(target: string, flags: string[], readOutput: Pass['read']): Pass {
  const args = ['clippy', '--offline', '--keep-going', '--message-format=json', `--target-dir=${target}`];
  return { args, flags, read: readOutput, obstacle: unfetchedCrates, codes: [0, BUILD_FAILED], env: RUSTUP_OFFLINE };
}

/**
 * Runs Clippy, and once more if a lint was denied. Cargo skips the crates that depend on one with a denied lint. A
 * second run, in which no lint stops it, reaches them.
 */
function passes({ cacheDir, paths, flags: given }: Request): Pass[] {
  const flags = paths ? given : ['--workspace', '--all-targets', ...given];
  const capped = [...flags, ...(flags.includes('--') ? [] : ['--']), '--cap-lints=warn'];
  const target = `${dirname(cacheDir)}/cargo`;
  const place = ({ file, line, column, rule }: Diagnostic): string => [file, line, column, rule].join();
  let first: Diagnostic[] = [];
  const errors = (): Diagnostic[] => first.filter(({ severity }) => severity === 'error');
  const isLint = ({ rule }: Diagnostic): boolean => rule !== NEEDS_NIGHTLY;
  const readFirst = (output: Output): Diagnostic[] => {
    first = read(output);
    return first;
  };
  const readRest = (output: Output): Diagnostic[] => {
    const [seen, denied] = [new Set(first.filter(isLint).map(place)), new Set(errors().map(({ rule }) => rule))];
    return read(output)
      .filter((found) => !seen.has(place(found)))
      .map((found) => (denied.has(found.rule) ? { ...found, severity: 'error' } : found));
  };
  const isNeeded = (): boolean => errors().some(isLint) && !errors().some(({ masksOthers }) => masksOthers);
  return [pass(target, flags, readFirst), { ...pass(`${target}-capped`, capped, readRest), isNeeded }];
}

export const clippy: Tool = {
  name: 'clippy',
  roles: ['lint'],
  // Besides sources and manifests, what macros and build scripts commonly read.
  files: fileTypes(
    '.rs .sql .proto .txt .json .html .graphql .wgsl .glsl .pest .csv .bin .c .h',
    /(?:^|\/)(?:Cargo\.(?:toml|lock)|\.?clippy\.toml)$/,
  ),
  markers: ['Cargo.toml'],
  // A change in one crate can break any that depends on it.
  runsIn: (above, crate) => cargoWorkspaceOf(above, crate.path) ?? crate,
  commandLine: {
    calls: { 'cargo clippy': ['lint'] },
    keeps:
      '--package= -p= --exclude= --features= -F= --profile= --bin= --example= --test= --deny= -D= --warn= -W= ' +
      '--allow= -A=',
    drops:
      '--fix --allow-dirty --allow-staged --allow-no-vcs --message-format= --target-dir= --color= --offline ' +
      '--frozen --keep-going --quiet -q --verbose -v',
    unsupported: '--target= -Z=',
    target: '--manifest-path=',
  },
  failsOnWarnings: ({ flags }) => flags.includes('-Dwarnings') || valuesOf(flags, '-D', '--deny').includes('warnings'),
  program: { bin: 'cargo-clippy', install: 'rustup component add clippy' },
  wholeProject: true,
  // Cargo writes its lockfile, and build scripts write what they like.
  emits: () => true,
  check: passes,
};
