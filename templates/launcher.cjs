// Starts the installed hookwright package. It downloads nothing. Node 12 must be able to read this file.
// Generated: "hookwright init" rewrites it.
const fs = require('fs');
const path = require('path');

// The folder whose package.json names hookwright, and the command that installs it.
const FOLDER = '{folder}';
const INSTALL = '{install}';

const [major, minor] = process.versions.node.split('.').map(Number);
const SCRIPT = `hookwright/${major * 1000 + minor < 20012 ? 'templates/old-node.cjs' : 'dist/launch.cjs'}`;
const ENTRY = `node_modules/${SCRIPT}`;
const root = path.dirname(__dirname);
const read = (file) => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '');

/** The one that all worktrees share. */
function gitFolder() {
  const marker = path.join(root, '.git');
  if (!fs.existsSync(marker) || !fs.statSync(marker).isFile()) return marker;
  const own = path.resolve(root, read(marker).replace('gitdir:', '').trim());
  return path.resolve(own, read(`${own}/commondir`).trim());
}

/** Looks inside one checkout: a copy above it is not the one that the lockfile pins. */
function findIn(top) {
  const project = path.join(top, FOLDER);
  for (let folder = project; ; folder = path.dirname(folder)) {
    const entry = fromPlugAndPlay(folder, project) || path.join(folder, ENTRY);
    if (fs.existsSync(entry)) return entry;
    if (folder.length <= top.length) return undefined;
  }
}

function fromPlugAndPlay(folder, project) {
  if (!fs.existsSync(path.join(folder, '.pnp.cjs'))) return undefined;
  // One unpacked copy needs no map, which is slow to load.
  const unpacked = path.join(folder, '.yarn/unplugged');
  const names = fs.existsSync(unpacked) ? fs.readdirSync(unpacked) : [];
  const copies = names.map((name) => path.join(unpacked, name, ENTRY)).filter(fs.existsSync);
  if (copies.length === 1) return copies[0];
  try {
    const yarn = require(path.join(folder, '.pnp.cjs'));
    const entry = yarn.resolveToUnqualified(SCRIPT, `${project}/`);
    if (entry.includes('.zip')) yarn.setup();
    return entry;
  } catch {
    return undefined;
  }
}

function reportMissing([command = 'install', hook = '']) {
  const advice = `Run "${INSTALL}"${FOLDER && ` in ${FOLDER}/`}, with dev dependencies.`;
  const isAgent = /^(?:claude|codex|copilot|cursor|gemini)$/.test(command);
  const isOff = process.env.HOOKWRIGHT === '0';
  if (isAgent) return tellAgent(command, !isOff && `hookwright is not installed, so its checks are off. ${advice}`);
  if (isOff && (command === 'git' || command === 'install')) return 0;
  if (command === 'install') addMissingHooks();
  // A production install must pass, and a hook that runs afterwards has nothing to refuse.
  const passes = command === 'install' || (command === 'git' && hook.startsWith('post-'));
  console.error(`hookwright is not installed, so ${passes ? 'its checks are off' : 'this is refused'}. ${advice}`);
  return passes ? 0 : 2;
}

/** Gives a production install hooks that refuse. A full install replaces them. */
function addMissingHooks() {
  for (const hook of read(`${__dirname}/git-hook`) ? ['pre-commit', 'pre-push'] : []) {
    const header = '#!/bin/sh\n# Made by hookwright. "hookwright --remove" takes it out. # hookwright\n';
    const start = `[ ! -f .hookwright/git-hook ] || HOOKWRIGHT_HOOK=${hook} . ./.hookwright/git-hook # hookwright\n`;
    fs.writeFile(path.join(gitFolder(), 'hooks', hook), header + start, { flag: 'wx', mode: 0o755 }, () => {});
  }
}

/** Speaks once in a session, and refuses nothing, or the agent could not install. */
function tellAgent(agent, text) {
  let event = {};
  let hookEventName;
  try {
    event = { ...JSON.parse(fs.readFileSync(0, 'utf8').trim()) };
    hookEventName = event.hook_event_name || event.hookEventName;
    const session = event.session_id || event.sessionId || event.conversation_id;
    if (text && hookEventName && session && !isFirstTime(String(session))) text = '';
  } catch {
    // Better to repeat it than to say nothing.
  }
  const reply = text ? { systemMessage: text } : {};
  // At the end of a turn, text for the agent would make it go on.
  if (text && /Start|Tool|Prompt/.test(hookEventName)) {
    reply.hookSpecificOutput = { hookEventName, additionalContext: text };
    // Copilot and Cursor read other keys, and run Claude Code's entries too.
    if (event.timestamp && agent !== 'gemini') reply.additionalContext = text;
    if (event.cursor_version) reply.additional_context = text;
  }
  if (event.cursor_version && /preTool/i.test(hookEventName)) reply.permission = 'allow';
  if (text || reply.permission) console.log(hookEventName ? JSON.stringify(reply) : text);
  return 0;
}

function isFirstTime(session) {
  const file = path.join(gitFolder(), 'hookwright', 'told-sessions');
  if (read(file).split('\n').includes(session)) return false;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.appendFileSync(file, `${session}\n`);
  return true;
}

// A new worktree borrows the main checkout's packages.
const entry = findIn(root) || (path.basename(gitFolder()) === '.git' && findIn(path.dirname(gitFolder())));
if (entry) require(entry).launch(__dirname);
else process.exitCode = reportMissing(process.argv.slice(2));
