import { delimiter, dirname, join } from 'node:path';
import { toolRoots } from '../git/checkout.ts';
import { neutralEnvironment } from '../git/git.ts';
import type { Environment } from '../shared/process.ts';
import { relocated } from '../shared/relocate.ts';
import type { SearchArea } from '../tools/locate.ts';
import { binFolders } from '../tools/locate.ts';
import type { Site } from './site.ts';

export function searchArea({ checkout }: Pick<Site, 'checkout'>, folder: string): SearchArea {
  return { roots: toolRoots(checkout), folder, env: neutralEnvironment() };
}

export function toolEnvironment(site: Pick<Site, 'checkout' | 'dir'> & Partial<Site>, folder: string): Environment {
  const inherited = neutralEnvironment();
  const pathName = 'Path' in inherited ? 'Path' : 'PATH';
  // Our own Node comes last, for clients whose PATH has none.
  const path = [...binFolders(searchArea(site, folder)), inherited[pathName], dirname(process.execPath)];
  const here = (text: string | undefined): string | undefined =>
    text && site.standIns ? relocated(text, site.standIns) : text;
  return {
    ...inherited,
    ...site.env,
    [pathName]: here(path.filter(Boolean).join(delimiter)),
    VIRTUAL_ENV: here(inherited.VIRTUAL_ENV),
    UV_PROJECT_ENVIRONMENT: here(inherited.UV_PROJECT_ENVIRONMENT),
    ...importPaths(site, inherited),
    PWD: join(site.dir, folder),
    NO_COLOR: '1',
    FORCE_COLOR: undefined,
    // Several tools switch to an output format of their own in Actions.
    GITHUB_ACTIONS: undefined,
    RUFF_OUTPUT_FORMAT: undefined,
    // A snapshot links to the checkout's packages, so nothing may install from it.
    npm_config_verify_deps_before_run: 'false',
    pnpm_config_verify_deps_before_run: 'false',
    UV_NO_SYNC: '1',
  };
}

/** The moves that turn a path in the checkout into the same one at this site. */
export function intoSnapshot({ checkout, dir }: Pick<Site, 'checkout' | 'dir'>): [string, string][] {
  return toolRoots(checkout).map((root) => [root, dir]);
}

/** Search paths that name the checkout, as direnv often sets them, have to name the snapshot instead. */
function importPaths(site: Pick<Site, 'checkout' | 'dir'> & Partial<Site>, env: Environment): Environment {
  if (site.dir === site.checkout.root) return {};
  const moves = new Map([...intoSnapshot(site), ...(site.standIns ?? [])]);
  const names = ['PYTHONPATH', 'MYPYPATH', 'NODE_PATH'];
  return Object.fromEntries(names.map((name) => [name, env[name] && relocated(env[name], moves)]));
}
