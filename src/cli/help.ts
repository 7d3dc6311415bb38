import { AGENTS } from '../agents/registry.ts';

export const HELP = `hookwright: the same checks for agents, commits, pushes and CI

Usage: hookwright <command> [options]

  init               Detect the project, show the changes, install the hooks
    --yes              Take the defaults and ask nothing
    --git-only         Only the git hooks and Turborepo
    --claude-only      Only the Claude Code hooks
    --agent <names>    The agents to hook into: ${AGENTS.map(({ name }) => name).join(', ')}
    --dry-run          Show the changes and write nothing
    --manager <name>   Install husky or lefthook, and put the hooks there
    --with <tools>     Install biome, eslint or ruff too
    --no-trial         Skip the trial of the checks at the end
    --statusline       Add a context usage bar to Claude Code, if it has no status line
  --remove           Take out what init put in (--yes, --git-only, --claude-only, --agent, --dry-run)
  rehearse           Replay recent commits through the commit and push checks; changes nothing, needs no init
    --commits <n>      How many (10 by default)
  undo [id] [paths]  Bring back the uncommitted work that an agent's last destructive call took (--yes, --dry-run)
    --list             Show the earlier calls too
  audit              Prove that the hooks fire, and report drift (--fix repairs it; --yes, --dry-run)
  stats              What fired, how often and how slowly
  check [paths]      Run the hooks' checks (--staged, --since <ref>, --all, --fix)
  scan [paths]       Look for secrets only (--staged, --since <ref>, --all)
  fix [paths]        Clear findings with the tools' fixers, then with agents; also fix -- <command>, or a pipe
    --tool, --rule     Only the findings of these tools or rules
    --dry-run          Show the steps and the findings, and change nothing
    --unsafe           Apply the fixes that tools call unsafe too
    --no-agent         Stop after the fixers
    --agent <name>     claude, gemini or codex; --agent-command <line> runs any other
    --yes              Agree to what the agents may cost
    --verify <line>    A command that must pass at the end, such as the tests
    --concurrency <n>, --max-rounds <n>, --max-cost <dollars>, --timeout <seconds>
  explain <command>  What the guard would say to a shell command, and why

Every command takes --cwd <dir>; those that report take --json.
Exit codes: 0 fine, 1 findings, 2 could not do the job.`;
