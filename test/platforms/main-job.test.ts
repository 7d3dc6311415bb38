// The product's main job, from the packed package to its removal. It needs only Node, npm and git, so it runs on
// every system. Where test/tools has other versions of Node and git, it runs under each of them as well.
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { afterAll, beforeAll, test } from 'vitest';

const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
const WINDOWS = process.platform === 'win32';
const SYSTEM_VARIABLES = /^(?:SystemRoot|SystemDrive|ComSpec|PATHEXT|ProgramFiles.*|TEMP|TMP|TMPDIR)$/i;
const binOf = (name) => join(PROJECT, 'test/tools/platforms', name, 'bin');
const PLATFORMS = [
  { name: "this machine's Node and git", bins: [] },
  { name: 'Node 20.12', bins: [binOf('node20.12')], node: 'v20.12.' },
  { name: 'Node 24 and git 2.56', bins: [binOf('node24'), binOf('git')], node: 'v24.', git: ' 2.56' },
  {
    name: 'Node 26 and git 2.56, with reftable and SHA-256',
    bins: [binOf('node26'), binOf('git')],
    node: 'v26.',
    git: ' 2.56',
    format: ['--ref-format=reftable', '--object-format=sha256'],
  },
];
const CLEAN = 'export const value = 1;\n';
const UNFORMATTED = 'export   const value=1\n';
const TYPE_ERROR = 'export const value: number = "text";\n';

const base = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), 'hookwright-test-')));
const template = join(base, 'template');
afterAll(() => fs.rmSync(base, { recursive: true, force: true, maxRetries: 5 }));

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.writeFileSync(join(folder, name), text);
  }
}

beforeAll(async () => {
  const scripts = { lint: 'biome check src', typecheck: 'tsc' };
  write(template, {
    'package.json': `${JSON.stringify({ private: true, scripts }, null, 2)}\n`,
    'biome.json': '{ "formatter": { "indentStyle": "space" } }\n',
    'tsconfig.json': '{ "compilerOptions": { "strict": true, "noEmit": true, "types": [] }, "include": ["src"] }\n',
    '.gitignore': 'node_modules\n',
  });
  await execa('npm', ['pack', '--pack-destination', base], { cwd: PROJECT });
  const tarball = fs.readdirSync(base).find((name) => name.endsWith('.tgz'));
  const { packages } = JSON.parse(fs.readFileSync(join(PROJECT, 'package-lock.json'), 'utf8'));
  const tools = ['@biomejs/biome', 'typescript'].map((name) => `${name}@${packages[`node_modules/${name}`].version}`);
  await execa('npm', ['install', '-D', '--no-audit', '--no-fund', `../${tarball}`, ...tools], { cwd: template });
});

/** A project with one old type error and a remote, in a folder whose name is awkward for shells. */
async function createProject({ bins, format = [] }) {
  const home = fs.mkdtempSync(join(base, 'home-'));
  const root = join(home, 'José & co');
  fs.cpSync(template, root, { recursive: true, verbatimSymlinks: true });
  write(home, { '.gitconfig': '[user]\nname = Test\nemail = test@example.com\n[init]\ndefaultBranch = main\n' });
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => SYSTEM_VARIABLES.test(name))),
    PATH: [...bins, process.env.PATH].join(delimiter),
    HOME: home,
    USERPROFILE: home,
    LOCALAPPDATA: join(home, 'local'),
    CLAUDE_PROJECT_DIR: root,
    NODE_OPTIONS: '--pending-deprecation',
  };
  const outputs = [];
  const run = async ([program, ...args], input = '') => {
    const result = await execa(program, args, { cwd: root, env, extendEnv: false, input, all: true, reject: false });
    outputs.push(result.all);
    return { code: result.exitCode, output: result.all, stdout: result.stdout };
  };
  const must = async (...command) => {
    const { code, output, stdout } = await run(command);
    if (code !== 0) throw new Error(`${command.join(' ')} exited with ${code}:\n${output}`);
    return stdout;
  };
  const read = (name) => fs.readFileSync(join(root, name), 'utf8');
  const fire = async (event, payload = {}) => {
    const [{ command }] = JSON.parse(read('.claude/settings.json')).hooks[event][0].hooks;
    const shell = WINDOWS ? ['powershell', '-NoProfile', '-Command'] : ['sh', '-c'];
    const input = JSON.stringify({ session_id: 'session', cwd: root, hook_event_name: event, ...payload });
    return (await run([...shell, command], input)).output;
  };

  await must('git', 'init', '--quiet', ...format);
  await must('git', 'init', '--quiet', '--bare', ...format, join(home, 'origin.git'));
  await must('git', 'remote', 'add', 'origin', join(home, 'origin.git'));
  for (const files of [{ 'src/old.ts': TYPE_ERROR }, { 'src/index.ts': CLEAN }]) {
    write(root, files);
    await must('git', 'add', '--all');
    await must('git', 'commit', '--quiet', '-m', 'Start');
  }
  await must('git', 'push', '--quiet', '--set-upstream', 'origin', 'main');
  const hookwright = (...args) => must('node', 'node_modules/hookwright/bin/hookwright.js', ...args);
  return { root, outputs, run, must, read, fire, hookwright, write: (files) => write(root, files) };
}

async function agentWorks({ root, fire, read, write, hookwright }, expect) {
  expect(await fire('SessionStart', { source: 'startup' })).toContain('Branch main');
  for (const [tool_name, command] of [
    ['Bash', 'rm -rf .git'],
    ['PowerShell', 'Remove-Item -Recurse -Force .git'],
  ]) {
    expect(await fire('PreToolUse', { tool_name, tool_input: { command } })).toContain('"deny"');
  }
  const call = async (tool_name, tool_input, effect) => {
    const payload = { tool_name, tool_input, tool_use_id: randomBytes(4).toString('hex') };
    expect(await fire('PreToolUse', payload)).toBe('');
    effect();
    return fire('PostToolUse', payload);
  };
  const edit = (name, content) =>
    call('Write', { file_path: join(root, name), content }, () => write({ [name]: content }));

  await edit('src/agent.ts', TYPE_ERROR);
  const atStop = await fire('Stop');
  expect([atStop.includes('"block"'), atStop.includes('src/agent.ts')], atStop).toEqual([true, true]);
  await edit('src/agent.ts', UNFORMATTED);
  expect(read('src/agent.ts')).toBe(CLEAN);
  expect(await fire('Stop', { stop_hook_active: true })).not.toContain('"block"');

  write({ 'draft.txt': 'Mine\n' });
  await call('Bash', { command: 'make tidy' }, () => fs.rmSync(join(root, 'draft.txt')));
  await hookwright('undo', '--yes');
  expect(read('draft.txt')).toBe('Mine\n');
  fs.rmSync(join(root, 'draft.txt'));
}

async function gitWorks({ run, must, read, write }, expect) {
  const commit = async (files) => {
    write(files);
    await must('git', 'add', '--all');
    return run(['git', 'commit', '--quiet', '-m', 'Change']);
  };
  const refusal = (cause) => ({ code: 1, output: expect.stringContaining(cause) });
  expect(await commit({ 'src/new.ts': TYPE_ERROR })).toMatchObject(refusal('src/new.ts'));
  const token = ['ghp', randomBytes(60).toString('base64').replace(/\W/g, '').slice(0, 36)].join('_');
  expect(await commit({ 'src/new.ts': `export const token = "${token}";\n` })).toMatchObject(refusal('GitHub'));

  write({ 'src/new.ts': UNFORMATTED });
  await must('git', 'add', '--all');
  write({ 'src/index.ts': 'not staged, and not valid\n' });
  await must('git', 'commit', '--quiet', '-m', 'Change');
  expect(`${await must('git', 'show', 'HEAD:src/new.ts')}\n`).toBe(CLEAN);
  await must('git', 'push', '--quiet');
  expect(read('src/index.ts')).toBe('not staged, and not valid\n');

  write({ 'src/index.ts': TYPE_ERROR });
  await must('git', 'commit', '--quiet', '--all', '--no-verify', '-m', 'Unchecked');
  expect(await run(['git', 'push', '--quiet'])).toMatchObject(refusal('src/index.ts'));
}

for (const platform of PLATFORMS) {
  test.runIf(platform.bins.every((bin) => fs.existsSync(bin))).concurrent(platform.name, async ({ expect }) => {
    const project = await createProject(platform);
    const { must, hookwright, read, outputs } = project;
    expect(await must('node', '--version')).toContain(platform.node ?? 'v');
    expect(await must('git', '--version')).toContain(platform.git ?? 'git');
    const [start, config] = [await must('git', 'rev-parse', 'HEAD'), read('.git/config')];

    const { commits } = JSON.parse(await hookwright('rehearse', '--commits', '1', '--json'));
    expect(commits.map(({ verdict }) => verdict)).toEqual(['passed']);
    await hookwright('init', '--yes');
    await must('git', 'add', '--all');
    await must('git', 'commit', '--quiet', '-m', 'Add hookwright');
    await agentWorks(project, expect);
    await gitWorks(project, expect);
    expect(await hookwright('audit')).toContain('No drift');

    await hookwright('init', '--remove', '--yes');
    expect(await must('git', 'diff', '--name-only', start, '--', ':!src')).toBe('');
    expect(read('.git/config')).toBe(config);
    expect(outputs.filter((output) => /DEP0|Warning:/.test(output))).toEqual([]);
  });
}
