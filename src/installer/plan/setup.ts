import { join } from 'node:path';
import { UserError } from '../../shared/errors.ts';
import { hasConfig } from '../../tools/markers.ts';
import { TOOLS } from '../../tools/registry.ts';
import { plainHooks } from '../detect/plain-hooks.ts';
import type { Project } from '../detect/types.ts';
import { printJson } from '../edit/json.ts';
import { planEslint } from '../eslint/setup.ts';
import { MANAGERS, managerNamed } from '../managers/registry.ts';
import { npmInstall, pythonInstall } from './packages.ts';
import type { Change, Goal } from './types.ts';

interface AddableTool {
  install(project: Project): Change[];
  config(project: Project): [file: string, text: string];
}

/** Tools that `--with` can bring in: the commands that install each, and a config that marks it as the project's. */
const ADDABLE_TOOLS: Record<string, AddableTool> = {
  biome: {
    install: (project) => npmInstall(project, '@biomejs/biome'),
    config({ style, folders }) {
      const formatter =
        style.indent === '\t' ? { indentStyle: 'tab' } : { indentStyle: 'space', indentWidth: style.indent.length };
      const vcs = { enabled: true, clientKind: 'git', useIgnoreFile: folders('').has('.gitignore') };
      return ['biome.json', `${printJson({ vcs, formatter }, { ...style, ending: '\n' })}\n`];
    },
  },
  ruff: {
    install: (project) => pythonInstall(project, 'ruff'),
    config: () => ['ruff.toml', "# Ruff's defaults apply. Its settings: https://docs.astral.sh/ruff/settings/\n"],
  },
};

export interface Setup {
  /** They come before the plan, which is made anew once they have run. */
  changes: Change[];
  adopt?: Goal['adopt'];
  notes?: string[];
}

export async function planSetup(project: Project, tools: string[], manager: string | undefined): Promise<Setup> {
  const adoption = manager === undefined ? { changes: [] } : planAdoption(project, manager);
  const added = tools.filter((name) => name !== 'eslint').flatMap((name) => planTool(project, name));
  const eslint = tools.includes('eslint') ? await planEslint(project) : undefined;
  return { ...adoption, changes: [...added, ...(eslint?.changes ?? []), ...adoption.changes], notes: eslint?.notes };
}

function planTool(project: Project, name: string): Change[] {
  const addable = Object.hasOwn(ADDABLE_TOOLS, name) ? ADDABLE_TOOLS[name] : undefined;
  if (!addable) {
    throw new UserError(
      `--with ${name}`,
      'is not a tool that init can add',
      `Choose from: ${[...Object.keys(ADDABLE_TOOLS), 'eslint'].join(', ')}.`,
    );
  }
  const found = project.tools.find(({ tool }) => tool.name === name);
  const commands = found?.located ? [] : addable.install(project);
  // A tool may have a config although the project's commands leave it nothing to do.
  if (TOOLS.some((tool) => tool.name === name && hasConfig(tool, project.folders(found?.folder ?? ''))))
    return commands;
  const [file, text] = addable.config(project);
  return [
    ...commands,
    { kind: 'file', path: join(project.checkout.root, file), after: { content: Buffer.from(text) } },
  ];
}

function planAdoption(project: Project, name: string): Setup {
  if (project.manager?.name === name) return { changes: [] };
  const adoption = managerNamed(name)?.adoption;
  if (!adoption) {
    const choices = MANAGERS.filter((manager) => manager.adoption).map((manager) => manager.name);
    throw new UserError(
      `--manager ${name}`,
      'is not a hook manager that init can install',
      `Choose from: ${choices.join(', ')}.`,
    );
  }
  assertNoHooksDisplaced(project, name);

  const top = project.folders('');
  const installed = project.locate({ bin: name, npm: adoption.npm }, '') !== undefined;
  const addedPackage = !top.dependsOn(adoption.npm) && (top.has('package.json') || !installed);
  const changes: Change[] = addedPackage || !installed ? npmInstall(project, adoption.npm) : [];
  return { changes, adopt: { name, addedPackage } };
}

/** Refuses to bring in a manager that would switch off hooks which the project has. */
function assertNoHooksDisplaced(project: Project, name: string): void {
  const { manager: current, hooksFolder } = project;
  const next = 'Leave out --manager, and the hooks go in beside them.';
  if (current || hooksFolder.kind !== 'local') {
    throw new UserError(current?.place ?? hooksFolder.path, `holds hooks that ${name} would switch off`, next);
  }
  const [displaced] =
    name === 'lefthook'
      ? plainHooks(project, hooksFolder.path).filter((hook) => /^pre-(?:commit|push)$/.test(hook))
      : [];
  if (displaced) {
    throw new UserError(join(hooksFolder.path, displaced), 'holds steps that lefthook would switch off', next);
  }
}
