import { appendFileSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { logEvent, logFiles, MAX_LOG_BYTES } from '../../../src/events/log.ts';
import { findCheckout } from '../../../src/git/checkout.ts';
import { emptyRepository, installed } from '../../support/projects.ts';

const LOG = '.git/hookwright/events.jsonl';
const RULES = `version: 1
rules:
  - { id: no-todo, pattern: TODO, message: Finish it. }
  - { id: no-hack, pattern: HACK, message: Do it properly. }
`;
const RUN = { kind: 'hook', agent: 'claude', hook: 'stop', decision: 'pass', ms: 1 };

const statsOf = (repository) => JSON.parse(repository.hookwright(['stats', '--json']).stdout);
const bash = (repository, command) => repository.fire('PreToolUse', { tool_name: 'Bash', tool_input: { command } });

test('real hook runs are counted across worktrees, without their text', () => {
  const repository = installed(emptyRepository().write({ 'hookwright.yml': RULES }));
  expect(repository.hookwright(['stats']).stdout).toContain('No hook has run');
  bash(repository, 'echo private-words');
  bash(repository, 'git reset --hard private-words');
  for (const checkout of [repository.worktree(), repository]) {
    checkout.stage({ 'a.js': '// TODO private-words\n' }).commit();
  }

  expect(repository.read(LOG)).not.toContain('private-words');
  expect(statsOf(repository)).toMatchObject({
    hooks: [
      { agent: 'claude', hook: 'before-tool', runs: 2, blocked: 1 },
      { agent: 'git', hook: 'pre-commit', runs: 2, blocked: 2 },
    ],
    rules: [
      { rule: 'no-todo', runs: 2 },
      { rule: 'git-reset-hard', runs: 1 },
    ],
    repeatOffenders: [{ file: 'a.js', runs: 2, rules: ['no-todo'] }],
    neverFired: ['no-hack'],
  });

  rmSync(repository.path(LOG));
  mkdirSync(repository.path(LOG));
  expect(bash(repository, 'git reset --hard').hookSpecificOutput.permissionDecision).toBe('deny');
});

test('times, busy rules and fix attempts are summed up, past torn and foreign lines', () => {
  const repository = emptyRepository();
  const checkout = findCheckout(repository.root);
  for (let ms = 1; ms <= 100; ms++) logEvent(checkout, { ...RUN, ms, decision: 'block', rules: ['busy', 'busy'] });
  appendFileSync(repository.path(LOG), `${JSON.stringify({ ...RUN, v: 2, at: 0 })}\n\0\0\n{"v":1,"at":17`);
  const attempt = { kind: 'fix-attempt', tool: 'biome', strategy: 'direct', ms: 10, costUsd: 0.1 };
  logEvent(checkout, { ...attempt, round: 1, result: 'unchanged' });
  logEvent(checkout, { ...attempt, round: 2, result: 'fixed' });

  expect(statsOf(repository)).toMatchObject({
    hooks: [{ runs: 100, medianMs: 50, p95Ms: 95 }],
    rules: [{ rule: 'busy', runs: 100 }],
    firesAllDay: [{ rule: 'busy' }],
    fixes: {
      byTool: [{ name: 'biome', attempts: 2, fixed: 1, costUsd: 0.2 }],
      byRound: [{ fixed: 0 }, { fixed: 1 }],
      byStrategy: [{ name: 'direct', attempts: 2 }],
    },
  });
  const { stdout } = repository.hookwright(['stats']);
  expect(stdout).toMatch(/^claude stop +100 +100 +50 ms +95 ms +0 +█{12}$/m);
  expect(stdout).toMatch(/^biome +2 +50% +10 ms +\$0\.20 +█{6}$/m);
});

test('the log keeps to its size, and keeps the latest events', () => {
  const repository = emptyRepository();
  const checkout = findCheckout(repository.root);
  const files = Array.from({ length: 50 }, (_, at) => String(at).padEnd(500, 'x'));
  for (let count = 0; count < 700; count++) logEvent(checkout, { ...RUN, files });
  logEvent(checkout, { ...RUN, hook: 'last' });
  for (const file of Object.values(logFiles(checkout))) expect(statSync(file).size).toBeLessThan(MAX_LOG_BYTES + 5000);
  expect(statsOf(repository).hooks.at(-1)).toMatchObject({ hook: 'last', runs: 1 });
});
