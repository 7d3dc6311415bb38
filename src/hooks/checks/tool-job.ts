import { join } from 'node:path';
import { digest } from '../../shared/collections.ts';
import { detectPackageManager, detectPythonManager } from '../../shared/package-manager.ts';
import { CONFIG_FILE, foldersUpFrom } from '../../shared/paths.ts';
import type { ConfiguredTool } from '../../tools/configured.ts';
import { locateProgram } from '../../tools/locate.ts';
import { isDependency } from '../../tools/markers.ts';
import type { Pass, Request, Role } from '../../tools/types.ts';
import type { Selection } from './selection.ts';
import { searchArea } from './site.ts';
import type { Failure, Invocation, Job, Site } from './types.ts';

const PYTHON_INSTALL = { uv: 'uv sync', poetry: 'poetry install' };

export interface JobOptions {
  /** The work is unfinished: slow tools wait, and what is unused stays. */
  afterEdit?: boolean;
  unsafe?: boolean;
}

/** A tool, and the folder that it runs in. */
export interface Use {
  tool: ConfiguredTool;
  home: string;
}

interface Task extends Use, JobOptions {
  roles: Role[];
  files?: string[];
  beside?: string[];
}

export function toolJob({ tool, home, roles, files, beside = [], afterEdit, unsafe = false }: Task): Job {
  const invocations =
    (passes: (request: Request) => Pass[]) =>
    (site: Site): Invocation[] | Failure => {
      if (tool.inspect) return [];
      const located = locateProgram(tool.program, searchArea(site, home));
      if (!located) return notInstalled(tool, site, home);
      const request: Request = {
        roles,
        flags: [],
        folder: site.folders(home),
        above: foldersUpFrom(home).map(site.folders),
        beside,
        version: located.version,
        cacheDir: join(site.cacheDir, `${tool.name}-${digest(home)}`),
        unused: !afterEdit,
        unsafe,
      };
      return passes(request).map((pass) => ({
        ...pass,
        args: [...located.command, ...pass.args.slice(tool.ownCommands ? 1 : 0)],
      }));
    };
  const { name, standalone, timeout, fixReports, inspect } = tool;
  const [checks, fixes] = [invocations(tool.check), tool.fix && invocations(tool.fix)];
  return { name, roles, folder: home, files, standalone, timeout, fixReports, inspect, checks, fixes };
}

/** The uses that are meant, less those whose job an earlier one does. */
export function inEffect(uses: Use[], site: Site, selection: Selection): Use[] {
  const kept: Use[] = [];
  for (const use of uses) {
    const isReplacedBy = ({ tool, home }: Use): boolean =>
      Boolean(tool.replaces?.includes(use.tool.name)) && (home === use.home || !tool.wholeProject);
    if ((use.tool.forced || !kept.some(isReplacedBy)) && isMeant(use.tool, site, use.home, selection)) kept.push(use);
  }
  return kept;
}

/** Whether a folder with the tool's config really uses the tool. */
function isMeant(tool: ConfiguredTool, site: Site, folder: string, selection: Selection): boolean {
  if (!tool.needs || tool.forced) return true;
  if (foldersUpFrom(folder).some((path) => isDependency(tool, site.folders(path)))) return true;
  if (tool.needs === 'dependency') return false;
  if (locateProgram(tool.program, searchArea(site, folder))) return true;
  selection.note(`${tool.name} did not run: it has a config, but is neither a dependency nor installed`);
  return false;
}

function notInstalled(tool: ConfiguredTool, site: Site, folder: string): Failure {
  const command = installCommand(tool, site, folder);
  const install = command ? `Run "${command}"` : `Install ${tool.program.bin}`;
  return {
    tool: tool.name,
    cause: 'is not installed',
    wayOut: `${install}, or set "${tool.name}: false" under "tools" in ${CONFIG_FILE}.`,
  };
}

function installCommand(tool: ConfiguredTool, site: Site, folder: string): string | undefined {
  const { npm, pypi, gem, install } = tool.program;
  const above = foldersUpFrom(folder).map(site.folders).reverse();
  const declared = above.some((each) => isDependency(tool, each));
  if (gem) return above.some((each) => each.has('Gemfile')) ? 'bundle install' : `gem install ${gem}`;
  if (npm && (!pypi || above.some((each) => each.dependsOn(npm)))) {
    const manager = above.map((each) => detectPackageManager(each.text)).find(Boolean)?.name ?? 'npm';
    return declared ? `${manager} install` : `${manager} add -D ${npm}`;
  }
  if (!pypi) return install;
  const manager = above.map((each) => detectPythonManager(each.text)).find(Boolean) ?? 'pip';
  return declared && manager !== 'pip' ? PYTHON_INSTALL[manager] : `pip install ${pypi}`;
}
