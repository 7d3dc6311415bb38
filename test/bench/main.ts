import { availableParallelism, cpus } from 'node:os';
import { createSandbox } from '../support/repository.ts';
import { calls, callsAtScale, edit, guard, idle, session, stop } from './agent-hooks.ts';
import { commit, stagedFiles, trackedFiles, workspaces } from './commits.ts';
import { monorepo, typed } from './slow-tools.ts';

const ORDINARY = { typed, monorepo, commit, guard, calls, edit, session, idle, stop };
const SCALE = { tracked: trackedFiles, staged: stagedFiles, workspaces, 'calls-at-scale': callsAtScale };
const asked = process.argv.slice(2).flatMap((name) => (name === 'scale' ? Object.keys(SCALE) : name));
const cases = { ...ORDINARY, ...SCALE };

console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}`);
for (const name of asked.length > 0 ? asked : Object.keys(ORDINARY)) {
  if (!cases[name]) throw new Error(`No case "${name}". Choose from: ${Object.keys(cases).join(', ')}, scale.`);
  const sandbox = createSandbox();
  try {
    cases[name](sandbox);
  } finally {
    sandbox.remove();
  }
}
