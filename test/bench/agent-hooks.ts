import assert from 'node:assert';
import { appendFileSync } from 'node:fs';
import { dependingOnPackage } from '../support/packed.ts';
import { compare } from './measure.ts';
import {
  biomeRepository,
  formatted,
  repositoryOf,
  sourceFiles,
  sourcePath,
  unformatted,
  withHookwright,
} from './samples.ts';

const READ_ONLY = 'git status --short && grep -rn total src 2>&1 | tail -n 20';
const MAY_WRITE = 'git status --short && npm test 2>&1 | tail -n 20';
const EMPTY = 'empty Node start';
const AGAINST_NODE = { baseline: EMPTY, rounds: 41 };

/** Everything is started as the client starts a hook: through `sh -c`, with the payload on stdin. */
export function hook(
  repository,
  payload,
  command = JSON.parse(repository.read('.claude/settings.json')).hooks.Stop[0].hooks[0].command,
) {
  const input = () =>
    JSON.stringify({
      session_id: 'bench',
      cwd: repository.root,
      ...(typeof payload === 'function' ? payload() : payload),
    });
  return {
    run: (env) =>
      repository.must('sh', ['-c', command], { input: input(), env: { CLAUDE_PROJECT_DIR: repository.root, ...env } }),
  };
}

function emptyNode(repository) {
  return hook(repository.write({ '../empty.cjs': '' }), {}, 'node ../empty.cjs');
}

export const silent = (contender) => ({ ...contender, verify: (output) => assert.equal(output, '') });

export function guard(sandbox) {
  const repository = withHookwright(biomeRepository(sandbox, 'guard', 1000).withPackages('cc-safety-net'));
  const packaged = withHookwright(
    dependingOnPackage(biomeRepository(sandbox, 'packaged', 1000)),
    '--runtime',
    'package',
  );
  const payload = {
    hook_event_name: 'PreToolUse',
    tool_name: 'Bash',
    tool_input: { command: READ_ONLY },
  };
  const contenders = {
    [EMPTY]: emptyNode(repository),
    hookwright: silent(hook(repository, payload)),
    'hookwright, from the package': silent(hook(packaged, payload)),
    'cc-safety-net': silent(hook(repository, payload, 'node node_modules/.bin/cc-safety-net hook --claude-code')),
  };
  compare(sandbox, 'Before a read-only shell command, among 1,000 files', contenders, AGAINST_NODE);
}

/** The hooks before and after a shell command, with ten uncommitted files among the tracked ones. */
function aroundCommand(sandbox, tracked, rounds) {
  const repository = withHookwright(biomeRepository(sandbox, `calls-${tracked}`, tracked));
  // As in a checkout that is in use, git has noted the files' times, and need not read them again.
  repository.must('sh', ['-c', 'sleep 1 && git update-index --really-refresh --force-write-index']);
  repository.write(sourceFiles(10, unformatted));
  const event = (hook_event_name, command) =>
    silent(hook(repository, { hook_event_name, tool_name: 'Bash', tool_input: { command } }));
  const [before, after] = [event('PreToolUse', MAY_WRITE), event('PostToolUse', MAY_WRITE)];
  let revision = 0;
  const change = (number) => () => repository.write({ [sourcePath(number)]: formatted(number, ++revision) });
  const inTurn =
    (...steps) =>
    () => {
      for (const step of steps) step();
    };
  const contenders = {
    [EMPTY]: emptyNode(repository),
    'hookwright, before a read-only one': event('PreToolUse', READ_ONLY),
    'hookwright, after a read-only one': event('PostToolUse', READ_ONLY),
    'hookwright, before one that may write': { ...before, prepare: inTurn(before.run, after.run) },
    'hookwright, the same with a file to save': { ...before, prepare: inTurn(after.run, change(0)) },
    'hookwright, after one that wrote nothing': { ...after, prepare: before.run },
    'hookwright, after one that wrote a file': { ...after, prepare: inTurn(before.run, change(10)) },
  };
  compare(sandbox, `Around a shell command, among ${tracked.toLocaleString('en')} files`, contenders, {
    baseline: EMPTY,
    rounds,
  });
}

export const calls = (sandbox) => aroundCommand(sandbox, 1000, 41);
export const callsAtScale = (sandbox) => aroundCommand(sandbox, 100_000, 11);

export function edit(sandbox) {
  const repository = withHookwright(biomeRepository(sandbox, 'edit', 1000));
  const file = sourcePath(0);
  const editing = (contender) => ({
    ...contender,
    prepare: () => repository.write({ [file]: unformatted(0, 1) }),
    verify: () => assert.equal(repository.read(file), formatted(0, 1)),
  });
  const contenders = {
    '.bin/biome check --write': editing(hook(repository, {}, `node_modules/.bin/biome check --write ${file}`)),
    hookwright: editing(
      hook(repository, {
        hook_event_name: 'PostToolUse',
        tool_name: 'Edit',
        tool_input: { file_path: repository.path(file) },
      }),
    ),
  };
  compare(sandbox, 'An edit of one TypeScript file', contenders, { baseline: '.bin/biome check --write', rounds: 41 });
}

export function session(sandbox) {
  const repository = withHookwright(biomeRepository(sandbox, 'session', 1000)).write(sourceFiles(3, unformatted));
  let count = 0;
  const start = hook(repository, () => ({ hook_event_name: 'SessionStart', session_id: `bench-${count++}` }));
  const contenders = {
    [EMPTY]: emptyNode(repository),
    hookwright: { ...start, verify: (output) => assert.match(output, /Branch main/) },
  };
  compare(sandbox, 'SessionStart with 1,000 files', contenders, AGAINST_NODE);
}

export function idle(sandbox) {
  const repository = withHookwright(biomeRepository(sandbox, 'idle', 10));
  const line = `${JSON.stringify({ type: 'assistant', message: { usage: { input_tokens: 1000 }, content: 'x'.repeat(1000) } })}\n`;
  const afterRead = (name, megabytes) => {
    appendFileSync(repository.path(`../${name}`), line.repeat(megabytes * 1000));
    return silent(
      hook(repository, {
        hook_event_name: 'PostToolUse',
        tool_name: 'Read',
        tool_input: { file_path: 'a' },
        transcript_path: repository.path(`../${name}`),
      }),
    );
  };
  const contenders = {
    [EMPTY]: emptyNode(repository),
    'hookwright, after a read': afterRead('short.jsonl', 0.01),
    'hookwright, with a 100 MB transcript': afterRead('long.jsonl', 100),
    'hookwright, Stop with nothing changed': silent(hook(repository, { hook_event_name: 'Stop' })),
  };
  compare(sandbox, 'An event with nothing to do', contenders, AGAINST_NODE);
}

export function stop(sandbox) {
  const repository = withHookwright(repositoryOf(sandbox, 'stop', {}));
  // Five hundred lines to a file, and a new session each time, so that nothing is remembered.
  repository.write(
    sourceFiles(100, (number) => Array.from({ length: 50 }, (_, at) => formatted(number * 50 + at)).join('')),
  );
  let count = 0;
  const scan = silent(hook(repository, () => ({ hook_event_name: 'Stop', session_id: `bench-${count++}` })));
  compare(
    sandbox,
    'Stop: the secrets scan of 50,000 added lines',
    { [EMPTY]: emptyNode(repository), hookwright: scan },
    { baseline: EMPTY },
  );
}
