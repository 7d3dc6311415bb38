import { isAbsolute, join } from 'node:path';
import { workspaceMembers } from '../project/workspaces.ts';
import { groupBy } from '../shared/collections.ts';
import { pathWithin, statOf } from '../shared/files.ts';
import { splitLines } from '../shared/text.ts';
import type { Site } from '../snapshot/site.ts';
import { asFailure, outputAsError } from '../tools/parsers/any-program.ts';
import { readLines } from '../tools/parsers/text.ts';
import type { Diagnostic, Output } from '../tools/types.ts';

/** How turbo, pnpm, Bun and Yarn mark a line as one package's. */
const PREFIXES = [/^([^\s:]+):\S+: ?/, /^(\S+) \S+: ?/, /^\[(\S+)\]: ?/];
const NPM_HEADING = /^> (\S+)@\S* \S+/;
const PACKAGE_FAILED =
  /^(?:ERROR: command finished with error|\s*ELIFECYCLE|Failed$|Exited with code [1-9]|npm (?:error|ERR!) Lifecycle)/;

/** Reads the output of a package script, in which each workspace package names files from its own folder. */
export function readScriptOutput(output: Output, site: Site, folder: string): Diagnostic[] {
  if (output.code === 0) return [];
  const top = join(site.dir, folder);
  const packages = packageFolders(site, folder);
  const found = [...groupBy(linesWithPackage(output, packages), ({ dir }) => dir ?? '')].flatMap(([dir, entries]) => {
    const lines = entries.map(({ text }) => text);
    const places = [dir || top, ...packages.values()];
    const diagnostics = [
      ...readLines(lines).flatMap((each) => withResolvedFile(each, places)),
      ...hiddenBiomeDiagnostics(lines),
    ];
    // Old errors in one package must not cover for another that fails in a way that we cannot read.
    const unread = dir && diagnostics.length === 0 && lines.some((line) => PACKAGE_FAILED.test(line));
    return unread ? [outputAsError({ code: output.code, stdout: lines.join('\n'), stderr: '' })] : diagnostics;
  });
  return asFailure(found, output);
}

/** The folders of a workspace's packages, by each name that a runner may print for them. */
function packageFolders(site: Site, folder: string): Map<string, string> {
  const top = join(site.dir, folder);
  const packages = new Map([['//', top]]);
  for (const member of workspaceMembers(site.folders, folder)) {
    const dir = join(site.dir, member);
    packages.set(String(site.folders(member).packageJson().name), dir).set(pathWithin(top, dir) as string, dir);
  }
  return packages;
}

/** Each line of the output, with the folder of the package that printed it where that can be told. */
function linesWithPackage({ stdout, stderr }: Output, packages: Map<string, string>): { dir?: string; text: string }[] {
  return [stdout, stderr].flatMap((stream) => {
    let current: string | undefined;
    return splitLines(stream).map((line) => {
      for (const prefix of PREFIXES) {
        const [mark = '', name = ''] = prefix.exec(line) ?? [];
        if (packages.has(name)) return { dir: packages.get(name), text: line.slice(mark.length) };
      }
      current = packages.get(NPM_HEADING.exec(line)?.[1] ?? '') ?? current;
      return { dir: current, text: line };
    });
  });
}

function withResolvedFile(diagnostic: Diagnostic, places: string[]): Diagnostic[] {
  if (diagnostic.file === '') return [diagnostic];
  const paths = isAbsolute(diagnostic.file) ? [diagnostic.file] : places.map((dir) => join(dir, diagnostic.file));
  const file = paths.find((path) => statOf(path)?.isFile());
  if (file) return [{ ...diagnostic, file }];
  // With a rule it is an error from some folder that we cannot tell; without, a log line that only looks like one.
  return diagnostic.rule ? [diagnostic] : [];
}

/** One diagnostic for each that Biome leaves out after the first 20, so that a new one shows against the base. */
function hiddenBiomeDiagnostics(lines: string[]): Diagnostic[] {
  const count = Number(/Diagnostics not shown: (\d+)/.exec(lines.join('\n'))?.[1] ?? 0);
  const message = 'Biome found more than it shows. Run the script with --max-diagnostics=none.';
  return Array.from({ length: count }, () => ({ file: '', rule: 'not-shown', severity: 'error', message }));
}
