import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { claudeCommand, earlierCommand, launcherCommand } from '../../../src/agents/commands.ts';
import { nativePath } from '../../../src/agents/cursor.ts';
import { isOurHook } from '../../../src/agents/registrations.ts';
import { printReply } from '../../../src/agents/replies.ts';

const LAUNCHES = [{}, { depth: 2 }, { local: true }];

test.each(LAUNCHES)('with %o, what PowerShell reads holds nothing that 5.1 rejects or drops', (launch) => {
  for (const command of [claudeCommand(launch), launcherCommand('cursor', launch)]) {
    const line = command.split('\n').at(-1);
    expect([isOurHook({ command }), line.startsWith('git '), line.includes('"')]).toEqual([true, true, false]);
    expect(line.replace(/'.*'/, '')).not.toMatch(/&&|\|\|/);
  }
});

test.each([
  [
    claudeCommand({ depth: 1 }),
    'node "${CLAUDE_PROJECT_DIR:-.}/../.hookwright/hookwright" claude || [ -n "$COPILOT_CLI" ]',
  ],
  [launcherCommand('cursor', {}), 'node "$(git rev-parse --show-toplevel)/.hookwright/hookwright" cursor'],
  [
    launcherCommand('copilot', { local: true }),
    'node "$(git rev-parse --git-common-dir)/hookwright-local/hookwright" copilot; exit 0',
  ],
  ['make lint', 'make lint'],
])('the earlier form of %j is known', (command, earlier) => {
  expect(earlierCommand(command)).toBe(earlier);
});

test("Cursor's paths on Windows lose the slash before the drive", () => {
  const paths = ['/c:/Users/José', 'C:\\work', '/work', 'src/a.ts'];
  expect(paths.map((path) => nativePath(path, 'win32'))).toEqual(['c:/Users/José', ...paths.slice(1)]);
  expect(nativePath(paths[0], 'linux')).toBe(paths[0]);
});

test('a reply on Windows survives any code page', () => {
  const reply = { reason: 'José\n✓ 😀' };
  expect(printReply(reply, 'win32')).toMatch(/^[ -~]+$/);
  expect(JSON.parse(printReply(reply, 'win32'))).toEqual(reply);
});

test('every script that asks for the version of Node asks for that of package.json', () => {
  const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');
  const [major, minor] = JSON.parse(read('package.json')).engines.node.match(/\d+/g).map(Number);
  for (const path of ['bin/hookwright.js', 'templates/entry.cjs', 'templates/launcher.cjs', 'templates/find-node']) {
    expect(read(path), path).toContain(` ${major * 1000 + minor}`);
  }
});
