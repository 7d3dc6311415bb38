import { digest } from '../../shared/collections.ts';
import { CONFIG_FILE } from '../../shared/paths.ts';
import type { Project } from '../detect/types.ts';
import type { Draft } from './draft.ts';
import { formatForProject } from './format.ts';
import type { Assets } from './types.ts';

function configDigest(text: string): string {
  return digest(text.replaceAll('\r\n', '\n'));
}

/** Writes the starter config unless there is one. Gives the digest that the manifest keeps. */
export async function planStarterConfig(project: Project, draft: Draft, assets: Assets): Promise<string | undefined> {
  if (project.folders('').has(CONFIG_FILE)) return project.manifest?.starterConfig;
  const starter = omitsDocumentStart(project) ? assets.starterConfig.replace(/^---\n/m, '') : assets.starterConfig;
  const text = await formatForProject(project, CONFIG_FILE, starter);
  draft.open(CONFIG_FILE).save(text);
  return configDigest(text);
}

/**
 * Whether to leave out `---`. yamllint asks for it and YAML formatters take it out, so the project's own files decide.
 */
function omitsDocumentStart({ folders, tools }: Project): boolean {
  const top = folders('');
  const texts = [...top.names()].filter((name) => /\.ya?ml$/.test(name)).map((name) => top.text(name) ?? '');
  const isAsked = tools.some(({ tool }) => tool.name === 'yamllint') || texts.some((text) => /^---/m.test(text));
  return texts.length > 0 && !isAsked;
}

/** Deletes the config if it is still the one that we wrote. Gives a note when it stays. */
export function removeStarterConfig(project: Project, draft: Draft, assets: Assets): string[] {
  const text = project.folders('').text(CONFIG_FILE);
  if (text === undefined) return [];
  const ours = project.manifest ? project.manifest.starterConfig : configDigest(assets.starterConfig);
  if (configDigest(text) !== ours) {
    return [`${CONFIG_FILE} stays, since it has been changed or was there before. Delete it if you do not want it.`];
  }
  draft.apply([{ path: draft.locate(CONFIG_FILE) }]);
  return [];
}
