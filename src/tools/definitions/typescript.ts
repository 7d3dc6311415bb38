import { join } from 'node:path';
import type { Folder } from '../../project/folders.ts';
import { hasFlag } from '../flags.ts';
import { COMPONENTS, fileTypes, JS_AND_TS, PACKAGE_LOCKS } from '../languages.ts';
import { PLATFORM } from '../locate.ts';
import { readPlainText } from '../parsers/text.ts';
import type { CommandLine, Diagnostic, Output, Pass, Request, Tool } from '../types.ts';

/**
 * Whether tsconfig.json lists references, which need build mode. `tsc -p` on a config that only lists them checks
 * nothing and passes.
 */
function hasReferences(folder: Folder): boolean {
  return /^(?![ \t]*\/\/).*"references"\s*:\s*\[\s*[^\s\]]/m.test(folder.text('tsconfig.json') ?? '');
}

/** Reads the errors. A run that passes prints at most its projects, and the files and figures that it is asked for. */
function read(output: Output): Diagnostic[] {
  // In some locales, the time before a line of --verbose looks like a position.
  const diagnostics = readPlainText(output).filter(({ rule }) => rule.startsWith('TS'));
  const understood =
    diagnostics.length > 0 || /^\s*$/.test(output.stdout) || /\.(?:[cm]?[jt]sx?|json)\b|^Files:/m.test(output.stdout);
  if (!understood) throw new Error('This is not the output of tsc.');
  return diagnostics;
}

/**
 * Whether the error is about importing a component. Plain TypeScript cannot read components, so what it says about that
 * is false.
 */
function isAboutComponent({ rule, message }: Diagnostic): boolean {
  return /^TS(?:2305|2307|2614|2792|2882)$/.test(rule) && /\.(?:vue|svelte|astro)["']|'astro:/.test(message);
}

function usesBuildMode(folder: Folder, command?: string[]): boolean {
  return command ? hasFlag(command, '--build', '-b') : hasReferences(folder);
}

function pass({ folder, flags: given, paths }: Request, cache: string[]): Pass {
  const flags = [...given.filter((flag) => flag !== '--build' && flag !== '-b'), ...(paths ?? [])];
  const project = paths || hasFlag(given, '--project', '-p') ? [] : ['--project', '.'];
  const mode = usesBuildMode(folder, paths && given)
    ? ['--build', '--verbose']
    : [...project, '--noEmit', '--emitDeclarationOnly', 'false', ...cache];
  return { args: [...mode, '--pretty', 'false'], flags, read, codes: [0, 1, 2] };
}

function commandLine(program: string): CommandLine {
  return {
    // In a script, a later step may need what it writes.
    calls: { [program]: { roles: ['typecheck'], asWritten: true } },
    keeps: '--build -b --noEmit --skipLibCheck --rootDir=',
    drops:
      '--pretty --incremental -i --tsBuildInfoFile= --outDir= --outFile= --declarationDir= --emitDeclarationOnly ' +
      '--force -f --verbose --listFiles',
    checksNothing:
      '-w -v --init --showConfig --clean --dry --listFilesOnly --noCheck --diagnostics --extendedDiagnostics --generateTrace=',
    builds: '--build -b',
    target: '--project= -p=',
  };
}

export const tsc: Tool = {
  name: 'tsc',
  roles: ['typecheck'],
  files: fileTypes(`${JS_AND_TS} ${COMPONENTS} .json .jsonc`, PACKAGE_LOCKS),
  markers: ['tsconfig.json'],
  configOnly: true,
  commandLine: commandLine('tsc'),
  program: { bin: 'tsc', npm: 'typescript', native: `@typescript/typescript-${PLATFORM}/lib/tsc` },
  wholeProject: true,
  emits: usesBuildMode,
  check(request) {
    const incremental = [
      ...['--incremental', '--tsBuildInfoFile', join(request.cacheDir, 'tsbuildinfo')],
      // With this shortcut, it would pass what a whole run fails.
      ...['--assumeChangesOnlyAffectDirectDependencies', 'false'],
    ];
    return [{ ...pass(request, incremental), isFalseReport: request.paths ? undefined : isAboutComponent }];
  },
};

export const tsgo: Tool = {
  ...tsc,
  name: 'tsgo',
  needs: 'dependency',
  replaces: ['tsc'],
  commandLine: commandLine('tsgo'),
  program: {
    bin: 'tsgo',
    npm: '@typescript/native-preview',
    native: `@typescript/native-preview-${PLATFORM}/lib/tsgo`,
  },
};

export const vueTsc: Tool = {
  ...tsc,
  name: 'vue-tsc',
  needs: 'dependency',
  replaces: ['tsc', 'tsgo'],
  commandLine: commandLine('vue-tsc'),
  program: { bin: 'vue-tsc', npm: 'vue-tsc' },
  // It can crash in incremental mode.
  check: (request) => [pass(request, [])],
};
