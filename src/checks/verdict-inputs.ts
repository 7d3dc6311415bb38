// All that a verdict depends on besides the tree: the command, its programs, packages, generated files and variables.
import { dirname, isAbsolute, join } from 'node:path';
import { toolRoots } from '../git/checkout.ts';
import { BUILD } from '../shared/build.ts';
import { digest, once, unique } from '../shared/collections.ts';
import { pathWithin, readText, realPath, statOf } from '../shared/files.ts';
import { ignoredContent } from '../snapshot/ignored.ts';
import { installedIn, openChangeTimes } from '../snapshot/last-change.ts';
import { neighboursOnDisk } from '../snapshot/neighbours.ts';
import { outerPackages } from '../snapshot/packages.ts';
import { checkoutSite, type Site } from '../snapshot/site.ts';
import { searchArea, toolSettings } from '../snapshot/tool-environment.ts';
import { locateProgram } from '../tools/locate.ts';
import type { Invocation, Job } from './types.ts';

export interface Inputs {
  /** Names the job and what it depends on. It is the same in the checkout and in a snapshot. Undefined if it cannot run. */
  keyOf(job: Job): Promise<string | undefined>;
  /** When the output of builds was last changed, and when any of the rest. */
  lastChanges(job: Job): Promise<{ output: number; rest: number }>;
}

/** Programs that tools start by themselves. PATH is no part of a key, as an agent's is never quite that of a git hook. */
const RUNTIMES = ['node', 'python', 'python3', 'go', 'cargo', 'ruby'];

const BUILD_OUTPUT = /(?:^|\/)(?:dist|build|lib|out)\//;

export function openInputs(site: Site): Inputs {
  const { checkout, config } = site;
  const dependencies = once(() => dependenciesOf(site));
  const shared = once(async () =>
    digest(JSON.stringify([BUILD, process.version, config, toolSettings(), await dependencies()])),
  );
  const changeTime = openChangeTimes(toolRoots(checkout));
  // In NODE_OPTIONS, the backslashes of a path are doubled.
  const places = [site.cacheDir, site.dir, checkout.root].flatMap((path) => [path, path.replaceAll('\\', '\\\\')]);
  const anywhere = (word = ''): string => places.reduce((text, folder) => text.replaceAll(folder, '\0'), word);

  return {
    async keyOf(job) {
      const checks = job.checks(site);
      if (!Array.isArray(checks)) return undefined;
      const commands = checks.map(({ args, input, env = {} }) => [
        [...args, input, ...Object.entries(env).flat()].map(anywhere),
      ]);
      const { name, folder, variant, place } = job;
      const programs = programsOf(job, checks, site);
      return digest(JSON.stringify([name, folder, variant, place, commands, programs, await shared()]));
    },
    async lastChanges(job) {
      const checks = job.checks(site);
      const programs = programsOf(job, Array.isArray(checks) ? checks : [], site);
      const { files } = await ignoredContent(checkout);
      const output = new Set([...files].flatMap(([path, source]) => (BUILD_OUTPUT.test(path) ? source : [])));
      const latest = (paths: string[]): number => paths.reduce((last, path) => Math.max(last, changeTime(path)), 0);
      const rest = [...(await dependencies()), ...programs].filter((path) => !output.has(path));
      return { output: latest([...output]), rest: latest(rest) };
    },
  };
}

/** The files and folders that checks read from the checkout, whichever tree they judge. */
async function dependenciesOf({ checkout, config }: Site): Promise<string[]> {
  const [{ packages, environments, files }, neighbours] = await Promise.all([
    ignoredContent(checkout),
    neighboursOnDisk(checkoutSite(checkout, config)),
  ]);
  const folders = [...packages.values(), outerPackages(checkout) ?? []].flat();
  const submodules = (readText(join(checkout.root, '.gitmodules')) ?? '').matchAll(/^\s*path\s*=\s*"?(.+?)"?\s*$/gm);
  const inRoots = ['.pnp.cjs', ...[...submodules].map(([, path]) => path as string)];
  return [
    ...folders.flatMap((folder) => installedIn(realPath(folder) ?? folder)),
    ...environments.values(),
    ...files.values(),
    ...neighbours,
    ...toolRoots(checkout).flatMap((root) => inRoots.map((path) => join(root, path)).filter(statOf)),
  ];
}

/** Where the job's programs are, with the script that one is given and the Python environment that it lies in. */
function programsOf({ programs = [], folder }: Job, checks: Invocation[], site: Site): string[] {
  const area = searchArea(site, folder);
  const started = checks.flatMap(({ args: [program = '', script = ''] }) =>
    isAbsolute(script) && pathWithin(site.cacheDir, script) === undefined ? [program, script] : program,
  );
  return unique([...started, ...programs, ...RUNTIMES]).flatMap((bin) => {
    const [path] = locateProgram({ bin }, area)?.command ?? [];
    if (!path) return [];
    const environment = dirname(dirname(path));
    return [realPath(path) ?? path, ...(statOf(join(environment, 'pyvenv.cfg')) ? [environment] : [])];
  });
}
