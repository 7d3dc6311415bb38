// Everything that runs the project's tools shares one script.

export { runCheckCommand } from '../gates/check-command.ts';
export { warmUp } from '../gates/edited-file/warm-up.ts';
export { runHookCommand } from '../gates/hook-runs/command.ts';
export { checkTurn, scanTurn } from '../gates/turn/gate.ts';
export { runGitHook } from './git-hook.ts';
export { afterEdit } from './handlers/after-edit.ts';
export { printScriptHelp, refuseScriptCommand } from './script-help.ts';
