import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startSession } from '../../support/agent-session.ts';
import { biomeProject, CLEAN, emptyRepository, installed, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';

const edited = (file_path) => ({ tool_name: 'Edit', tool_input: { file_path, old_string: 'a', new_string: 'b' } });

test('only the edited file is formatted; a deleted, ignored, binary or outside one is skipped', () => {
  const repository = installed(biomeProject().write({ '.gitignore': 'node_modules\nout\n' }), '--claude-only');
  const others = {
    'src/other.ts': UNFORMATTED,
    'out/built.ts': UNFORMATTED,
    '../outside.ts': UNFORMATTED,
    'src/data.ts': `\0\0\0${UNFORMATTED}`,
  };
  const session = startSession(repository.write(others));
  expect(session.write('src/a b.ts', UNFORMATTED)).toBeUndefined();
  expect(repository.read('src/a b.ts')).toBe(CLEAN);
  for (const name of ['src/gone.ts', 'out/built.ts', '../outside.ts', 'src/data.ts']) {
    expect(session.fire('PostToolUse', edited(repository.path(name))), name).toBeUndefined();
  }
  for (const [name, content] of Object.entries(others)) expect(repository.read(name)).toBe(content);
});

test("a file in a worktree is formatted by that worktree's config, with the main checkout's tools", () => {
  const repository = installed(biomeProject(), '--claude-only');
  const worktree = repository
    .worktree('other tree')
    .write({ 'biome.json': { javascript: { formatter: { semicolons: 'asNeeded' } } }, 'src/a.ts': UNFORMATTED });
  repository.fire('PostToolUse', edited(worktree.path('src/a.ts')), { cwd: worktree.path('src') });
  expect(worktree.read('src/a.ts')).toBe('export const value = 1\n');
});

test('new problems are told by file, line and rule, ten at most; old debt is not', () => {
  const repository = installed(biomeProject().write({ 'src/old.ts': LINT_ERROR }), '--claude-only');
  const session = startSession(repository.write({ 'src/mine.ts': LINT_ERROR }));
  for (const name of ['src/old.ts', 'src/mine.ts']) {
    expect(session.write(name, `export const first = 1;\n${LINT_ERROR}`), name).toBeUndefined();
    const { decision, reason } = session.write(name, `${LINT_ERROR}export const same = value == 2;\n`);
    expect([decision, reason.split('\n').length]).toEqual(['block', 2]);
    expect(reason).toMatch(new RegExp(`${name}:3:\\d+ error .*noDoubleEquals`));
  }
  const lines = session.write('src/many.ts', 'debugger;\n'.repeat(13)).reason.split('\n');
  expect([lines.length, lines.at(-1)]).toEqual([12, '… and 3 more']);
});

test('after five failures in a row on one file it stops blocking and tells the user; a clean edit starts anew', () => {
  const session = startSession(installed(biomeProject(), '--claude-only'));
  const replies = Array.from({ length: 7 }, () => session.write('src/a.ts', LINT_ERROR));
  expect(replies.map((reply) => reply?.decision)).toEqual([...Array(5).fill('block'), undefined, undefined]);
  expect(replies[5].systemMessage).toContain('src/a.ts still has errors after 5 edits');
  session.write('src/a.ts', CLEAN);
  expect(session.write('src/a.ts', LINT_ERROR).decision).toBe('block');
});

test('an import is kept, unmentioned, until the edit that uses it, and is due at Stop', () => {
  const linter = { rules: { correctness: { noUnusedImports: { level: 'error', fix: 'safe' } } } };
  const repository = biomeProject()
    .withPrograms('ruff')
    .write({ 'ruff.toml': '', 'lax/biome.json': { root: false, linter } });
  const session = startSession(installed(repository, '--claude-only'));
  const imports = {
    'src/a.ts': 'import { value } from "./index";\n',
    'lax/a.ts': 'import { value } from "../src/index";\n',
    'app.py': 'import os\n',
  };
  for (const [name, content] of Object.entries(imports)) {
    expect(session.write(name, content), name).toBeUndefined();
    expect(repository.read(name)).toBe(content);
  }
  expect(session.stop().reason).toMatch(/src\/a\.ts:1:\d+ error .*noUnusedImports/);
  expect(repository.read('app.py')).not.toContain('import os');
});

test('a tool that is missing is told of once, to the agent and the user', () => {
  const repository = installed(biomeProject(), '--claude-only');
  rmSync(repository.path('node_modules'), { recursive: true });
  const session = startSession(repository);
  expect(session.write('src/a.ts', CLEAN).systemMessage).toMatch(
    /biome could not run: it is not installed.*\n.*npm install/,
  );
  expect(session.write('src/b.ts', CLEAN)).toBeUndefined();
});

test('hooks that run side by side on one file take turns', async () => {
  const slowAppend = ['sh', '-c', 'text=$(cat "$0"); sleep 0.1; printf "%s\\nfixed\\n" "$text" > "$0"', '{files}'];
  const repository = emptyRepository().write({
    'hookwright.yml': { version: 1, tools: { append: { files: '*.txt', fix: slowAppend } } },
  });
  installed(repository, '--claude-only').write({
    'a.txt': 'start\n',
    '../event.json': { hook_event_name: 'PostToolUse', cwd: repository.root, ...edited('a.txt') },
  });
  await Promise.all(
    [1, 2, 3, 4].map(() => repository.start('sh', ['-c', 'node .hookwright/hookwright claude < ../event.json']).done),
  );
  expect(repository.read('a.txt')).toBe(`start\n${'fixed\n'.repeat(4)}`);
});

test('errors that the user has typed into a file meanwhile are not laid on the next edit', () => {
  const repository = installed(biomeProject(), '--claude-only');
  const session = startSession(repository);
  expect(session.write('src/a.ts', 'export const same = 1 == 2;\n').decision).toBe('block');
  repository.write({ 'src/a.ts': LINT_ERROR });
  expect([session.write('src/a.ts', `${LINT_ERROR}export const more = 2;\n`), session.stop()]).toEqual([
    undefined,
    undefined,
  ]);
});
