import { test } from 'vitest';
import { configure, expectBlock, expectPass, gated, writeSettings } from '../../support/git-hooks.ts';
import { emptyRepository } from '../../support/projects.ts';

test('messages have to be Conventional Commits, except those that git writes', () => {
  const repository = configure(gated(emptyRepository()), { git: { conventionalCommits: true } });
  const commit = (message, options) => repository.run('git', ['commit', '--allow-empty', '-m', message], options);
  expectBlock(commit('Add a thing'), 'type(scope): description');
  expectBlock(commit('feature: add a thing'), '"feature" is not a commit type');
  expectBlock(commit('feat: add\na thing'), 'blank line');
  for (const message of ['feat(api)!: drop v1\n\nWhy.', "Merge branch 'side'", 'fixup! Add a thing']) {
    expectPass(commit(message));
  }
  expectPass(commit('Add a thing', { env: { HOOKWRIGHT_SKIP: 'conventional-commits' } }), 'skipped');

  writeSettings(repository, { git: { conventionalCommits: { types: ['change'], scopes: ['api'] } } });
  expectBlock(commit('change(web): a thing'), '"web" is not a scope');
  expectPass(commit('change(api): a thing'));
});

test('a message that starts with the comment mark is judged, since git keeps it', () => {
  const repository = configure(gated(emptyRepository()), { git: { conventionalCommits: true } });
  expectBlock(repository.run('git', ['commit', '--allow-empty', '-m', '#12 add a thing']), 'type(scope): description');
  repository.write({ '../editor': '#!/bin/sh\nprintf "# A note\\nfix: a thing\\n%s" "$(cat "$1")" >"$1"\n' });
  const env = { GIT_EDITOR: repository.path('../editor') };
  expectPass(repository.stage({ 'a.txt': 'text\n' }).run('git', ['commit', '--verbose'], { env }));
});
