interface CommandHelp {
  /** What follows the command's name in the usage line. */
  takes?: string;
  does: string;
  options: Record<string, string>;
  /** Each command line, with what it does. */
  examples: Record<string, string>;
}

const YES = { '--yes': 'Ask nothing' };
const DRY_RUN = { '--dry-run': 'Show the full diff and write nothing' };
const COMMON = { '--cwd <dir>': 'Run in this folder', '--json': 'Print one JSON document' };
const SELECTORS = {
  '--staged': 'What is staged, as a commit would',
  '--since <ref>': 'What has changed since a commit, as a push would',
  '--all': 'Every file',
};

export const HELP: Record<string, CommandHelp> = {
  init: {
    does: 'Detect the project, show the changes, install the hooks',
    options: {
      '--yes': 'Take the defaults and ask nothing',
      ...DRY_RUN,
      '--runtime <where>': "package: commit short launchers. vendored: commit the hooks' code",
      '--local': 'Install for you alone, with nothing to commit',
      '--git-only': 'Only the git hooks and Turborepo',
      '--claude-only': 'Only the Claude Code hooks',
      '--agent <names>': 'The agents to hook into: claude, gemini, codex, copilot, cursor',
      '--manager <name>': 'Install husky or lefthook, and put the hooks there',
      '--with <tools>': 'Install biome, eslint or ruff too',
      '--no-trial': 'Skip the trial of the checks at the end',
      '--statusline': 'Add a context usage bar to Claude Code, if it has no status line',
      ...COMMON,
    },
    examples: {
      'init --yes --runtime package': 'For the team, from the installed package',
      'init --local': "For you, in someone else's project",
    },
  },
  remove: {
    does: 'Take out what init put in; also written --remove',
    options: {
      ...YES,
      ...DRY_RUN,
      '--local': "Only your own installation, never the team's",
      '--git-only': 'Only the git hooks and Turborepo',
      '--claude-only': 'Only the Claude Code hooks',
      '--agent <names>': 'Only the hooks of these agents',
      ...COMMON,
    },
    examples: { '--remove --yes': 'Everything', 'remove --agent codex': "Codex's hooks" },
  },
  rehearse: {
    does: 'Replay recent commits through the checks; changes nothing, needs no init',
    options: { '--commits <n>': 'How many (10 by default)', ...COMMON },
    examples: { 'rehearse --commits 20': 'What the hooks would have done to the last 20' },
  },
  undo: {
    takes: '[id] [paths]',
    does: "Bring back uncommitted work that an agent's call destroyed",
    options: { '--list': 'Show the calls that can be undone', ...YES, ...DRY_RUN, ...COMMON },
    examples: { undo: 'The last destructive call', 'undo --list': 'The earlier ones' },
  },
  audit: {
    does: 'Prove that the hooks fire, and report drift',
    options: { '--fix': 'Repair what can be repaired', ...YES, ...DRY_RUN, ...COMMON },
    examples: { 'audit --fix --yes': 'Repair without asking' },
  },
  stats: {
    does: 'Show what fired, how often and how slowly',
    options: COMMON,
    examples: { 'stats --json': 'The figures, for a script' },
  },
  check: {
    takes: '[paths]',
    does: "Run the hooks' checks by hand or in CI",
    options: { ...SELECTORS, '--fix': 'Write the fixes too', ...COMMON },
    examples: { 'check --since origin/main': 'A branch, in CI', 'check src --fix': 'One folder, with fixes' },
  },
  scan: {
    takes: '[paths]',
    does: 'Look for secrets only',
    options: { ...SELECTORS, ...COMMON },
    examples: { 'scan --all': 'Every file of the project' },
  },
  run: {
    takes: '<hook> [arguments]',
    does: "Run a git hook's checks and steps by hand",
    options: COMMON,
    examples: { 'run pre-commit': 'On what is staged, with fixes', 'run pre-push': 'As for a push of this branch' },
  },
  fix: {
    takes: '[paths] [-- <command>]',
    does: "Clear findings with the tools' fixers, then with agents",
    options: {
      '--tool <names>': 'Only the findings of these tools',
      '--rule <names>': 'Only the findings of these rules',
      '--dry-run': 'Show the steps and the findings, and change nothing',
      '--unsafe': 'Apply the fixes that tools call unsafe too',
      '--no-agent': 'Stop after the fixers',
      '--agent <name>': 'claude, gemini or codex',
      '--agent-command <line>': 'Any other agent',
      '--yes': 'Agree to what the agents may cost',
      '--verify <line>': 'A command that must pass at the end, such as the tests',
      '--concurrency <n>': 'Agents at once',
      '--max-rounds <n>': 'Attempts for each file',
      '--max-cost <dollars>': 'Start no attempt once this is spent',
      '--timeout <seconds>': 'The time for each attempt',
      ...COMMON,
    },
    examples: { 'fix --no-agent': 'Fixers only; costs nothing', 'fix -- cargo clippy': "Any command's findings" },
  },
  explain: {
    takes: '<command>',
    does: 'Show what the guard would say to a shell command, and why',
    options: { '--shell <name>': 'Read it as bash or powershell, whatever it looks like', ...COMMON },
    examples: {
      'explain "git push --force"': 'The command is judged, never run',
      'explain --shell powershell "ri -r .."': 'The same for PowerShell',
    },
  },
  install: {
    does: 'Activate the git hooks in a fresh clone',
    options: {},
    examples: { install: 'What the "prepare" script does' },
  },
};

const EXIT_CODES = 'Exit codes: 0 fine, 1 findings, 2 could not do the job.';

function section(title: string, rows: [string, string][]): string[] {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.length > 0 ? [title, ...rows.map(([term, text]) => `  ${term.padEnd(width)}  ${text}`), ''] : [];
}

export function overview(commands: string[]): string {
  return [
    'hookwright: the same checks for agents, commits, pushes and CI',
    '',
    'Usage: hookwright <command> [options]',
    '',
    ...section(
      'Commands',
      commands.map((name) => [name, HELP[name]?.does ?? '']),
    ),
    '"hookwright <command> --help" has its options and an example.',
    EXIT_CODES,
  ].join('\n');
}

export function commandHelp(name: string): string {
  const { takes, does, options, examples } = HELP[name] as CommandHelp;
  return [
    `${does}.`,
    '',
    ['Usage: hookwright', name, Object.keys(options).length > 0 && '[options]', takes].filter(Boolean).join(' '),
    '',
    ...section('Options', Object.entries(options)),
    ...section(
      Object.keys(examples).length > 1 ? 'Examples' : 'Example',
      Object.entries(examples).map(([line, text]) => [`hookwright ${line}`, `# ${text}`]),
    ),
    EXIT_CODES,
  ].join('\n');
}
