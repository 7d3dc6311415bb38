// Everything that runs the project's tools shares one script.

export { runCheckCommand } from '../gates/check-command.ts';
export { afterEdit } from '../gates/edited-file/gate.ts';
export { checkTurn } from '../gates/turn/gate.ts';
export { runGitHook } from './git-hook.ts';
