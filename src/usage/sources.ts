import type { Folder } from '../project/folders.ts';

const COMMAND_FILES =
  /^(?:package\.json|(?:GNUm|[Mm])akefile|\.?[Jj]ustfile|[Tt]askfile\.ya?ml|tox\.(?:ini|toml)|noxfile\.py|(?:pyproject|hatch|pixi|prek)\.toml|\.pre-commit-config\.ya?ml|\.lintstagedrc.*|lint-staged\.config\.\w+)$/;

/** Whether a folder has a file from which commands are read. The top one may also hold hooks and CI workflows. */
export function mayHoldCommands(folder: Folder): boolean {
  return folder.path === '' || [...folder.names()].some((name) => COMMAND_FILES.test(name));
}
