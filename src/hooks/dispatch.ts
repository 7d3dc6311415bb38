import { agentNamed } from '../agents/caller.ts';
import { type Ending, runAgentHook } from './agent-hook.ts';
import type { Installed } from './installed.ts';

/** Runs what the entry script was started for. */
export async function dispatch([command = '', ...args]: string[], installed: Installed): Promise<Ending> {
  if (/^(?:--help|-h|help)$/.test(command) || (command !== 'git' && /^(?:--help|-h)$/.test(args[0] ?? ''))) {
    return { event: 'none', code: (await import('./commands.ts')).printScriptHelp(command) };
  }
  if (command === 'check' || command === 'scan') {
    return { event: 'check', code: await (await import('./commands.ts')).runCheckCommand(command, args) };
  }
  if (command === 'run') return { event: 'check', code: await (await import('./commands.ts')).runHookCommand(args) };
  if (command === 'undo')
    return { event: 'undo', code: await (await import('../undo/command.ts')).runUndoCommand(args) };
  // An agent may need an answer even while the checks are off.
  if (process.env.HOOKWRIGHT === '0' && !agentNamed(command)) return { event: 'none', code: 0 };
  if (command === 'helper') return { event: 'none', code: await (await import('../warm/helper.ts')).runHelper(args) };
  if (command === 'git') {
    return { event: args[0] ?? 'none', code: await (await import('./commands.ts')).runGitHook(args) };
  }
  // A `prepare` script loads the entry script with no arguments.
  if (command === 'install' || command === '') {
    const { home, checkout } = installed;
    return { event: 'install', code: await (await import('../wiring/install.ts')).runInstall(home, checkout) };
  }
  return runAgentHook(command, installed);
}
