import { AGENTS } from '../agents/registry.ts';
import type { Project } from '../installer/detect/types.ts';
import { dependentFolder } from '../installer/plan/runtime.ts';
import type { Runtime } from '../shared/manifest.ts';
import { nameOf, parentOf } from '../shared/paths.ts';
import type { NamedParts } from './parts.ts';
import { Cancelled, choose, chooseSeveral, confirm } from './ui.ts';

export interface Choices {
  git: boolean;
  agents: string[];
  tools: string[];
}

const DEFAULT_AGENT = 'claude';

export function defaultChoices({ manifest }: Project, named: NamedParts, tools: string[]): Choices {
  const installed = Object.keys(manifest?.agents ?? {});
  return {
    git: named.git ?? true,
    agents: named.agents ?? (installed.length > 0 ? installed : [DEFAULT_AGENT]),
    tools,
  };
}

/** Asks only what the flags leave open. */
export async function askChoices(project: Project, named: NamedParts, tools: string[]): Promise<Choices> {
  const agents = named.agents ?? (await askForAgents(project));
  const git = named.git ?? (await confirm('Check commits and pushes with git hooks?'));
  if (!git && agents.length === 0) throw new Cancelled();
  return { git, agents, tools: tools.length > 0 || project.local ? tools : await askForFormatter(project) };
}

function askForAgents({ folders, manifest }: Project): Promise<string[]> {
  const inUse = AGENTS.filter(
    ({ name, markers }) =>
      manifest?.agents?.[name] || markers.some((path) => folders(parentOf(path)).has(nameOf(path))),
  ).map(({ name }) => name);
  return chooseSeveral(
    'Install hooks for which agents?',
    AGENTS.map(({ name, title }) => ({ value: name, label: title })),
    inUse.length > 0 ? inUse : [DEFAULT_AGENT],
  );
}

/** Asked only at a first installation: an existing one keeps its runtime. */
export async function askForRuntime(project: Project): Promise<Runtime> {
  const isDependency = dependentFolder(project) !== undefined;
  const proviso = isDependency ? '' : ', once hookwright is a dev dependency';
  const answer = await choose(
    "Where should the hooks' code live?",
    [
      { value: 'package', label: `In the package: commit short launchers, and your lockfile pins the code${proviso}` },
      { value: 'vendored', label: 'In the repository: commit up to 2 MB of generated code, which needs no install' },
    ],
    isDependency ? 'package' : 'vendored',
  );
  return answer as Runtime;
}

async function askForFormatter({
  detectedChecks: { checks },
  folders,
  pythonManager,
  files,
}: Project): Promise<string[]> {
  const formats = (sample: string): boolean =>
    checks.some(({ tool, roles }) => roles.includes('format') && tool.accepts(sample));
  const offers = [
    ...(folders('').has('package.json') && !formats('a.ts') ? [{ value: 'biome', label: 'Install Biome' }] : []),
    ...((pythonManager || files.some((path) => path.endsWith('.py'))) && !formats('a.py')
      ? [{ value: 'ruff', label: 'Install Ruff' }]
      : []),
  ];
  const chosen: string[] = [];
  for (const offer of offers) {
    const language = offer.value === 'biome' ? 'JavaScript and TypeScript' : 'Python';
    const answer = await choose(`No formatter was found for ${language}.`, [
      offer,
      { value: 'none', label: 'Go on without one' },
      { value: 'cancel', label: 'Cancel' },
    ]);
    if (answer === 'cancel') throw new Cancelled();
    if (answer !== 'none') chosen.push(answer);
  }
  return chosen;
}
