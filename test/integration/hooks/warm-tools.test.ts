import { readdirSync, readFileSync, renameSync, statSync, utimesSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { isRunning } from '../../../src/shared/lock.ts';
import { startSession } from '../../support/agent-session.ts';
import { configure, expectBlock, until, untilEnded } from '../../support/git-hooks.ts';
import { emptyRepository, installed } from '../../support/projects.ts';
import { takeRuns, withTypedLint } from '../../support/slow-tools.ts';
import { variants } from '../../support/variants.ts';

/** It notes each process that loads it. Its rule takes a word from another module, and can hang in the helper. */
const ESLINT_CONFIG = `import { appendFileSync } from "node:fs";
import { word } from "./word.js";
appendFileSync(process.env.HOME + "/runs", (process.send ? "warm" : "plain") + "\\n");
const banned = {
  create: (context) => ({
    Identifier(node) {
      while (process.send && node.name === "hang");
      if (process.send && node.name === "die") process.exit(1);
      if (node.name === word && !(process.send && node.name === "unseen")) context.report({ node, message: "Banned." });
    },
  }),
};
export default [{ files: ["src/**/*.js"], plugins: { own: { rules: { banned } } }, rules: { "own/banned": "error" } }];
`;
const named = (name) => `export const ${name} = 1;\n`;
const banning = (word) => `export const word = "${word}";\n`;

function project(files = {}, ...flags) {
  const repository = emptyRepository().write({
    'package.json': { private: true, type: 'module' },
    'eslint.config.js': ESLINT_CONFIG,
    '.prettierrc': '{}\n',
    'word.js': banning('bad'),
    'src/a.js': named('first'),
    ...files,
  });
  installed(repository.withPackages('eslint', 'prettier'), ...flags);
  takeRuns(repository);
  return repository;
}

function helperOf(repository) {
  const folder = repository.path('.git/hookwright/helpers');
  const home = `${folder}/${readdirSync(folder)[0]}`;
  return { ...JSON.parse(readFileSync(`${home}/helper.json`, 'utf8')), home };
}

const workersOf = ({ pid }) =>
  readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean).map(Number);
const said = (reply) => reply?.reason ?? '';

/** A session whose helper has answered once. */
function warmSession(repository, id) {
  const session = startSession(repository, id);
  expect(session.write('src/a.js', named('second'))).toBeUndefined();
  takeRuns(repository);
  return session;
}

test('the tools load once, when the session starts, and fix and report as the plain ones do', async () => {
  const repository = project();
  const session = startSession(repository);
  await until(() => repository.exists('../home/runs'));
  expect(session.write('src/a.js', 'export   const second=1')).toBeUndefined();
  expect(repository.read('src/a.js')).toBe(named('second'));
  expect(said(session.write('src/a.js', named('bad')))).toContain('src/a.js:1:14 error Banned.');
  expect(session.write('src/new.js', named('fine'))).toBeUndefined();
  expect(takeRuns(repository)).toEqual(['warm']);
});

test('an old finding is still left out', () => {
  const session = startSession(project({ 'src/old.js': named('bad') }));
  expect(session.write('src/old.js', named('bad') + named('more'))).toBeUndefined();
});

test('it sees a change to the config, to what that imports, and a config that is new', () => {
  const repository = project();
  const session = warmSession(repository);
  repository.write({ 'word.js': banning('bad') });
  expect([session.write('src/a.js', named('odd')), takeRuns(repository)]).toEqual([undefined, []]);
  const { atime, mtime } = statSync(repository.path('word.js'));
  utimesSync(repository.write({ 'word.js': banning('odd') }).path('word.js'), atime, mtime);
  expect(said(session.write('src/a.js', named('odd')))).toContain('Banned.');

  for (const [path, semi] of [
    ['.prettierrc', false],
    ['src/.prettierrc', true],
  ]) {
    repository.write({ [path]: `{ "semi": ${semi} }\n` });
    session.write('src/a.js', 'export   const third=1');
    expect(repository.read('src/a.js')).toBe(`export const third = 1${semi ? ';' : ''}\n`);
  }
});

test('it sees a change to an installed package', () => {
  const word = (text) => ({ 'node_modules/words/index.js': `exports.word = "${text}";\n` });
  const repository = project({ 'word.js': 'export { word } from "words";\n', ...word('bad') });
  const session = warmSession(repository);
  repository.write({ 'node_modules/.vite-temp/config.js': '' });
  expect([session.write('src/a.js', named('odd')), takeRuns(repository)]).toEqual([undefined, []]);
  repository.write(word('odd'));
  expect(said(session.write('src/a.js', named('odd')))).toContain('Banned.');

  // As pnpm does it: the old version stays, and the link moves.
  repository.write({ 'node_modules/.store/words/index.js': 'exports.word = "even";\n' });
  repository.must('sh', ['-c', 'mv node_modules/words node_modules/.old && ln -s .old node_modules/words']);
  session.write('src/a.js', named('fine'));
  repository.must('ln', ['-sfn', '.store/words', 'node_modules/words']);
  expect(said(session.write('src/a.js', named('even')))).toContain('Banned.');
});

describe.each(variants(['projectService: true', 'project: "./tsconfig.json"']))('with %s', (parserOptions) => {
  const work = (result) => `export declare function work(): ${result};\n`;
  const [SYNC, ASYNC] = [work('void'), work('Promise<void>')];

  test('it sees the types of other files, however they were changed', () => {
    const files = {
      'src/source.ts': SYNC,
      'src/generated.d.ts': SYNC,
      'node_modules/dependency/index.d.ts': SYNC,
      'src/user.ts': 'export {};\n',
    };
    const repository = withTypedLint(emptyRepository(), parserOptions).write(files);
    const config = repository
      .read('eslint.config.js')
      .replace('config({', 'config({ ignores: ["**/generated.d.ts"] }, {');
    const session = startSession(installed(repository.write({ 'eslint.config.js': config })));
    let edits = 0;
    const floats = (from) =>
      /no-floating-promises|no-unsafe-call/.exec(
        said(session.write('src/user.ts', `import { work } from "${from}";\nwork(); // ${edits++}\n`)),
      )?.[0];
    const FLOATS = 'no-floating-promises';

    for (const [from, path] of [
      ['./source', 'src/source.ts'],
      ['./generated', 'src/generated.d.ts'],
      ['dependency', 'node_modules/dependency/index.d.ts'],
    ]) {
      expect(floats(from), path).toBeUndefined();
      repository.write({ [path]: ASYNC });
      expect(floats(from), path).toBe(FLOATS);
    }
    session.write('src/source.ts', SYNC);
    expect(floats('./source')).toBeUndefined();
    expect(floats('./later/on')).toBe('no-unsafe-call');
    repository.write({ 'src/later/on.ts': ASYNC });
    expect(floats('./later/on')).toBe(FLOATS);
    expect(floats('./source')).toBeUndefined();
    const before = workersOf(helperOf(repository));
    repository.git('checkout', '--quiet', '--', 'src/generated.d.ts');
    expect(floats('./generated')).toBeUndefined();
    expect(workersOf(helperOf(repository))).toEqual(before);
    repository.remove('src/source.ts');
    expect(floats('./source')).toBe('no-unsafe-call');
  });
});

test('no gate takes its word', () => {
  const repository = project({ 'word.js': banning('unseen') });
  const session = warmSession(repository);
  expect(session.write('src/a.js', named('unseen'))).toBeUndefined();
  repository.git('add', '--all');
  expectBlock(repository.commit(), 'Banned.');
  expect(said(session.stop())).toContain('Banned.');
});

test.each(
  variants([
    ['a tool dies', 'die', () => {}],
    ['a tool hangs', 'hang', () => {}],
    ['the helper hangs', 'other', ({ pid }) => process.kill(pid, 'SIGSTOP')],
  ]),
)('the plain tool answers when %s', async (_, name, harm) => {
  const repository = project();
  const session = warmSession(repository);
  const helper = helperOf(repository);
  const workers = workersOf(helper);
  harm(helper);
  expect(said(session.write('src/a.js', named(name) + named('bad')))).toContain('Banned.');
  expect(takeRuns(repository)).toContain('plain');
  await until(() => !workers.every(isRunning));
  expect(session.write('src/a.js', named('fine'))).toBeUndefined();
  expect(takeRuns(repository)).not.toContain('plain');
});

test('a helper that was killed leaves nothing, and the next edit starts another', async () => {
  const repository = project();
  const session = warmSession(repository);
  const helper = helperOf(repository);
  const workers = workersOf(helper);
  process.kill(helper.pid, 'SIGKILL');
  await Promise.all([helper.pid, ...workers].map(untilEnded));
  expect(said(session.write('src/a.js', named('bad')))).toContain('Banned.');
  expect([takeRuns(repository), repository.exists(dirname(helper.socket))]).toEqual([['warm'], false]);
});

test('only its user can reach it, it has no port, and its memory is capped', () => {
  const repository = project();
  warmSession(repository);
  const helper = helperOf(repository);
  expect(statSync(dirname(helper.socket)).mode & 0o777).toBe(0o700);
  const ports = ['tcp', 'tcp6', 'udp', 'udp6']
    .map((kind) => repository.run('cat', [`/proc/net/${kind}`]).stdout)
    .join();
  for (const pid of [helper.pid, ...workersOf(helper)]) {
    const sockets = repository.must('ls', ['-l', `/proc/${pid}/fd`]).match(/(?<=socket:\[)\d+/g);
    expect(sockets.filter((inode) => ports.includes(` ${inode} `))).toEqual([]);
  }
  for (const pid of workersOf(helper))
    expect(readFileSync(`/proc/${pid}/cmdline`, 'utf8')).toContain('--max-old-space-size=1536');
});

test.each(
  variants([
    ['its session ends', ({ session }) => session.fire('SessionEnd', { reason: 'other' })],
    [
      'it has been idle',
      ({ helper }) => {
        const long = new Date(Date.now() - 16 * 60 * 1000);
        for (const name of readdirSync(`${helper.home}/sessions`))
          utimesSync(`${helper.home}/sessions/${name}`, long, long);
      },
    ],
    ['its checkout is gone', ({ repository }) => renameSync(repository.root, `${repository.root}-moved`)],
    [
      'it is turned off',
      ({ repository, session }) => {
        configure(repository, { agent: { keepWarm: false } });
        expect(said(session.write('src/a.js', named('bad')))).toContain('Banned.');
        expect(new Set(takeRuns(repository))).toEqual(new Set(['plain']));
      },
    ],
  ]),
)('it ends when %s', async (_, act) => {
  const repository = project();
  const session = warmSession(repository);
  const helper = helperOf(repository);
  const processes = [helper.pid, ...workersOf(helper)];
  act({ repository, session, helper });
  await Promise.all(processes.map(untilEnded));
  expect(repository.exists(dirname(helper.socket))).toBe(false);
});

test('it stays for another session, and is gone when --remove returns, even if it hangs', async () => {
  const repository = project();
  const [first, second] = ['first', 'second'].map((id) => warmSession(repository, id));
  const helper = helperOf(repository);
  first.fire('SessionEnd', { reason: 'other' });
  second.write('src/a.js', named('third'));
  expect([helperOf(repository).pid, takeRuns(repository)]).toEqual([helper.pid, []]);

  const processes = [helper.pid, ...workersOf(helper)];
  process.kill(helper.pid, 'SIGSTOP');
  expect(repository.hookwright(['--remove', '--yes']).code).toBe(0);
  await Promise.all(processes.map(untilEnded));
  expect([dirname(helper.socket), '.git/hookwright'].filter((path) => repository.exists(path))).toEqual([]);
});

test('a project without these tools gets no helper, and no hook to end one', () => {
  const repository = installed(emptyRepository().write({ 'src/a.js': named('first') }));
  startSession(repository).write('src/a.js', named('second'));
  expect(repository.exists('.git/hookwright/helpers')).toBe(false);
  expect(JSON.parse(repository.read('.claude/settings.json')).hooks.SessionEnd).toBeUndefined();
});
