import { describe, expect, test } from 'vitest';
import { startSession } from '../../support/agent-session.ts';
import { emptyRepository, installed } from '../../support/projects.ts';

function ofAnotherUser(path = '.') {
  const repository = installed(emptyRepository().write({ 'notes.txt': 'Hello\n' }));
  repository.git('config', 'core.fsmonitor', 'touch "$HOME/ran"; false');
  repository.write({ 'notes.txt': 'Changed\n' }).must('chown', ['-R', '1234', path]);
  return { repository, hasRun: () => repository.exists(`${repository.sandbox.home}/ran`) };
}

// Only root can give files away.
describe.runIf(process.geteuid?.() === 0)("another user's repository", () => {
  test.each(['.', '.git'])('every command refuses it as git does, when that user owns %s', (path) => {
    const { repository, hasRun } = ofAnotherUser(path);
    const commands = ['check --all', 'scan', 'audit', 'init --yes', 'rehearse', 'undo --list', 'run pre-commit', 'fix'];
    for (const command of commands) {
      const { code, output } = repository.hookwright(command.split(' '));
      expect([code, output], command).toEqual([2, expect.stringContaining(`safe.directory ${repository.root}\n`)]);
    }
    expect(hasRun()).toBe(false);
  });

  test("an agent is still guarded there, and the owner's commands never run", () => {
    const { repository, hasRun } = ofAnotherUser();
    const session = startSession(repository);
    expect(JSON.stringify(session.bearings)).toContain('safe.directory');
    expect(JSON.stringify(session.begin('Bash', { command: 'git push --force origin main' }).reply)).toContain(
      '"deny"',
    );
    expect(JSON.stringify(session.begin('Bash', { command: 'make' }).reply ?? '')).not.toContain('"deny"');
    session.write('new.txt', 'text\n');
    expect(session.stop()?.decision).toBeUndefined();
    expect(hasRun()).toBe(false);
  });

  test('safe.directory lets everything work', () => {
    const { repository } = ofAnotherUser();
    const trusting = ['-c', `safe.directory=${repository.root}`];
    expect(repository.run('git', [...trusting, 'commit', '-am', 'Change'])).toMatchObject({ code: 0 });
    repository.git('config', '--global', 'safe.directory', repository.root);
    expect(repository.hookwright(['check', '--all'])).toMatchObject({ code: 0 });
  });
});
