import { delimiter, dirname, join } from 'node:path';
import { toolRoots } from '../git/checkout.ts';
import { neutralEnvironment } from '../git/git.ts';
import { variable } from '../shared/environment.ts';
import { foldersUpFrom } from '../shared/paths.ts';
import type { Environment } from '../shared/process.ts';
import { relocated } from '../shared/relocate.ts';
import type { SearchArea } from '../tools/locate.ts';
import { binFolders } from '../tools/locate.ts';
import { noInstallVariables } from './no-installs.ts';
import type { Site } from './site.ts';

/** The variables that can change what a tool reports. */
const SETTINGS =
  /^(?:CI|NODE_(?:ENV|OPTIONS|PATH)|(?:ESLINT|PRETTIER|TSESTREE|PYTHON|MYPY|PYRIGHT|PYLINT|RUFF|RUST|CARGO|CLIPPY|CGO|BUNDLE)\w*|GO(?:OS|ARCH|FLAGS|EXPERIMENT|WORK|TOOLCHAIN)|VIRTUAL_ENV|CONDA_PREFIX)$/;

export function toolSettings(env = neutralEnvironment()): string[] {
  return Object.entries(env)
    .flatMap(([name, value]) => (SETTINGS.test(name) ? `${name}=${value}` : []))
    .sort();
}

export function searchArea({ checkout }: Pick<Site, 'checkout'>, folder: string): SearchArea {
  return { roots: toolRoots(checkout), folder, env: neutralEnvironment() };
}

export function toolEnvironment(site: Pick<Site, 'checkout' | 'dir'> & Partial<Site>, folder: string): Environment {
  const inherited = neutralEnvironment();
  // Our own Node comes last, for clients whose PATH has none.
  const path = [
    site.firstOnPath,
    ...binFolders(searchArea(site, folder)),
    variable(inherited, 'PATH'),
    dirname(process.execPath),
  ];
  const mirrored = (text: string | undefined): string | undefined =>
    text && site.venvMirrors ? relocated(text, site.venvMirrors) : text;
  return {
    ...inherited,
    ...site.env,
    PATH: mirrored(path.filter(Boolean).join(delimiter)),
    VIRTUAL_ENV: mirrored(inherited.VIRTUAL_ENV),
    UV_PROJECT_ENVIRONMENT: mirrored(inherited.UV_PROJECT_ENVIRONMENT),
    ...relocatedImportPaths(site, inherited),
    PWD: join(site.dir, folder),
    NO_COLOR: '1',
    FORCE_COLOR: undefined,
    // Several tools switch to an output format of their own in Actions.
    GITHUB_ACTIONS: undefined,
    RUFF_OUTPUT_FORMAT: undefined,
    ...noInstallVariables(site.dir, foldersUpFrom(folder)),
  };
}

/** The moves that turn a path in the checkout into the same one at this site. */
export function movesIntoSnapshot({ checkout, dir }: Pick<Site, 'checkout' | 'dir'>): [string, string][] {
  return toolRoots(checkout).map((root) => [root, dir]);
}

/** Makes search paths that name the checkout, as direnv often sets them, name the snapshot instead. */
function relocatedImportPaths(site: Pick<Site, 'checkout' | 'dir'> & Partial<Site>, env: Environment): Environment {
  if (site.dir === site.checkout.root) return {};
  const moves = new Map([...movesIntoSnapshot(site), ...(site.venvMirrors ?? [])]);
  const names = ['PYTHONPATH', 'MYPYPATH', 'NODE_PATH'];
  return Object.fromEntries(names.map((name) => [name, env[name] && relocated(env[name], moves)]));
}
