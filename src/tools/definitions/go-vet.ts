import { GO_PROJECT } from '../languages.ts';
import { readMatches } from '../parsers/common.ts';
import type { Diagnostic, Output, Request, Tool } from '../types.ts';
import { unfetchedModules } from '../unfetched.ts';

/** By package, then by analyzer. */
type Report = Record<string, Record<string, { posn: string; message: string }[]>>;

export const GO_OFFLINE = { GOPROXY: 'off' };

const REPORT = /^\{\r?\n[\s\S]*?^\}/gm;
const COMPILE_ERROR = /^(?:vet: )?(?<file>\S.*?\.go):(?<line>\d+):(?:(?<column>\d+):)? (?<message>.*)/gm;

function read({ code, stdout, stderr }: Output): Diagnostic[] {
  // Which stream has the reports depends on the version.
  const text = `${stdout}\n${stderr}`;
  const broken = readMatches(text, COMPILE_ERROR, { rule: 'compile', masksOthers: true });
  if (code !== 0 && broken.length === 0) return [];
  const findings = (text.match(REPORT) ?? [])
    .flatMap((report) => Object.values(JSON.parse(report) as Report).flatMap((analyzers) => Object.entries(analyzers)))
    .flatMap(([rule, found]) =>
      found.flatMap(({ posn, message }) =>
        readMatches(posn, /^(?<file>.*?)(?::(?<line>\d+))?(?::(?<column>\d+))?$/g, { rule, message }),
      ),
    );
  return [...broken, ...findings];
}

/** The flags, then the packages to check. Go needs that order, and tells a folder from a package by its dot. */
export function flagsAndPackages({ flags, paths = ['./...'] }: Request): string[] {
  return [...flags, ...paths.map((path) => (/^\.|\.\.\.$/.test(path) ? path : `./${path}`))];
}

export const goVet: Tool = {
  name: 'go-vet',
  roles: ['lint'],
  files: GO_PROJECT,
  markers: ['go.mod'],
  commandLine: {
    calls: { 'go vet': ['lint'] },
    keeps: '-tags= -vettool= -mod=',
    drops: '-json -v',
  },
  program: { bin: 'go' },
  wholeProject: true,
  check: (request) => [
    {
      args: ['vet', '-json'],
      flags: flagsAndPackages(request),
      read,
      obstacle: unfetchedModules,
      hadNothingToCheck: ({ stderr }) => /^no packages to vet$/m.test(stderr),
      env: GO_OFFLINE,
    },
  ],
};
