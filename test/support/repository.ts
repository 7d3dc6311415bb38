import { spawn, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { linkPackage, PROJECT, putOnPath } from './tools.ts';

const GIT_CONFIG = '[user]\nname = Test\nemail = test@example.com\n[init]\ndefaultBranch = main\n[gc]\nauto = 0\n';

/** The tests run under the Node and the git that come first on PATH. */
const GIT_FOLDER = process.env.PATH.split(':').find((folder) => fs.existsSync(join(folder, 'git')));

/** A folder with a HOME of its own. Nothing of this machine's environment reaches what runs in it. */
export function createSandbox() {
  const base = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'hookwright-test-')));
  const [home, bin, temp] = ['home', 'bin', 'tmp'].map((name) => join(base, name));
  for (const folder of [home, bin, temp]) fs.mkdirSync(folder);
  fs.writeFileSync(join(home, '.gitconfig'), GIT_CONFIG);
  const PATH = [bin, dirname(process.execPath), GIT_FOLDER, '/usr/local/bin', '/usr/bin', '/bin'].join(':');
  const env = {
    PATH,
    HOME: home,
    TMPDIR: temp,
    LANG: 'C.UTF-8',
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_EDITOR: 'true',
    TURBO_TELEMETRY_DISABLED: '1',
  };
  return { base, home, bin, env, remove: () => fs.rmSync(base, { recursive: true, force: true, maxRetries: 5 }) };
}

/** A real git repository, or one of its worktrees or clones. */
export class Repository {
  sandbox;
  root;

  constructor(sandbox, name = 'project') {
    this.sandbox = sandbox;
    this.root = join(sandbox.base, name);
    fs.mkdirSync(this.root, { recursive: true });
  }

  path(name = '') {
    return resolve(this.root, name);
  }

  /** Objects are written as JSON. A script with a shebang is made executable. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const isText = typeof content === 'string' || Buffer.isBuffer(content);
      fs.mkdirSync(dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), isText ? content : `${JSON.stringify(content, null, 2)}\n`);
      if (String(content).startsWith('#!')) fs.chmodSync(this.path(name), 0o755);
    }
    return this;
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  remove(...names) {
    for (const name of names) fs.rmSync(this.path(name), { recursive: true });
    return this;
  }

  exists(name) {
    return fs.existsSync(this.path(name));
  }

  run(program, args = [], { cwd = '', env = {}, input = '' } = {}) {
    const options = {
      cwd: this.path(cwd),
      env: { ...this.sandbox.env, ...env },
      input,
      encoding: 'utf8',
      timeout: 170_000,
      maxBuffer: 1 << 28,
    };
    const { status: code, stdout, stderr, error } = spawnSync(program, args, options);
    if (error && error.code !== 'EPIPE') throw error;
    return { code, stdout, stderr, output: stdout + stderr };
  }

  /** Starts a program as the leader of its own process group. */
  start(program, args, env = {}) {
    const child = spawn(program, args, {
      cwd: this.root,
      env: { ...this.sandbox.env, ...env },
      detached: true,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (piece) => (output += piece));
    return { pid: child.pid, done: new Promise((finish) => child.on('close', (code) => finish({ code, output }))) };
  }

  /** Runs a program that has to succeed, and gives its output. */
  must(program, args, options) {
    const { code, stdout, output } = this.run(program, args, options);
    if (code !== 0) throw new Error(`${program} ${args.join(' ')} exited with ${code}:\n${output}`);
    return stdout;
  }

  git(...args) {
    return this.must('git', args);
  }

  hookwright(args, options) {
    return this.run('node', [join(PROJECT, 'bin/hookwright.js'), ...args], options);
  }

  init(...flags) {
    return this.must('node', [join(PROJECT, 'bin/hookwright.js'), 'init', '--yes', '--no-trial', ...flags]);
  }

  /** Commits everything, past any hook. */
  save(files = {}, message = 'Save') {
    this.write(files).git('add', '--all');
    this.git('-c', 'core.hooksPath=/dev/null', 'commit', '--no-verify', '--quiet', '--allow-empty', '-m', message);
    return this;
  }

  stage(files) {
    this.write(files).git('add', '--', ...Object.keys(files).map((name) => `:(literal)${name}`));
    return this;
  }

  commit(args = [], options = {}) {
    return this.run('git', ['commit', '--quiet', '-m', 'Change', ...args], options);
  }

  push(args = ['origin', 'HEAD'], options = {}) {
    return this.run('git', ['push', '--quiet', ...args], options);
  }

  /** A file as the last commit has it. */
  committed(name) {
    return this.git('show', `HEAD:${name}`);
  }

  /** Adds a bare `origin` that has the current branch. */
  withRemote() {
    const remote = join(this.sandbox.base, 'origin.git');
    this.git('init', '--quiet', '--bare', remote);
    this.git('remote', 'add', 'origin', remote);
    this.git('push', '--quiet', '--no-verify', '--set-upstream', 'origin', 'HEAD');
    return this;
  }

  clone(name = 'clone', ...flags) {
    const clone = new Repository(this.sandbox, name);
    this.git('clone', '--quiet', ...flags, `file://${this.root}`, clone.root);
    return clone;
  }

  worktree(name = 'worktree') {
    const worktree = new Repository(this.sandbox, name);
    this.git('worktree', 'add', '--quiet', '-b', name.replaceAll(' ', '-'), worktree.root);
    return worktree;
  }

  /** Installs packages of test/tools by linking them, and lists them in package.json. */
  withPackages(...names) {
    const manifest = this.exists('package.json')
      ? JSON.parse(this.read('package.json'))
      : { name: 'sample', private: true };
    for (const { name, version } of names.map((each) => linkPackage(this.path('node_modules'), each))) {
      manifest.devDependencies = { ...manifest.devDependencies, [name]: version };
    }
    const ignored = this.exists('.gitignore') ? this.read('.gitignore') : '';
    return this.write({
      'package.json': manifest,
      '.gitignore': ignored.includes('node_modules') ? ignored : `${ignored}node_modules\n`,
    });
  }

  withPrograms(...names) {
    for (const name of names) putOnPath(this.sandbox.bin, name);
    return this;
  }

  /** Fires the installed Claude Code hook for an event, as the client does, and gives its parsed reply. */
  fire(event, payload = {}, { cwd = this.root, env = {} } = {}) {
    const matches = ({ matcher = '' }) => !payload.tool_name || new RegExp(matcher).test(payload.tool_name);
    const groups = JSON.parse(this.read('.claude/settings.json')).hooks[event].filter(matches);
    const { command } = groups.flatMap((group) => group.hooks).find((hook) => hook.command.includes('.hookwright'));
    const input = JSON.stringify({ session_id: 'session', cwd, hook_event_name: event, ...payload });
    const stdout = this.must('sh', ['-c', command], { cwd, input, env: { CLAUDE_PROJECT_DIR: this.root, ...env } });
    return stdout ? JSON.parse(stdout) : undefined;
  }

  /** The bytes and mode of every file and folder, with git's config and hooks. */
  fingerprint() {
    const state = {};
    const visit = (name) => {
      const stat = fs.lstatSync(this.path(name));
      if (stat.isSymbolicLink()) state[name] = `link ${fs.readlinkSync(this.path(name))}`;
      else if (stat.isFile()) state[name] = `${stat.mode.toString(8)} ${fs.readFileSync(this.path(name), 'latin1')}`;
      else {
        state[name] = 'folder';
        for (const entry of fs.readdirSync(this.path(name))) {
          const skipped = name === '.git' ? !/^(?:config|hook.*)$/.test(entry) : entry === 'node_modules';
          if (!skipped) visit(join(name, entry));
        }
      }
    };
    visit('.');
    return state;
  }
}
