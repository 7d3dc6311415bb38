import { createRequire } from 'node:module';
import { join } from 'node:path';
import { toolRoots } from '../git/checkout.ts';
import { isRecord } from '../shared/collections.ts';
import { statOf } from '../shared/files.ts';
import { foldersUpFrom, parentOf } from '../shared/paths.ts';
import type { Site } from '../snapshot/site.ts';
import type { Finding } from '../tools/findings.ts';

const NOT_FOUND = /^Cannot find module '((?:@[^/']+\/)?[^./'][^/']*)/;
/** Where frameworks write the types of a project's routes. */
const ROUTE_TYPES = /(?:^|\/)\.(?:next|svelte-kit|react-router|nuxt|astro)\//;

/** Tells an import that fails through the state of this checkout from one that is wrong in the code. */
export function classifyUnresolvedImport(finding: Finding, site: Site): Finding {
  if (finding.message.startsWith("Cannot find module '.") && ROUTE_TYPES.test(finding.file)) {
    return { ...finding, severity: 'warning', message: `${finding.message} This generated file is out of date.` };
  }
  const name = NOT_FOUND.exec(finding.message)?.[1];
  // No install brings what an installed package declares for its own development.
  if (/(?:^|\/)node_modules\//.test(finding.file)) return finding;
  if (!name || !isDeclared(name, finding.file, site) || isInstalled(name, finding.file, site)) return finding;
  // All that comes from such a package has no type, so each misuse of it passes. That must never count as old debt.
  const message = `${finding.message} It is declared, and not installed: install the project's dependencies.`;
  return { ...finding, message, masksOthers: true };
}

function isDeclared(name: string, file: string, { folders }: Site): boolean {
  return foldersUpFrom(parentOf(file)).some((path) => {
    const { dependencies, devDependencies } = folders(path).packageJson();
    return [dependencies, devDependencies].some((section) => isRecord(section) && Object.hasOwn(section, name));
  });
}

function isInstalled(name: string, file: string, { checkout }: Site): boolean {
  return toolRoots(checkout).some((root) => {
    const isPlugNPlay = foldersUpFrom(parentOf(file)).some((path) => statOf(join(root, path, '.pnp.cjs')));
    const searched = createRequire(join(root, file)).resolve.paths(name) ?? [];
    return isPlugNPlay || searched.some((folder) => statOf(join(folder, name)));
  });
}
