import { memfs } from 'memfs';
import { answersHold } from '../../../src/config/disk.ts';
import { configLocation } from '../../../src/config/location.ts';
import { describeLoosened } from '../../../src/config/notes.ts';
import { readConfig } from '../../../src/config/parse.ts';

export const USER = '/home/.config/hookwright/config.yml';
export const TEAM = '/repo/hookwright.yml';
export const LOCAL = '/repo/hookwright.local.yml';

/** Reads a config from files in memory. Objects are written as JSON, and the team's gets its version. */
export function layered(files, { env = {}, checkout = { root: '/repo' }, links = {} } = {}) {
  const textOf = (path, content) =>
    typeof content === 'string' ? content : JSON.stringify(path === TEAM ? { version: 1, ...content } : content);
  const { fs, vol } = memfs({ '/repo/README': '' });
  const write = (more) =>
    vol.fromJSON(Object.fromEntries(Object.entries(more).map(([path, content]) => [path, textOf(path, content)])));
  write(files);
  for (const [path, target] of Object.entries(links)) fs.symlinkSync(target, path);
  const { loaded, answers } = readConfig(configLocation(checkout, '/home', env), fs);
  return { ...loaded, fs, write, notes: describeLoosened(loaded.loosened), holds: () => answersHold(fs, answers) };
}

/** The config of a project that has only this hookwright.yml. */
export function parseConfig(text, others = {}) {
  const { fs } = memfs({ ...others, [TEAM]: text });
  return readConfig(configLocation({ root: '/repo' }, '/home', {}), fs).loaded;
}

export function rule(id, more = {}) {
  return { id, pattern: id, message: 'No.', ...more };
}

export function step(name, more = {}) {
  return { name, run: [name], ...more };
}
