// What a committed launcher loads from the installed package. Launchers of any age call it, so its name and shape stay.
import { join } from 'node:path';
import { start } from './start.ts';

export function launch(home: string): void {
  start(home, join(__dirname, 'hooks'));
}
