import { closeSync, openSync } from 'node:fs';

/** The descriptor of the user's terminal, if there is one. Git gives its hooks other input, so it is opened by name. */
export function openTerminal(): number | undefined {
  try {
    return openSync('/dev/tty', 'r+');
  } catch {
    return undefined;
  }
}

export function hasTerminal(): boolean {
  const terminal = openTerminal();
  if (terminal !== undefined) closeSync(terminal);
  return terminal !== undefined;
}
