import semver from 'semver';
import { plainHooks } from '../installer/detect/plain-hooks.ts';
import type { Project } from '../installer/detect/types.ts';
import { valueAt } from '../installer/edit/json.ts';
import { plural } from '../shared/text.ts';
import { table } from './table.ts';

/** What detection found, for the user to check. */
export function detectionLines(project: Project): string[] {
  const { packageManager, pythonManager, workspaces, tools, scripts, checkout } = project;
  const node =
    packageManager &&
    `${[packageManager.name, packageManager.version].filter(Boolean).join(' ')} (${packageManager.source})`;
  const toolNames = tools.map(({ tool, folder, located }) =>
    [tool.name, located ? semver.coerce(located.version)?.version : '(not installed)', folder && `in ${folder}`]
      .filter(Boolean)
      .join(' '),
  );
  const rows = [
    ['Repository', checkout.root],
    ['Package manager', [node, pythonManager].filter(Boolean).join(', ') || 'none'],
    ['Workspaces', workspaces.length > 0 ? plural(workspaces.length, 'package') : ''],
    ['Tools', toolNames.join(', ') || 'none'],
    ['Scripts', scripts.join(', ')],
    ['Turborepo', describeTurbo(project)],
    ['Hook manager', describeManager(project)],
  ];
  return table(rows.filter(([, value]) => value));
}

function describeTurbo({ turbo }: Project): string {
  const [root] = turbo;
  return root ? `${valueAt(root.text, ['pipeline']) ? 1 : 2} (${plural(turbo.length, 'config')})` : '';
}

function describeManager(project: Project): string {
  const { manager, hooksFolder } = project;
  if (manager) return `${manager.name} (${manager.place})${manager.active ? '' : ', not active in this clone'}`;
  const hooks = hooksFolder.kind === 'forwarding' ? [] : plainHooks(project, hooksFolder.path);
  return hooks.length > 0 ? `none; plain hooks: ${hooks.join(', ')}` : 'none';
}
