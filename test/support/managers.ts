import { emptyRepository } from './projects.ts';

/** Each way that git can reach us, set up with the real manager and no pre-push step. Each gives the flags for `init`. */
export const MANAGERS = {
  'plain hooks': () => [],
  Husky(repository) {
    repository.withPackages('husky').must('node_modules/.bin/husky');
    repository.write({ '.husky/pre-commit': 'true\n' });
    return [];
  },
  lefthook(repository) {
    repository.withPrograms('lefthook').write({ 'lefthook.yml': 'pre-commit:\n  jobs:\n    - run: "true"\n' });
    repository.must('lefthook', ['install']);
    return [];
  },
  'pre-commit'(repository) {
    repository.withPrograms('pre-commit').write({ '.pre-commit-config.yaml': 'repos: []\n' });
    repository.must('pre-commit', ['install', '-t', 'pre-commit', '-t', 'pre-push']);
    return [];
  },
  'simple-git-hooks'(repository) {
    repository.write({ 'package.json': { name: 'sample', 'simple-git-hooks': { 'pre-commit': 'true' } } });
    repository.withPackages('simple-git-hooks').must('node_modules/.bin/simple-git-hooks');
    return [];
  },
  'a hooks folder in the project'(repository) {
    repository.write({ '.githooks/pre-commit': '#!/bin/sh\n' }).git('config', 'core.hooksPath', '.githooks');
    return [];
  },
  'a hooks folder outside'(repository) {
    repository.write({ '../hooks/pre-commit': '#!/bin/sh\n' });
    repository.git('config', '--global', 'core.hooksPath', repository.path('../hooks'));
    return [];
  },
  'a local installation under Husky': (repository) => [...MANAGERS.Husky(repository), '--local'],
  'a local installation under lefthook': (repository) => [...MANAGERS.lefthook(repository), '--local'],
};

/** A project with nothing to lint, under a manager, with the git hooks installed. `prepare` runs just before `init`. */
export function managed(manager, prepare = () => {}) {
  const repository = emptyRepository().write({ 'notes.txt': 'Notes\n' });
  const flags = MANAGERS[manager](repository);
  prepare(repository);
  repository.save().init('--git-only', ...flags);
  return repository.save();
}
