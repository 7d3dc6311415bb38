import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dependingOnPackage } from '../../support/packed.ts';
import { emptyRepository, installed } from '../../support/projects.ts';
import { PWSH, PWSH_ENV } from '../../support/tools.ts';
import { variants } from '../../support/variants.ts';

const POSIX_SHELLS = ['/bin/sh', '/bin/bash', '/bin/zsh'].filter(existsSync);
const POWERSHELLS = PWSH ? [PWSH] : [];
const SECRET_FILE = 'é ✓ 😀/.env';
/** The settings file, its event, and the agent's way to read a file. */
const AGENTS = {
  claude: ['.claude/settings.json', 'PreToolUse', { tool_name: 'Read' }],
  gemini: ['.gemini/settings.json', 'BeforeTool', { tool_name: 'read_file' }],
  copilot: ['.github/hooks/hookwright.json', 'PreToolUse', { tool_name: 'Read' }],
  cursor: ['.cursor/hooks.json', 'preToolUse', { tool_name: 'Read', cursor_version: '3.0.0' }],
};

const project = () =>
  emptyRepository("José's [1] $app").write({ 'src/a.txt': '', '.gitignore': '.env\nnode_modules\n' });

function commandOf(repository, agent, file = AGENTS[agent][0]) {
  const [entry] = JSON.parse(repository.read(file)).hooks[AGENTS[agent][1]];
  return entry.powershell ?? entry.command ?? entry.hooks[0].command;
}

function readingSecret(place, agent) {
  const [, hook_event_name, fields] = AGENTS[agent];
  const path = place.write({ [SECRET_FILE]: 'PASSWORD=hunter2\n' }).path(SECRET_FILE);
  return JSON.stringify({ hook_event_name, cwd: place.root, ...fields, tool_input: { file_path: path, path } });
}

function runIn(shell, place, command, { env, ...options }) {
  // As on Windows, the output of a program is not taken for UTF-8.
  const inOldCodePage = `[Console]::OutputEncoding = [Text.Encoding]::GetEncoding(850); ${command}`;
  const args = shell === PWSH ? ['-NoProfile', '-Command', inOldCodePage] : ['-c', command];
  return place.run(shell, args, { cwd: 'src', env: { ...PWSH_ENV, ...env }, ...options });
}

/** A PATH with neither Node nor sh. */
function onlyGit(repository) {
  const folder = join(repository.sandbox.base, 'only-git');
  mkdirSync(folder);
  // The script that starts PowerShell here needs dirname.
  for (const name of ['git', 'dirname']) {
    symlinkSync(repository.must('sh', ['-c', `command -v ${name}`]).trim(), join(folder, name));
  }
  return folder;
}

function expectRefusal({ code, stdout, stderr }, label) {
  expect([code, stdout], `${label}: ${stderr}`).toEqual([0, expect.stringContaining(SECRET_FILE)]);
  expect(JSON.stringify(JSON.parse(stdout)), label).toContain('"deny"');
}

test.each(
  variants([
    ['vendored', project, [], Object.keys(AGENTS)],
    ['from the package', () => dependingOnPackage(project()), ['--runtime', 'package'], ['claude']],
    ['for one person', project, ['--local'], ['claude', 'gemini']],
  ]),
)(
  "%s, the entries guard a worktree's subfolder in every shell, with only git on the PATH",
  (_, make, flags, agents) => {
    const repository = installed(make(), '--agent', agents.join(), ...flags);
    const worktree = repository.worktree();
    const env = { PATH: onlyGit(repository), CLAUDE_PROJECT_DIR: worktree.root };
    for (const agent of agents) {
      const isPersonal = agent === 'claude' && flags.includes('--local');
      const command = commandOf(repository, agent, isPersonal ? '.claude/settings.local.json' : undefined);
      for (const shell of [...POSIX_SHELLS, ...POWERSHELLS]) {
        const input = readingSecret(worktree, agent);
        expectRefusal(runIn(shell, worktree, command, { env, input }), `${agent} in ${shell}`);
      }
    }
  },
);

test("Claude Code's entry serves its project from any folder, and Cursor's way to pipe the input", () => {
  const repository = installed(project().write({ 'web/package.json': {} }), '--claude-only');
  const input = readingSecret(repository, 'claude');
  repository.git('init', '-q', 'src/nested');
  const forWeb = commandOf(repository, 'claude', 'web/.claude/settings.json');
  for (const shell of ['/bin/sh', ...POWERSHELLS]) {
    const env = { CLAUDE_PROJECT_DIR: repository.path('web') };
    expectRefusal(runIn(shell, repository, forWeb, { env, input, cwd: 'src/nested' }), shell);
  }
  repository.write({ '../input.json': readingSecret(repository, 'cursor') });
  const piped = `Get-Content -LiteralPath $env:INPUT -Raw | & { $input | ${forWeb} }`;
  for (const shell of POWERSHELLS) {
    const env = { INPUT: repository.path('../input.json') };
    const options = { env: { ...PWSH_ENV, ...env }, cwd: 'web' };
    expectRefusal(repository.run(shell, ['-NoProfile', '-Command', piped], options), 'piped');
  }
});

test('missing scripts are reported, and refuse no call', () => {
  const repository = installed(project(), '--agent', Object.keys(AGENTS).join()).remove('.hookwright');
  const codeOf = (shell, agent, env) => {
    const { code, stderr } = runIn(shell, repository, commandOf(repository, agent), { env, input: '{}' });
    expect(stderr).toContain('.hookwright/agent-hook');
    return code;
  };
  for (const shell of POSIX_SHELLS) {
    expect(Object.keys(AGENTS).map((agent) => codeOf(shell, agent))).toEqual([1, 0, 0, 1]);
  }
  for (const shell of [...POSIX_SHELLS, ...POWERSHELLS]) expect(codeOf(shell, 'claude', { COPILOT_CLI: '1' })).toBe(0);
});

test('a crash that has used the input up still shows as a failure', () => {
  const repository = installed(project(), '--claude-only');
  repository.write({ '../crash.cjs': 'if (require("node:fs").readFileSync(0).length > 0) process.exit(9);' });
  const env = { CLAUDE_PROJECT_DIR: repository.root, NODE_OPTIONS: `--require ${repository.path('../crash.cjs')}` };
  expect(runIn('/bin/sh', repository, commandOf(repository, 'claude'), { env, input: '{}' }).code).toBe(1);
});

test('the entries of the version before the launcher are no drift, and init brings them up to date', () => {
  const repository = installed(project(), '--agent', Object.keys(AGENTS).join(), '--statusline');
  const upToDate = repository.fingerprint();
  for (const [agent, [file]] of Object.entries(AGENTS)) {
    const direct = 'node "${CLAUDE_PROJECT_DIR:-.}/.hookwright/hookwright" claude';
    const viaGit = `node "$(git rev-parse --show-toplevel)/.hookwright/hookwright" ${agent}`;
    const earlier = { claude: `${direct} || [ -n "$COPILOT_CLI" ]`, copilot: `${viaGit}; exit 0` }[agent] ?? viaGit;
    const settings = JSON.parse(repository.read(file), (_, value) =>
      typeof value === 'string' && value.includes('agent-hook') ? earlier : value,
    );
    if (agent === 'claude') {
      settings.statusLine.command = direct;
      settings.hooks.PreToolUse[0].matcher = 'Bash|Read|Grep|Edit|Write|NotebookEdit';
    }
    repository.write({ [file]: `${JSON.stringify(settings, null, 2).replaceAll('|Skill|SlashCommand', '')}\n` });
  }
  const { code, stdout } = repository.hookwright(['audit', '--json']);
  const findings = JSON.parse(stdout).findings.map(({ severity, id }) => `${severity} ${id}`);
  expect([code, findings]).toEqual([0, Array(4).fill('warning older-installation')]);
  repository.init();
  for (const [file] of Object.values(AGENTS)) expect(repository.fingerprint()[file]).toBe(upToDate[file]);
});
