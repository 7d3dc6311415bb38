// The commands in the agents' settings. One text serves sh, PowerShell 7 and Windows PowerShell 5.1.
//
// PowerShell gets to our launcher through a git alias. Git brings an sh on Windows too, starts it at the top of the
// checkout, and hands the input on untouched, so no path passes through PowerShell's code page. An alias holds no double
// quotes, which 5.1 would drop. It is the first command, since Cursor pipes the input into that one.
import { LOCAL_FOLDER, SCRIPTS_FOLDER } from '../shared/paths.ts';
import type { Launch } from './types.ts';

/** The agent's working folder moves; the project variable stays put. VS Code sets none, and starts hooks at the top. */
const PROJECT = '${CLAUDE_PROJECT_DIR:-.}';

/** The same inside an alias, where "." is the top. */
const PROJECT_IN_ALIAS = '${CLAUDE_PROJECT_DIR:-$GIT_PREFIX.}';

/** Any failure becomes 1: dash gives 2 for a missing script, which to an agent means "refuse every call". */
function throughGit(folder: string, name: string): string {
  // With no separators, a variable needs no quotes.
  const unsplit = folder.includes('$') ? 'IFS=; ' : '';
  return `git -c 'alias.hw=!${unsplit}/bin/sh ${folder}/agent-hook ${name} || exit 1' hw`;
}

/** The command for an agent that stays in the checkout. It needs no variable from the agent. */
export function launcherCommand(name: string, { local }: Launch): string {
  return throughGit(local ? `$(git rev-parse --git-common-dir)/${LOCAL_FOLDER}` : SCRIPTS_FOLDER, name);
}

/** The same without the launcher. It needs Node on the PATH, and in PowerShell a path that is all ASCII. */
export function nodeCommand(name: string, { local }: Launch): string {
  const folder = local ? `--git-common-dir)/${LOCAL_FOLDER}` : `--show-toplevel)/${SCRIPTS_FOLDER}`;
  return `node "$(git rev-parse ${folder}/hookwright" ${name}`;
}

/** A personal command is the same in every folder, so that it runs once where two settings files have it. */
function claudeFolder(project: string, { local, depth = 0 }: Launch): string {
  return local
    ? `$(git -C ${project} rev-parse --path-format=absolute --git-common-dir)/${LOCAL_FOLDER}`
    : `${project}/${'../'.repeat(depth)}${SCRIPTS_FOLDER}`;
}

/**
 * The command for Claude Code's settings. Its first line starts Node at once, and is for sh alone: the backticks are
 * nothing to sh, and a line break and a comment to PowerShell. The second is for PowerShell, and for an sh without Node.
 * Copilot runs these entries too, and refuses the call unless they exit with 0.
 */
export function claudeCommand(launch: Launch): string {
  const folder = claudeFolder(launch.local ? `"${PROJECT}"` : PROJECT, launch);
  const inAlias = claudeFolder(launch.depth && !launch.local ? PROJECT_IN_ALIAS : PROJECT, launch);
  return [
    `\`\n#\` node "${folder}/hookwright" claude && exit`,
    `${throughGit(inAlias, 'claude')}; exit \${COPILOT_CLI:+0}`,
  ].join('\n');
}

/** What stood for one of today's commands before there was a launcher. It still works where it did then. */
export function earlierCommand(command: string, isStatusLine = false): string {
  const name = /\/agent-hook (\w+)/.exec(command)?.[1];
  if (!name) return command;
  const direct = /node ".*" claude/.exec(command)?.[0];
  if (direct) return isStatusLine ? direct : `${direct} || [ -n "$COPILOT_CLI" ]`;
  return nodeCommand(name, { local: command.includes(LOCAL_FOLDER) }) + (name === 'copilot' ? '; exit 0' : '');
}
