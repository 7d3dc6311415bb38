import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { skillCalls } from '../../../src/agents/claude-skills.ts';

function callsWith(file, text, tool_input) {
  const base = mkdtempSync(join(tmpdir(), 'skills-'));
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(base, { recursive: true });
  });
  vi.stubEnv('CLAUDE_PROJECT_DIR', base);
  vi.stubEnv('CLAUDE_CONFIG_DIR', join(base, 'personal'));
  mkdirSync(dirname(join(base, file)), { recursive: true });
  writeFileSync(join(base, file), text);
  return skillCalls({ cwd: join(base, 'src'), tool_input });
}

test.each([
  ['.claude/skills/a/SKILL.md', 'Now: !`ls`\n```!\npwd\nid\n```', { skill: 'a' }, ['ls', 'pwd\nid']],
  ['.claude/skills/a/SKILL.md', 'Never run `rm -rf .`, or else!`x`\n```sh\nls\n```', { skill: 'a' }, []],
  ['personal/skills/a/SKILL.md', '!`git $ARGUMENTS`', { skill: 'a', args: 'log -1' }, ['git log -1']],
  ['.claude/commands/a/b.md', '!`cp $1 $ARGUMENTS[0] $5`', { command: '/a:b "x y" z' }, ['cp z x y $5']],
  ['.claude/skills/a/SKILL.md', '!`ls`', { skill: 'other' }, []],
  ['.claude/skills/a/SKILL.md', '!`ls`', null, []],
])('%s with %j, called as %j', (file, text, input, commands) => {
  expect(callsWith(file, text, input).map(({ command }) => command)).toEqual(commands);
});

test('a skill may name PowerShell as its shell', () => {
  const text = '---\nshell: powershell\n---\n!`dir`';
  expect(callsWith('.claude/skills/a/SKILL.md', text, { skill: 'a' })).toMatchObject([{ dialect: 'powershell' }]);
});
