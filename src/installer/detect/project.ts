import { join, relative } from 'node:path';
import { localFolder } from '../../git/installation.ts';
import { asText, type Folders, foldersOf } from '../../project/folders.ts';
import { SCRIPT_NAMES, type ScriptRole, scriptFor } from '../../project/scripts.ts';
import { turboConfigs } from '../../project/turbo.ts';
import { packageRoots, workspaceMembers } from '../../project/workspaces.ts';
import { unique, uniqueBy } from '../../shared/collections.ts';
import { unlessAbsent } from '../../shared/files.ts';
import type { Manifest, Runtime } from '../../shared/manifest.ts';
import { detectPackageManager, detectPythonManager } from '../../shared/package-manager.ts';
import { CONFIG_FILE, MANIFEST_NAME, nameOf, SCRIPTS_FOLDER } from '../../shared/paths.ts';
import { plural } from '../../shared/text.ts';
import { TOOLS } from '../../tools/registry.ts';
import { usageOf } from '../../usage/load.ts';
import { readFolder } from '../../usage/read/index.ts';
import { MANAGERS } from '../managers/registry.ts';
import { detectChecks } from './checks.ts';
import { detectConfig } from './config.ts';
import { parseManifest } from './manifest.ts';
import { detectStyle } from './style.ts';
import type { DetectedCheck, DetectedChecks, FoundManager, Host, Project } from './types.ts';

const MAX_LIST_LENGTH = 130;

export function detectProject(host: Host): Project {
  const { files } = host;
  const folders = openFolders(host);
  const top = folders('');
  const { team, effective: effectiveConfig } = detectConfig(host, top);
  const loadedConfig = host.local ? effectiveConfig : team;
  const ownFolder = ownFolderOf(host);
  const manifestText = folders(ownFolder).text(MANIFEST_NAME);
  const manifest =
    manifestText === undefined ? undefined : parseManifest(manifestText, `${ownFolder}/${MANIFEST_NAME}`);
  const roots = packageRoots(folders, ['package.json', ...files.filter((path) => nameOf(path) === 'package.json')]);
  const workspaces = unique(roots.flatMap((root) => workspaceMembers(folders, root)));
  const packageManager = detectPackageManager(folders(roots[0] ?? '').text);
  const usage = usageOf(folders, (path) => readFolder({ folders, hookManifest: host.hookManifest }, path));
  const detectedChecks = detectChecks(host, { folders, usage, config: loadedConfig.config });
  const tools = oneCheckPerTool(detectedChecks);
  const managers = MANAGERS.flatMap((manager) => manager.find({ ...host, top }) ?? []);
  const manager = chooseManager(managers, manifest);

  const project = {
    ...host,
    folders,
    packageManager,
    pythonManager: detectPythonManager(top.text),
    workspaces,
    detectedChecks,
    tools,
    scripts: checkScriptNames(folders, [...roots, ...workspaces]),
    turbo: unique(['', ...roots]).flatMap((root) => turboConfigs(folders, root)),
    manager,
    managers,
    style: detectStyle(top),
    loadedConfig,
    effectiveConfig,
    ownFolder,
    manifest,
    manifestText,
  };
  return { ...project, warnings: collectWarnings(project) };
}

function ownFolderOf({ local, checkout }: Host): string {
  return local ? relative(checkout.root, localFolder(checkout)).replaceAll('\\', '/') : SCRIPTS_FOLDER;
}

function openFolders({ fs, checkout }: Host): Folders {
  return foldersOf({
    list: (folder) => unlessAbsent(() => fs.readdirSync(join(checkout.root, folder))) ?? [],
    read: (path) => unlessAbsent(() => asText(fs.readFileSync(join(checkout.root, path)))),
  });
}

/** Picks the manager that git calls. In a clone where none is active yet, the earlier choice stands. */
function chooseManager(managers: FoundManager[], manifest: Manifest | undefined): FoundManager | undefined {
  return (
    managers.find(({ active }) => active) ?? managers.find(({ name }) => name === manifest?.git?.manager) ?? managers[0]
  );
}

/** The outermost check of each tool, in the order of the catalogue. */
function oneCheckPerTool({ checks, optional }: DetectedChecks): DetectedCheck[] {
  const rank = ({ tool }: DetectedCheck): number =>
    TOOLS.findLastIndex(({ name }) => name === tool.name) + 1 || TOOLS.length + 1;
  const sorted = [...checks, ...optional].toSorted((a, b) => rank(a) - rank(b) || a.folder.length - b.folder.length);
  return uniqueBy(sorted, ({ tool }) => `${tool.name} ${tool.program.bin}`);
}

function checkScriptNames(folders: Folders, packages: string[]): string[] {
  const roles = Object.keys(SCRIPT_NAMES) as ScriptRole[];
  return roles.flatMap((role) => packages.map((path) => scriptFor(folders(path), role)).find(Boolean) ?? []);
}

/** The project's tools, but for those that this person has turned off. */
export function toolsLeftOn({ tools, effectiveConfig }: Omit<Project, 'warnings'>): DetectedCheck[] {
  return tools.filter(({ tool }) => effectiveConfig.config.tools[tool.name] !== false);
}

function collectWarnings(project: Omit<Project, 'warnings'>): string[] {
  const { packageManager, manager, managers, manifest, manifestText, loadedConfig } = project;
  const missingTools = toolsLeftOn(project).filter(({ located, required }) => required && !located);
  return [
    ...(packageManager?.conflict ? [`${packageManager.conflict}. Using ${packageManager.name}.`] : []),
    ...managerWarnings(manager, managers),
    ...missingTools.map(
      ({ tool }) =>
        `${tool.name} is configured but not installed. Commits that need it are refused until it is, or until ${CONFIG_FILE} turns it off.`,
    ),
    ...(manifestText !== undefined && !manifest
      ? [
          `${project.ownFolder}/${MANIFEST_NAME} is damaged, so turbo's earlier cache settings cannot be restored from it.`,
        ]
      : []),
    ...loadedConfig.warnings,
  ];
}

function managerWarnings(chosen: FoundManager | undefined, all: FoundManager[]): string[] {
  const others = all.filter((manager) => manager !== chosen).map(({ name, place }) => `${name} (${place})`);
  if (!chosen || others.length === 0) return [];
  const reason = chosen.active
    ? `git calls ${chosen.name}`
    : `none is active in this clone, and ${chosen.name} comes first`;
  return [`More than one hook manager is configured: ${reason}, so it is used and ${others.join(' and ')} is not.`];
}

/** The facts that the manifest keeps. They are the same in every clone, installed or not. */
export function describeProject(project: Project, runtime: Runtime): Record<string, string> {
  // Beside launchers, the manifest has to stay short enough to read.
  const listed = (names: string[], noun: string): string =>
    runtime === 'package' && names.join(', ').length > MAX_LIST_LENGTH ? plural(names.length, noun) : names.join(', ');
  const facts = {
    packageManager: [project.packageManager?.name, project.pythonManager].filter(Boolean).join(', '),
    workspaces: listed(project.workspaces, 'package'),
    tools: project.tools.map(({ tool }) => tool.name).join(', '),
    scripts: project.scripts.join(', '),
    turbo: listed(
      project.turbo.map(({ file }) => file),
      'config',
    ),
  };
  return Object.fromEntries(Object.entries(facts).filter(([, value]) => value));
}
