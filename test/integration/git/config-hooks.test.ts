import { describe, expect, test } from 'vitest';
import { startSession } from '../../support/agent-session.ts';
import { biomeProject, CLEAN, emptyRepository, installed, UNFORMATTED } from '../../support/projects.ts';
import { NEW_GIT } from '../../support/tools.ts';
import { audited } from '../audit/audited.ts';

function define(repository, name, command, ...events) {
  if (command) repository.git('config', `hook.${name}.command`, command);
  for (const event of events) repository.git('config', '--add', `hook.${name}.event`, event);
}

describe.runIf(NEW_GIT)("hooks in git's config", () => {
  test('no probe, trial, rehearsal or snapshot runs them', () => {
    const repository = biomeProject().withPrograms('git2.56').save().save({ 'src/a.ts': CLEAN });
    const log = `${repository.sandbox.home}/ran`;
    const events = ['pre-commit', 'pre-push', 'post-checkout', 'post-index-change', 'reference-transaction'];
    define(repository, 'my.own=hook', 'echo "$PWD ${GIT_INDEX_FILE##*/}" >>"$HOME/ran" #', ...events);

    for (const args of [['rehearse'], ['init', '--yes'], ['audit'], ['check', '--all']]) {
      expect(repository.hookwright(args), args[0]).toMatchObject({ code: 0 });
      expect(repository.exists(log), args[0]).toBe(false);
    }
    const session = startSession(repository);
    session.write('src/b.ts', CLEAN);
    session.stop();
    expect(repository.exists(log)).toBe(false);

    expect(repository.stage({ 'src/c.ts': UNFORMATTED }).commit()).toMatchObject({ code: 0 });
    expect(repository.committed('src/c.ts')).toBe(CLEAN);
    const places = new Set(
      repository
        .read(log)
        .trimEnd()
        .split('\n')
        .map((line) => line.replace(/ ?(?:index)?$/, '')),
    );
    expect([...places]).toEqual([repository.root]);
  });

  test('audit lists them, and reports those that cannot work', () => {
    const repository = installed(
      emptyRepository().withPrograms('git2.56').write({ 'ok.sh': '#!/bin/sh\n', plain: '' }),
    );
    define(repository, 'fine', './ok.sh', 'pre-commit');
    define(repository, 'guarded', 'command -v absent-tool && absent-tool', 'pre-push');
    define(repository, 'cleared', './gone.sh', 'pre-push', '');
    expect(audited(repository)).toMatchObject({ code: 0, found: [] });
    expect(repository.hookwright(['audit']).output).toMatch(/hook\.fine +pre-commit: \.\/ok\.sh/);

    define(repository, 'gone', 'sh scripts/gone.sh', 'pre-push');
    define(repository, 'plain', './plain', 'pre-push');
    define(repository, 'tool', 'absent-tool --all', 'commit-msg');
    define(repository, 'typo', './ok.sh', 'precommit');
    define(repository, 'off', './gone.sh', 'pre-commit');
    repository.git('config', 'hook.off.enabled', 'no');
    expect(audited(repository).found).toEqual([
      'error hook-script-missing .git/config',
      'error not-executable .git/config',
      'warning hook-program-missing .git/config',
      'warning unknown-event .git/config',
      'warning hooks-switched-off .git/config',
    ]);
    expect(audited(repository, [], { CI: 'true' }).found).toEqual([]);

    define(repository, 'half', undefined, 'pre-commit');
    expect(repository.commit(['--allow-empty']).output).toContain('hook.half.command');
    expect(audited(repository).found).toContain('error settings-rejected .git/config');
  });
});

test('audit says when this git ignores a hook in its config', () => {
  const repository = installed(emptyRepository());
  define(repository, 'mine', 'touch "$HOME/ran" #', 'pre-commit');
  repository.commit(['--allow-empty']);
  const hasRun = repository.exists(`${repository.sandbox.home}/ran`);
  expect(audited(repository).found).toEqual(hasRun ? [] : ['warning hooks-switched-off .git/config']);
});
