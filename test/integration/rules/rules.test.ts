import { expect, test } from 'vitest';
import { startSession } from '../../support/agent-session.ts';
import { emptyRepository, installed } from '../../support/projects.ts';

const NO_UUID = {
  id: 'no-random-uuid',
  files: 'src/**/*.ts',
  pattern: 'crypto\\.randomUUID\\(',
  message: 'Use v4 from "uuid".',
};
const withRules = (rules, files = {}) =>
  installed(emptyRepository().write({ 'hookwright.yml': { version: 1, rules }, ...files }));
const findingsOf = (result) =>
  JSON.parse(result.stdout).findings.map(({ file, line, rule }) => `${file}:${line} ${rule}`);

test('a rule refuses the write that adds a violation, and again at commit, at Stop and in check', () => {
  const warning = { id: 'no-later', pattern: 'later', message: 'Do it now.', severity: 'warning' };
  const repository = withRules([NO_UUID, warning], { 'src/old.ts': 'const a = crypto.randomUUID();\nconst b = 1;\n' });
  const edit = (old_string, new_string) =>
    repository.fire('PreToolUse', {
      tool_name: 'Edit',
      tool_input: { file_path: repository.path('src/old.ts'), old_string, new_string },
    })?.hookSpecificOutput;
  expect(edit('1', 'crypto.randomUUID()')).toMatchObject({
    permissionDecision: 'deny',
    permissionDecisionReason: expect.stringContaining(
      'src/old.ts:2:11 error Use v4 from "uuid". [rules no-random-uuid]',
    ),
  });
  expect([edit('const a', 'const renamed'), edit('crypto.randomUUID()', 'v4()')]).toEqual([undefined, undefined]);
  expect(edit('1', 'later')).toEqual({
    hookEventName: 'PreToolUse',
    additionalContext: expect.stringContaining('Do it now.'),
  });

  expect(repository.stage({ 'src/old.ts': '// later\nconst a = crypto.randomUUID();\n' }).commit().code).toBe(0);
  const session = startSession(repository);
  session.run('node generate.js', { 'src/new.ts': 'crypto.randomUUID();\n' });
  expect(repository.stage({ 'src/new.ts': 'crypto.randomUUID();\n' }).commit()).toMatchObject({
    code: 1,
    output: expect.stringContaining('no-random-uuid'),
  });
  expect(session.stop().reason).toContain('src/new.ts:1:1');
  expect(findingsOf(repository.hookwright(['check', '--since', 'HEAD', '--json']))).toEqual([
    'src/new.ts:1 no-random-uuid',
  ]);
  expect(findingsOf(repository.hookwright(['check', '--all', '--json']))).toContain('src/old.ts:2 no-random-uuid');
});

test('check verifies the examples', () => {
  const repository = withRules([
    { ...NO_UUID, examples: { good: 'v4()', bad: ['crypto.randomUUID()', 'randomUUID()'] } },
  ]);
  expect(repository.hookwright(['check'])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('lets its bad example pass: "randomUUID()"'),
  });
});

test('a bad or runaway expression is reported by id, holds up no write, and passes no commit', () => {
  const rules = [
    { id: 'unclosed', pattern: '(', message: 'x' },
    { id: 'runaway', pattern: '(a+)+$', message: 'x' },
    NO_UUID,
  ];
  const repository = withRules(rules);
  const content = `${'a'.repeat(60)}!\n`;
  const reply = repository.fire('PreToolUse', {
    tool_name: 'Write',
    tool_input: { file_path: repository.path('a.txt'), content },
  });
  expect(reply.hookSpecificOutput.permissionDecision).toBeUndefined();
  expect(reply.systemMessage).toMatch(/rule unclosed .*bad expression[\s\S]*rule runaway .*took more than/);
  expect(repository.stage({ 'a.txt': content }).commit()).toMatchObject({
    code: 1,
    output: expect.stringContaining('rule runaway'),
  });
});
