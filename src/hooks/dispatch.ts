import type { Checkout } from '../git/checkout.ts';
import { type Ending, runAgentHook } from './agent-hook.ts';

/** Runs what the entry script was started for. `installed` is the checkout that holds these scripts. */
export async function dispatch([command = '', ...args]: string[], installed: Checkout | undefined): Promise<Ending> {
  if (command === 'check' || command === 'scan') {
    return { event: 'check', code: await (await import('./commands.ts')).runCheckCommand(command, args) };
  }
  if (command === 'undo')
    return { event: 'undo', code: await (await import('../undo/command.ts')).runUndoCommand(args) };
  if (process.env.HOOKWRIGHT === '0') return { event: 'none', code: 0 };
  if (command === 'git') {
    return { event: args[0] ?? 'none', code: await (await import('./commands.ts')).runGitHook(args) };
  }
  // A `prepare` script loads the entry script with no arguments.
  if (command === 'install' || command === '') {
    return { event: 'install', code: await (await import('../wiring/install.ts')).runInstall() };
  }
  return runAgentHook(command, installed);
}
