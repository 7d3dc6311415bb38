import { expect, test } from 'vitest';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import { emptyRepository, installed } from '../../support/projects.ts';

test('the committed scripts run in a clone that converts line ends, and that is no drift', () => {
  const clone = installed(emptyRepository().write({ 'package.json': { type: 'module' } })).clone(
    'clone',
    '--config',
    'core.autocrlf=true',
  );
  expect(clone.read('hookwright.yml')).toContain('\r\n');
  clone.must('node', ['.hookwright/hookwright', 'install']);
  expect(clone.hookwright(['audit'])).toMatchObject({ code: 0 });
  expect(clone.stage({ 'a.txt': fakeGithubToken() }).commit().output).toContain('a.txt:1:1');
  expect(clone.fire('SessionStart').hookSpecificOutput.additionalContext).toContain('Branch main');
});
