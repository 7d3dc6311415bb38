import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { projectFiles } from '../../git/changes.ts';
import { type Checkout, requireCheckout } from '../../git/checkout.ts';
import { askGit } from '../../git/git.ts';
import { searchArea, toolEnvironment } from '../../snapshot/tool-environment.ts';
import { locateProgram } from '../../tools/locate.ts';
import { readHookManifest } from '../../usage/cache.ts';
import { locateCheck } from '../../usage/program.ts';
import { currentHooksFolder } from '../../wiring/hooks-folder.ts';
import type { DetectedCheck, Host } from './types.ts';

const FORMAT_TIMEOUT_MS = 20_000;

/** Looks at the real repository that holds `cwd`. It writes nothing. */
export async function realHost(cwd: string): Promise<Host> {
  const checkout = requireCheckout(cwd);
  const [hooksFolder, vitePlusFolder, files] = await Promise.all([
    currentHooksFolder(checkout),
    askGit(checkout, ['config', 'vp.hooks.dir']),
    projectFiles(checkout),
  ]);
  return {
    fs,
    checkout,
    home: homedir(),
    hooksFolder,
    vitePlusFolder,
    files,
    locate: (program, folder) => locateProgram(program, searchArea({ checkout }, folder)),
    locateCheck: (check) => locateCheck(check, searchArea({ checkout }, check.folder)),
    hookManifest: readHookManifest,
    format: (check, path, text) => runFormatter(checkout, check, path, text),
  };
}

async function runFormatter(
  checkout: Checkout,
  { tool, folder, flags, roles, located }: DetectedCheck,
  path: string,
  input: string,
): Promise<string | undefined> {
  const [program, ...args] = located?.command ?? [];
  if (!program || !tool.formatsStdin) return undefined;
  // Loading it would be a quarter of an audit's time, and a healthy installation formats nothing.
  const { execa } = await import('execa');
  // The flags of a command that lints too are not all a formatter's.
  const formatFlags = roles.includes('lint') ? [] : flags;
  const pathInFolder = path.slice(folder ? folder.length + 1 : 0);
  const result = await execa(program, [...args, ...tool.formatsStdin(pathInFolder), ...formatFlags], {
    cwd: join(checkout.root, folder),
    env: { ...toolEnvironment({ checkout, dir: checkout.root }, folder), ...located?.env },
    extendEnv: false,
    input,
    reject: false,
    stripFinalNewline: false,
    timeout: FORMAT_TIMEOUT_MS,
  });
  return result.failed || result.stdout.trim() === '' ? undefined : result.stdout;
}
