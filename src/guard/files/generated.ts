import { queryGit } from '../../git/query.ts';
import { HEADER_BYTES, looksGenerated } from '../../project/generated.ts';
import { flavourOf } from '../../shared/windows-paths.ts';
import { comparable } from '../letter-case.ts';
import { matchesConfigGlobs, readFileStart } from '../paths.ts';
import type { GuardContext } from '../types.ts';

const REINSTALL = "Change the dependency's version, or patch it with the package manager's patch command.";
const REBUILD = 'Edit the source and run the build again.';
const REGENERATE = "Edit the generator's input and run the generator again.";

const DEPENDENCY_FOLDERS = ['node_modules', 'site-packages', '.venv'];
const TOOL_FOLDERS = ['.turbo', '.next', '.nuxt', '.svelte-kit', '.output', '.parcel-cache', '__pycache__'];
/** Names that projects also give to folders of source. */
const OUTPUT_FOLDERS = ['dist', 'build', 'coverage'];

/** What to do instead of editing the file, or undefined if people write it. `root` is the real path of the checkout. */
export function generatedRemedy(path: string, root: string, context: GuardContext): string | undefined {
  const file = flavourOf(root).join(root, path);
  const folders = comparable(path, context).split('/').slice(0, -1);
  if (folders.some((folder) => DEPENDENCY_FOLDERS.includes(folder))) return REINSTALL;
  if (folders.some((folder) => TOOL_FOLDERS.includes(folder))) return REBUILD;
  if (matchesConfigGlobs(context.config.generatedFiles, file, context)) return REGENERATE;
  if (looksGenerated(comparable(path, context), readFileStart(file, HEADER_BYTES) ?? '')) return REGENERATE;
  return isBuildOutput(path, folders, root) ? REBUILD : undefined;
}

/** Whether the file lies in a folder that a build, a tool or a package manager fills. */
export function isInOutputFolder(path: string, root: string): boolean {
  const folders = path.split('/').slice(0, -1);
  const isFilled = folders.some((folder) => DEPENDENCY_FOLDERS.includes(folder) || TOOL_FOLDERS.includes(folder));
  return isFilled || isBuildOutput(path, folders, root);
}

function isBuildOutput(path: string, folders: string[], root: string): boolean {
  const depth = folders.findLastIndex((folder) => OUTPUT_FOLDERS.includes(folder));
  if (depth === -1) return false;
  if (queryGit(['check-ignore', '--quiet', '--', path], root) !== undefined) return true;
  // A new folder inside the sources is not tracked yet.
  if (folders.slice(0, depth).includes('src')) return false;
  const folder = path.split('/', depth + 1).join('/');
  return !queryGit(['--literal-pathspecs', 'ls-files', '--', folder], root);
}
