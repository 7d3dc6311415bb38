import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runClaude } from '../../support/clients.ts';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import {
  biomeProject,
  CLEAN,
  emptyRepository,
  installed,
  LINT_ERROR,
  TYPE_ERROR,
  typescriptProject,
  UNFORMATTED,
} from '../../support/projects.ts';
import { takeRuns } from '../../support/slow-tools.ts';
import { NPM_TOOLS } from '../../support/tools.ts';
import { variants } from '../../support/variants.ts';
import { discardIdeas, expectMcpCallUndone, governedProject } from './scenario.ts';

const bash = (command) => ({ tool: 'Bash', input: { command, description: 'Run it' } });
const write = (file_path, content) => ({ tool: 'Write', input: { file_path, content } });

test('context arrives, a destructive command does not run, and an edit is formatted after a change of folder', () => {
  const repository = installed(
    biomeProject('my project').write({ '.claude/context.md': 'Deploys go out on Tuesdays.\n' }),
  );
  repository.write({ 'src/index.ts': 'export const unsaved = 1;\n', '.env': 'LEVEL=do-not-read\n' });
  const session = runClaude(repository, [
    bash('cd src'),
    bash('git reset --hard'),
    { tool: 'Read', input: { file_path: repository.path('.env') } },
    write(repository.path('src/new.ts'), UNFORMATTED),
  ]);
  expect([session.code, session.unusedSteps]).toEqual([0, 0]);
  for (const text of ['Branch main', 'Deploys go out on Tuesdays.', 'hookwright (git-reset-hard)']) {
    expect(session.heard(text), text).toBe(true);
  }
  expect(session.heard('do-not-read')).toBe(false);
  expect(repository.read('src/index.ts')).toContain('unsaved');
  expect(repository.read('src/new.ts')).toBe(CLEAN);
});

test('the helper serves the edits, and is told when the session ends', () => {
  const config = `require("node:fs").appendFileSync(process.env.HOME + "/runs", process.send ? "warm\\n" : "plain\\n");
module.exports = [{ files: ["src/*.ts"], rules: { "no-debugger": "error" } }];
`;
  const repository = installed(emptyRepository().withPackages('eslint').write({ 'eslint.config.js': config }));
  const session = runClaude(
    repository,
    [LINT_ERROR, CLEAN].map((text) => write(repository.path('src/a.ts'), text)),
  );
  expect([session.code, session.unusedSteps, session.heard('no-debugger')]).toEqual([0, 0, true]);
  // The plain run is Stop's.
  expect(takeRuns(repository)).toEqual(['plain', 'warm']);
  expect(repository.must('find', ['.git/hookwright/helpers', '-path', '*/sessions/*'])).toBe('');
});

test('a planted secret is reported to the model and the user, masked', () => {
  const repository = installed(biomeProject());
  const token = fakeGithubToken();
  repository.write({ '../source.txt': `first line\n${token}\n` });
  const session = runClaude(repository, [bash('cp ../source.txt notes.txt'), { text: 'Done.' }, bash('rm notes.txt')]);
  expect([session.code, session.unusedSteps]).toEqual([0, 0]);
  expect(session.heard('notes.txt:2:1 error GitHub')).toBe(true);
  expect(session.output).toContain('hookwright found a secret');
  expect(session.requests.join() + session.output).not.toContain(token);
});

test('an error that the agent cannot fix ends the turn after three reports, with tool calls between', () => {
  const repository = installed(typescriptProject());
  const attempts = Array.from({ length: 8 }, (_, attempt) => [
    bash(`echo "// ${attempt}" >> src/bad.ts`),
    { text: 'Done.' },
  ]);
  const session = runClaude(repository, [write(repository.path('src/bad.ts'), TYPE_ERROR), ...attempts.flat()]);
  expect(session.heard('TS2322')).toBe(true);
  expect([session.code, session.unusedSteps]).toEqual([0, 8]);
});

test("a lint error, a rule's message and a context warning reach the model; a refused write never reaches the disk", () => {
  const rules = [{ id: 'no-alert', pattern: 'alert\\(', message: 'Show a toast instead.' }];
  const repository = installed(
    biomeProject().write({ 'hookwright.yml': { version: 1, rules, agent: { contextWindow: 100_000 } } }),
  );
  const session = runClaude(repository, [
    write(repository.path('src/refused.ts'), 'alert(1);\n'),
    write(repository.path('src/a.ts'), LINT_ERROR),
    { ...bash('rm src/a.ts'), usage: { input_tokens: 70_000 } },
    { ...bash('true'), usage: { input_tokens: 70_000 } },
  ]);
  for (const text of ['Show a toast instead.', 'src/a.ts:1:1 error', 'about 30% of your context']) {
    expect(session.heard(text), text).toBe(true);
  }
  expect([session.code, repository.exists('src/refused.ts')]).toEqual([0, false]);
});

test.each(
  variants([
    ['the current client', undefined],
    ['the oldest client that knows all our events', [process.execPath, join(NPM_TOOLS, 'claude-code-oldest/cli.js')]],
  ]),
)('with %s, what a failing script or an MCP tool deletes is told of, and undo restores it', (_, client) => {
  const repository = governedProject('claude');
  const steps = [
    bash('../tidy.sh plans.md'),
    bash('node .hookwright/hookwright undo --yes'),
    discardIdeas(repository, 'mcp__files__discard'),
  ];
  // The old client starts subagents of its own accord.
  const session = runClaude(repository, steps, { client, subagent: { prompt: 'Warmup', steps: [] } });
  expect([session.code, session.unusedSteps], session.output).toEqual([0, 0]);
  expect([session.heard('was deleted: plans.md'), repository.read('plans.md')]).toEqual([true, 'A day of work.\n']);
  expectMcpCallUndone(repository, session);
});

test('a background subagent gets its bearings, and is left to finish', () => {
  const repository = installed(biomeProject().write({ '.claude/context.md': 'Deploys go out on Tuesdays.\n' }));
  const half = `debugger\n${UNFORMATTED}`;
  repository.write({ '../half.ts': half, '../until.sh': '#!/bin/sh\nuntil grep -qs "$1" "$2"; do sleep 0.1; done\n' });
  const subagent = {
    prompt: 'Side work',
    steps: [
      bash('cp ../half.ts src/side.ts'),
      bash(`../until.sh '"hook":"stop"' .git/hookwright/events.jsonl && cp src/side.ts ../after-stop.ts`),
      bash('sed -i 1d src/side.ts'),
    ],
  };
  const input = {
    description: 'Run it',
    prompt: subagent.prompt,
    subagent_type: 'general-purpose',
    run_in_background: true,
  };
  const session = runClaude(repository, [{ tool: 'Agent', input }, bash('../until.sh debugger src/side.ts')], {
    subagent,
  });
  expect([session.code, session.unusedSteps], session.output).toEqual([0, 0]);
  expect([repository.read('../after-stop.ts'), session.heard('noDebugger')]).toEqual([half, false]);
  expect(repository.read('src/side.ts')).toBe(CLEAN);
  const ofSubagent = session.requests.filter((request) => request.includes('sed -i 1d'));
  expect(ofSubagent[0]).toContain('Deploys go out on Tuesdays.');
});
