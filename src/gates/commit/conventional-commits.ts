import { resolve } from 'node:path';
import type { Outcome } from '../../checks/types.ts';
import type { Config } from '../../config/schema/config.ts';
import type { Checkout } from '../../git/checkout.ts';
import { askGit } from '../../git/git.ts';
import { readText } from '../../shared/files.ts';
import { splitLines } from '../../shared/text.ts';

export const CONVENTIONAL_COMMITS = 'conventional-commits';
const TYPES = ['feat', 'fix', 'docs', 'style', 'refactor', 'perf', 'test', 'build', 'ci', 'chore', 'revert'];
const WRITTEN_BY_GIT = /^(?:Merge |Revert "|Reapply "|(?:fixup|squash|amend)! |Squashed commit of)/;

export async function checkCommitMessage(checkout: Checkout, config: Config, file: string): Promise<Partial<Outcome>> {
  const configured = await askGit(checkout, ['config', 'core.commentChar']);
  const mark = configured && configured !== 'auto' ? configured : '#';
  const message = commitMessageProblem(
    readText(resolve(checkout.root, file)) ?? '',
    config.git.conventionalCommits,
    mark,
    // This is how git tells a hook that it opens no editor.
    process.env.GIT_EDITOR !== ':',
  );
  return {
    ran: [CONVENTIONAL_COMMITS],
    findings: message ? [{ file: '', tool: CONVENTIONAL_COMMITS, rule: '', severity: 'error', message }] : [],
  };
}

/** What is wrong with a commit message, if anything. */
function commitMessageProblem(
  message: string,
  settings: Config['git']['conventionalCommits'],
  commentMark: string,
  edited: boolean,
): string | undefined {
  const { types = TYPES, scopes } = typeof settings === 'object' ? settings : {};
  const all = splitLines(message);
  const scissors = all.findIndex((line) => line.startsWith(commentMark) && line.includes(' >8 '));
  const text = all.slice(0, scissors === -1 ? undefined : scissors).filter((line) => !line.startsWith(commentMark));
  // Without an editor, as in `-m "#12 Fix"`, git keeps what looks like a comment.
  const lines = edited || text.some((line) => line.trim()) ? text : all;
  const start = lines.findIndex((line) => line.trim());
  const subject = lines[start];
  // Git itself refuses an empty message.
  if (subject === undefined || WRITTEN_BY_GIT.test(subject)) return undefined;

  const [, type, scope] = /^([\w-]+)(?:\(([^()]+)\))?!?: \S/.exec(subject) ?? [];
  if (!type) return `"${subject}" is not of the form "type(scope): description". Types: ${types.join(', ')}.`;
  if (!types.includes(type.toLowerCase())) {
    return `"${type}" is not a commit type here. Use one of: ${types.join(', ')}.`;
  }
  const unknown = scopes && scope?.split(/\s*,\s*/).find((each) => !scopes.includes(each));
  if (unknown) return `"${unknown}" is not a scope here. Use one of: ${scopes.join(', ')}.`;
  return lines[start + 1]?.trim() ? 'Leave a blank line between the subject and the body.' : undefined;
}
