import { digest } from '../../shared/collections.ts';
import type { Runtime } from '../../shared/manifest.ts';
import { CONFIG_FILE, foldersUpFrom, inFolder, SCRIPTS_FOLDER } from '../../shared/paths.ts';
import type { Project } from '../detect/types.ts';
import type { Draft } from './draft.ts';
import { formatForProject } from './format.ts';
import { installedRuntime, packageFolder } from './runtime.ts';
import type { Assets } from './types.ts';

function configDigest(text: string): string {
  return digest(text.replaceAll('\r\n', '\n'));
}

/** The line that tells an editor where the schema is, in each form that we write. */
const SCHEMA_LINE =
  /^# yaml-language-server: \$schema=(?:\.hookwright|.*node_modules\/hookwright\/dist)\/schema\.json(\r?\n)/m;

/** Writes the starter config unless there is one. Gives the digest that the manifest keeps. */
export async function planStarterConfig(
  project: Project,
  draft: Draft,
  assets: Assets,
  runtime: Runtime,
): Promise<string | undefined> {
  if (project.folders('').has(CONFIG_FILE)) return followRuntime(project, draft, runtime);
  const starter = omitsDocumentStart(project) ? assets.starterConfig.replace(/^---\n/m, '') : assets.starterConfig;
  const text = await formatForProject(project, CONFIG_FILE, withSchemaFor(project, runtime, starter));
  draft.open(CONFIG_FILE).save(text);
  return configDigest(text);
}

/** Points the config at its schema anew when the runtime is switched. */
function followRuntime(project: Project, draft: Draft, runtime: Runtime): string | undefined {
  const { manifest } = project;
  if (!manifest || runtime === installedRuntime(project)) return manifest?.starterConfig;
  const file = draft.open(CONFIG_FILE);
  const [before = '', after] = [file.text, withSchemaFor(project, runtime, file.text ?? '')];
  file.save(after);
  return configDigest(before) === manifest.starterConfig ? configDigest(after) : manifest.starterConfig;
}

function withSchemaFor(project: Project, runtime: Runtime, text: string): string {
  const folder = runtime === 'vendored' ? SCRIPTS_FOLDER : installedFolder(project);
  return text.replace(SCHEMA_LINE, (_, ending) =>
    folder ? `# yaml-language-server: $schema=${folder}/schema.json${ending}` : '',
  );
}

/** Where the package's built files are. Under Plug'n'Play that changes with each version, so no line can name it. */
function installedFolder(project: Project): string | undefined {
  const own = packageFolder(project);
  const around = foldersUpFrom(own).map(project.folders);
  if (around.some((folder) => folder.has('.pnp.cjs'))) return undefined;
  const holder = around.find((folder) => folder.has('node_modules/hookwright/package.json'));
  return inFolder(holder?.path ?? own, 'node_modules/hookwright/dist');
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
