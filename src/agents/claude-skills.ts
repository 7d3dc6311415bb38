// Claude Code runs the shell commands that are written into a skill as it loads the skill, and not as calls of a tool.
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { isRecord, unique } from '../shared/collections.ts';
import { readText } from '../shared/files.ts';
import { asString, shellCall } from './payload.ts';
import type { Payload, ToolCall } from './types.ts';

/** Newer clients fire this for each such command. An older one would drop every settings file that names it. */
export const SKILL_EVENT = 'PreSkillShellCommand';

const INLINE_COMMAND = /```!([\s\S]*?)```|(?<!\S)!`([^`]+)`/g;
const PLACEHOLDER = /\$ARGUMENTS\[(\d+)\]|\$(\d+)|\$ARGUMENTS|\$\{CLAUDE_SKILL_DIR\}/g;

export function inlineCommands(skill: string): string[] {
  return [...skill.matchAll(INLINE_COMMAND)].map(([, block, span]) => (block ?? span ?? '').trim());
}

/** The commands that a call of the Skill tool, or of an old client's SlashCommand tool, is about to run. */
export function skillCalls({ tool_input: given, cwd }: Payload): ToolCall[] {
  const { skill, command, args } = isRecord(given) ? given : {};
  const line = `${asString(skill ?? command) ?? ''} ${asString(args) ?? ''}`;
  const [, name = '', rest = ''] = /^\s*\/?(\S*)\s*(.*)/s.exec(line) ?? [];
  return skillFiles(name, asString(cwd) ?? '').flatMap((file) => {
    const text = readText(file) ?? '';
    const frontMatter = /^---.*?^---/ms.exec(text)?.[0] ?? '';
    const dialect = /^shell:\s*["']?powershell/m.test(frontMatter) ? 'powershell' : undefined;
    return inlineCommands(filledIn(text, rest.trim(), dirname(file))).map((each) => shellCall(each, dialect));
  });
}

/** Where a skill or a custom command of this name may be: in the project, and among the user's own. */
function skillFiles(name: string, cwd: string): string[] {
  const { CLAUDE_PROJECT_DIR: project = cwd, CLAUDE_CONFIG_DIR: personal = join(homedir(), '.claude') } = process.env;
  return unique([resolve(project, '.claude'), resolve(cwd, '.claude'), resolve(personal)]).flatMap((folder) => [
    join(folder, 'skills', name, 'SKILL.md'),
    join(folder, 'commands', `${name.replaceAll(':', '/')}.md`),
  ]);
}

/** The client puts the arguments in before it looks for commands. */
function filledIn(text: string, args: string, folder: string): string {
  const words = args.match(/"[^"]*"|'[^']*'|\S+/g)?.map((word) => word.replace(/^(["'])(.*)\1$/s, '$2')) ?? [];
  return text.replace(PLACEHOLDER, (placeholder, indexed?: string, short?: string) => {
    const at = indexed ?? short;
    if (at !== undefined) return words[Number(at)] ?? placeholder;
    return placeholder === '$ARGUMENTS' ? args : folder.replaceAll('\\', '/');
  });
}
