// Goes on under a newer Node, when the one that was started is too old. Node 12 must be able to read this file.
// Generated: "hookwright init" rewrites it.
const { spawnSync } = require('child_process');
const fs = require('fs');
const path = require('path');

const CAUSE = `it needs Node 20.12 or later, this is ${process.version}, and no newer one was found`;
const ADVICE = 'Install one beside it, or set HOOKWRIGHT_NODE to the path of one. The project can keep its own.';

function newerNode(cwd) {
  // On Windows only git knows where its sh is.
  const [program, ...args] = process.platform === 'win32' ? ['git', '-c', 'alias.sh=!sh', 'sh'] : ['/bin/sh'];
  const script = path.join(__dirname, 'find-node');
  const { status, stdout } = spawnSync(program, [...args, script], { cwd, encoding: 'utf8', windowsHide: true });
  return status === 0 ? stdout.trim().split('\n').pop() : undefined;
}

/** Runs a script with our arguments under a newer Node, and gives its exit code. Undefined when there is none. */
function rerun(script, searchFrom) {
  const node = newerNode(searchFrom);
  if (!node) return undefined;
  const env = { ...process.env, HOOKWRIGHT_PROJECT_NODE: process.execPath };
  const { status } = spawnSync(node, [script, ...process.argv.slice(2)], { env, stdio: 'inherit' });
  return status === null ? 1 : status;
}

function reportNoNode(home, [command = 'install', hook = '']) {
  const isAgent = /^(?:claude|codex|copilot|cursor|gemini)$/.test(command);
  if ((isAgent || command === 'git' || command === 'install') && process.env.HOOKWRIGHT === '0') return 0;
  if (command === 'install') addMissingHooks(home);
  // A hook that runs afterwards has nothing to refuse.
  const passes = command === 'install' || (command === 'git' && hook.startsWith('post-'));
  const outcome = passes || isAgent ? 'its checks cannot run' : 'this is refused';
  console.error(`hookwright: ${outcome}: ${CAUSE}.\n${ADVICE}`);
  // To an agent, 2 would mean "refuse every call".
  return passes ? 0 : isAgent ? 1 : 2;
}

/** Gives a new clone hooks, which refuse until there is a Node for them. A later install replaces them. */
function addMissingHooks(home) {
  const root = path.dirname(home);
  if (![path.join(home, 'git-hook'), path.join(root, '.git')].every(fs.existsSync)) return;
  const { status, stdout } = spawnSync('git', ['rev-parse', '--git-common-dir'], { cwd: root, encoding: 'utf8' });
  for (const hook of status === 0 ? ['pre-commit', 'pre-push'] : []) {
    const lines = [
      '# Made by hookwright. "hookwright --remove" takes it out.',
      `[ ! -f .hookwright/git-hook ] || HOOKWRIGHT_HOOK=${hook} . ./.hookwright/git-hook`,
    ];
    const script = `#!/bin/sh\n${lines.map((line) => `${line} # hookwright\n`).join('')}`;
    fs.writeFile(path.resolve(root, stdout.trim(), 'hooks', hook), script, { flag: 'wx', mode: 0o755 }, () => {});
  }
}

/** For the entry script in `home`. Launchers of any age call it, so its name and shape stay. */
exports.launch = (home) => {
  const code = rerun(path.join(home, 'hookwright'), home);
  process.exitCode = code === undefined ? reportNoNode(home, process.argv.slice(2)) : code;
};

/** For the package's own command. */
exports.launchCommand = () => {
  const code = rerun(process.argv[1]);
  if (code === undefined) console.error(`hookwright: ${CAUSE}.\n${ADVICE}`);
  process.exitCode = code === undefined ? 2 : code;
};
