// A snapshot links to the checkout's packages, so nothing may install from it. pnpm and uv can install before they run
// a command. npm and uv warn of a variable that does not apply, so those are set only where they are needed.
import { homedir } from 'node:os';
import { join } from 'node:path';
import { once } from '../shared/collections.ts';
import { readText, statOf } from '../shared/files.ts';
import type { Environment } from '../shared/process.ts';

function setsVerifyDeps(file: string): boolean {
  return /^[^#;\n]*verify-?deps-?before-?run/im.test(readText(file) ?? '');
}

const userVerifiesDeps = once(() => {
  const { XDG_CONFIG_HOME, LOCALAPPDATA, npm_config_userconfig } = process.env;
  const folders = [
    join(XDG_CONFIG_HOME ?? join(homedir(), '.config'), 'pnpm'),
    join(homedir(), 'Library/Preferences/pnpm'),
    ...(LOCALAPPDATA ? [join(LOCALAPPDATA, 'pnpm/config')] : []),
  ];
  const files = [npm_config_userconfig ?? join(homedir(), '.npmrc'), ...folders.map((folder) => join(folder, 'rc'))];
  return Object.keys(process.env).some((name) => /^npm_config_verify.deps/i.test(name)) || files.some(setsVerifyDeps);
});

/** The variables that keep the projects in these folders of `dir` from installing. */
export function noInstallVariables(dir: string, folders: string[]): Environment {
  const files = (...names: string[]): string[] =>
    folders.flatMap((folder) => names.map((name) => join(dir, folder, name)));
  const verifiesDeps = userVerifiesDeps() || files('.npmrc', 'pnpm-workspace.yaml').some(setsVerifyDeps);
  return {
    pnpm_config_verify_deps_before_run: 'false',
    // The name that pnpm 10 reads.
    ...(verifiesDeps && { npm_config_verify_deps_before_run: 'false' }),
    ...(files('pyproject.toml').some((file) => statOf(file)) && { UV_NO_SYNC: '1' }),
  };
}
