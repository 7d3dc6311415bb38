import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { projectFiles } from '../../git/changes.ts';
import { type Checkout, requireCheckout } from '../../git/checkout.ts';
import { askGit, git, nulSeparated } from '../../git/git.ts';
import { localFolder } from '../../git/installation.ts';
import { statOf } from '../../shared/files.ts';
import { MANIFEST_NAME } from '../../shared/paths.ts';
import { run } from '../../shared/process.ts';
import { searchArea, toolEnvironment } from '../../snapshot/tool-environment.ts';
import { locateProgram } from '../../tools/locate.ts';
import { readHookManifest } from '../../usage/cache.ts';
import { locateCheck } from '../../usage/program.ts';
import { isPreCommitInConfig } from '../../wiring/config-managers.ts';
import { currentHooksFolder } from '../../wiring/hooks-folder.ts';
import { holdsLfsObjects } from '../../wiring/lfs.ts';
import { INCLUDED_CONFIG, isLocalHooksPath } from '../local/forwarding.ts';
import type { DetectedCheck, Host } from './types.ts';

const FORMAT_TIMEOUT_SECONDS = 20;

/**
 * Looks at the real repository that holds `cwd`. It writes nothing. Where there is a local installation, that is the one
 * to work on, from the main checkout.
 */
export async function realHost(cwd: string, asksForLocal = false): Promise<Host> {
  const found = requireCheckout(cwd);
  const local = asksForLocal || [MANIFEST_NAME, 'hookwright'].some((name) => statOf(join(localFolder(found), name)));
  const checkout = local && found.mainRoot ? requireCheckout(found.mainRoot) : found;
  const [hooksFolder, vitePlusFolder, preCommitInConfig, hasLfsObjects, files, localFacts] = await Promise.all([
    currentHooksFolder(checkout, isLocalHooksPath),
    askGit(checkout, ['config', 'vp.hooks.dir']),
    isPreCommitInConfig(checkout, 'pre-commit'),
    holdsLfsObjects(checkout),
    projectFiles(checkout),
    local ? readLocalFacts(checkout) : {},
  ]);
  return {
    fs,
    checkout,
    home: homedir(),
    local,
    ...localFacts,
    hooksFolder,
    vitePlusFolder,
    preCommitInConfig,
    hasLfsObjects,
    files,
    locate: (program, folder) => locateProgram(program, searchArea({ checkout }, folder)),
    locateCheck: (check) => locateCheck(check, searchArea({ checkout }, check.folder)),
    hookManifest: readHookManifest,
    format: (check, path, text) => runFormatter(checkout, check, path, text),
  };
}

async function readLocalFacts(checkout: Checkout): Promise<Pick<Host, 'includesLocalHooks' | 'tracked'>> {
  const [includes, tracked] = await Promise.all([
    askGit(checkout, ['config', '--local', '-z', '--get-all', 'include.path']),
    git(checkout, ['ls-files', '-z']),
  ]);
  return {
    includesLocalHooks: nulSeparated(includes ?? '').includes(INCLUDED_CONFIG),
    tracked: new Set(nulSeparated(tracked)),
  };
}

async function runFormatter(
  checkout: Checkout,
  { tool, folder, flags, roles, located }: DetectedCheck,
  path: string,
  input: string,
): Promise<string | undefined> {
  if (!located || !tool.formatsStdin) return undefined;
  // The flags of a command that lints too are not all a formatter's.
  const formatFlags = roles.includes('lint') ? [] : flags;
  const pathInFolder = path.slice(folder ? folder.length + 1 : 0);
  const { code, stdout } = await run([...located.command, ...tool.formatsStdin(pathInFolder), ...formatFlags], {
    cwd: join(checkout.root, folder),
    env: { ...toolEnvironment({ checkout, dir: checkout.root }, folder), ...located.env },
    input,
    timeoutSeconds: FORMAT_TIMEOUT_SECONDS,
  });
  return code !== 0 || stdout.toString().trim() === '' ? undefined : stdout.toString();
}
