// Findings from a program that we do not know: the command after `fix --`, or whatever is piped in.
import { isAbsolute, join, resolve } from 'node:path';
import { toFinding } from '../checks/invoke.ts';
import { readScriptOutput } from '../checks/script-output.ts';
import type { Job } from '../checks/types.ts';
import { pathWithin, statOf } from '../shared/files.ts';
import { stripAnsi } from '../shared/text.ts';
import type { Site } from '../snapshot/site.ts';
import type { Finding } from '../tools/findings.ts';
import { ANY_CODE, readAnyProgram } from '../tools/parsers/any-program.ts';
import type { Diagnostic, Output } from '../tools/types.ts';

export const COMMAND = 'command';
export const PIPED = 'piped';

export function commandJob(words: string[], folder: string): Job {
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

/** Adapts an argument to the site. In a copy, a path has to name the copy's file, unless only the checkout has one. */
function argumentFor({ dir, checkout }: Site, folder: string, word: string): string {
  const original = resolve(checkout.root, folder, word);
  if (dir === checkout.root || !word.includes('/') || !statOf(original)) return word;
  const inside = pathWithin(checkout.root, original);
  if (inside === undefined || !statOf(join(dir, inside))) return original;
  return isAbsolute(word) ? join(dir, inside) : word;
}

/** Reads a report in JSON or SARIF, or else text, which may come from several packages. */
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

export function readPiped(text: string, site: Site, folder: string): Finding[] {
  return readOutput({ code: 1, stdout: stripAnsi(text), stderr: '' }, site, folder).map((diagnostic) =>
    toFinding(diagnostic, { name: PIPED, folder }, site),
  );
}
