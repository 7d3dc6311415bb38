import fc from 'fast-check';
import { expect, test } from 'vitest';
import { emptyRepository, installed } from '../../support/projects.ts';

const PATHS = ['tracked.txt', 'src/tracked.txt', 'new.txt', 'src/new.txt'];
/** A fixer that changes every file that it is given. */
const tools = { stamp: { files: '*.txt', fix: ['sed', '-i', '$a fixed', '{files}'] } };
/** Kills the hook just before its nth change to the disk. */
const KILLER = `
const fs = require('node:fs');
let left = Number(process.env.KILL_AT);
for (const name of ['writeFileSync', 'renameSync', 'rmSync']) {
  const real = fs[name];
  fs[name] = (...args) => (left-- === 0 ? process.kill(process.pid, 'SIGKILL') : real(...args));
}`;

const path = fc.constantFrom(...PATHS);
const session = fc.constantFrom('first', 'second');
const killAt = fc.oneof({ weight: 3, arbitrary: fc.constant(-1) }, { weight: 1, arbitrary: fc.nat(9) });
const effect = fc.constantFrom('write', 'script writes', 'script empties', 'script deletes');
const action = fc.oneof(
  { weight: 3, arbitrary: fc.record({ kind: fc.constant('type'), path }) },
  {
    weight: 4,
    arbitrary: fc.record({
      kind: fc.constant('call'),
      session,
      path,
      effect,
      killAt,
      endsLater: fc.boolean(),
      killEndAt: killAt,
    }),
  },
  { weight: 2, arbitrary: fc.record({ kind: fc.constant('stop'), session, killAt }) },
);

/** Plays the actions, and holds every hook to leaving the user's files as they are. Gives what the calls destroyed. */
function play(repository, actions, seen) {
  const typed = new Map();
  const destroyed = [];
  const running = new Map();

  function fire(session_id, hook_event_name, payload, KILL_AT) {
    const input = JSON.stringify({ session_id, hook_event_name, cwd: repository.root, ...payload });
    const args = ['--require', '../killer.cjs', '.hookwright/hookwright', 'claude'];
    const { code, stdout } = repository.run('node', args, { input, env: { KILL_AT: String(KILL_AT) } });
    expect(stdout).not.toContain('could not');
    for (const [name, text] of typed) expect(repository.read(name), `${name} after ${hook_event_name}`).toBe(text);
    if (code !== 0) seen.kills++;
    return code === 0;
  }

  function end(session, duration_ms) {
    const { call, killEndAt } = running.get(session) ?? {};
    if (running.delete(session)) fire(session, 'PostToolUse', { ...call, duration_ms }, killEndAt);
  }

  function type({ path }, text) {
    // An edit tool takes a moment, in which nobody saves that same file.
    if ([...running.values()].some((each) => each.effect === 'write' && each.path === path)) return;
    repository.write({ [path]: text });
    typed.set(path, text);
  }

  function start(action, text) {
    const { session, path, effect, killAt, endsLater } = action;
    const tool =
      effect === 'write'
        ? { tool_name: 'Write', tool_input: { file_path: repository.path(path), content: text } }
        : { tool_name: 'Bash', tool_input: { command: './script.sh' } };
    const call = { ...tool, tool_use_id: text };
    // A kill takes the client with it, so the call does not run.
    if (!fire(session, 'PreToolUse', call, killAt)) return;
    if (typed.has(path)) destroyed.push([path, typed.get(path)]);
    typed.delete(path);
    repository.write({ [path]: effect === 'script empties' ? '' : text });
    if (effect === 'script deletes') repository.remove(path);
    running.set(session, { ...action, call });
    if (!endsLater) end(session, 100);
  }

  for (const [at, action] of actions.entries()) {
    end(action.session, 60_000);
    if (action.kind === 'type') type(action, `typed ${at}\n`);
    if (action.kind === 'call') start(action, `written ${at}\n`);
    if (action.kind === 'stop') fire(action.session, 'Stop', {}, action.killAt);
    if (PATHS.some((name) => repository.exists(name) && repository.read(name).includes('fixed'))) seen.fixes++;
  }
  return destroyed;
}

/** Whether an undo of one of the listed calls gives this text back. */
function comesBack(repository, calls, path, text) {
  return calls.some(({ id, files }) => {
    if (!files.some((file) => file.path === path)) return false;
    const undone = repository.must('node', ['.hookwright/hookwright', 'undo', id, path, '--yes', '--json']);
    const [{ to = path }] = JSON.parse(undone).files;
    return repository.exists(to) && repository.read(to) === text;
  });
}

test("among user edits, two sessions and kills, no user's byte is changed by a hook or lost to a call", () => {
  const files = {
    'hookwright.yml': { version: 1, tools },
    '../killer.cjs': KILLER,
    [PATHS[0]]: 'one\n',
    [PATHS[1]]: 'two\n',
  };
  const origin = installed(emptyRepository().write(files), '--claude-only');
  const seen = { runs: 0, kills: 0, fixes: 0, destroyed: 0 };
  const holds = (actions) => {
    const repository = origin.clone(`run-${seen.runs++}`);
    const destroyed = play(repository, actions, seen);
    const { calls } = JSON.parse(repository.must('node', ['.hookwright/hookwright', 'undo', '--list', '--json']));
    expect(destroyed.filter(([path, text]) => !comesBack(repository, calls, path, text))).toEqual([]);
    seen.destroyed += destroyed.length;
  };
  const numRuns = Number(process.env.PROPERTY_RUNS ?? 5);
  fc.assert(fc.property(fc.array(action, { minLength: 25, maxLength: 25 }), holds), {
    seed: 14,
    numRuns,
    endOnFailure: true,
  });
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThanOrEqual(5);
});
