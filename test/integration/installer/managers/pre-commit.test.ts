import { stringify as toToml } from 'smol-toml';
import { describe, expect, test } from 'vitest';
import { stringify as toYaml } from 'yaml';
import {
  commitPartlyStaged,
  expectCommitRefused,
  expectGates,
  expectVerdict,
  roundTrip,
  STEP_FILES,
} from '../../../support/gates.ts';
import { biomeProject, CLEAN, installed, LINT_ERROR } from '../../../support/projects.ts';
import { NEW_GIT } from '../../../support/tools.ts';
import { variants } from '../../../support/variants.ts';
import { audited } from '../../audit/audited.ts';

const YAML = '.pre-commit-config.yaml';
const step = (stage) => ({
  id: stage,
  name: stage,
  entry: `sh step.sh own-${stage}`,
  language: 'system',
  stages: [stage],
  pass_filenames: false,
});
const config = (...hooks) => ({ repos: [{ repo: 'local', hooks }] });
const CONFIG = config(step('pre-commit'), step('pre-push'));
const BOTH_HOOKS = ['install', '-t', 'pre-commit', '-t', 'pre-push'];

function project(program, install, files = { [YAML]: toYaml(CONFIG) }) {
  const repository = biomeProject()
    .withPrograms(program)
    .write({ ...STEP_FILES, ...files });
  if (install) repository.must(program, install);
  return repository;
}

describe.each(variants(['pre-commit', 'prek']))('%s', (program) => {
  test('gates commits and pushes beside the hooks of the project', () => {
    expect(roundTrip(project(program, BOTH_HOOKS), expectGates)).toEqual(['own-pre-commit', 'own-pre-push']);
  });

  test('gates pushes where only its commit hook is installed', () => {
    expect(roundTrip(project(program, ['install']), expectGates)).toEqual(['own-pre-commit']);
  });

  test('runs once when it is activated after us', () => {
    const repository = installed(project(program), '--git-only');
    repository.must(program, BOTH_HOOKS);
    expect(expectGates(repository)).toEqual(['own-pre-commit', 'own-pre-push']);
  });

  test('its own install is enough to gate a fresh clone', () => {
    const clone = installed(project(program), '--git-only').clone().withPackages('@biomejs/biome');
    clone.must(program, ['install']);
    expectCommitRefused(clone);
    expectVerdict(clone.save({ 'src/bad.ts': LINT_ERROR }).push(['origin', 'HEAD:refs/heads/bad']), 'pre-push failed');
  });

  test('checks every pushed ref', () => {
    const repository = installed(project(program, BOTH_HOOKS), '--git-only').withRemote();
    repository.save({ 'src/fine.ts': CLEAN }).git('switch', '--quiet', '-c', 'second');
    repository.save({ 'src/bad.ts': LINT_ERROR }).git('switch', '--quiet', 'main');
    expectVerdict(repository.push(['origin', 'main', 'second']), 'pre-push failed');
  });

  test('keeps the unstaged edit of a file that needs a fix', () => {
    const repository = installed(project(program, ['install']), '--git-only');
    expectVerdict(commitPartlyStaged(repository, { far: true }), 'pre-commit passed');
    repository.git('reset', '--quiet', '--hard', 'HEAD~');
    const beside = commitPartlyStaged(repository, { far: false });
    // From git's config, the manager has put the edit back before we run.
    const isHidden = !repository.read('.git/config').includes('hook-impl');
    expectVerdict(beside, isHidden ? 'pre-commit failed' : 'pre-commit passed');
    expect(beside.output).toContain(isHidden ? 'next to unstaged edits' : 'fixed in the commit only');
  });

  test('leaves a check to its hook, until the project drops it', () => {
    const biome = { id: 'biome', name: 'biome', entry: 'node_modules/.bin/biome check', language: 'system' };
    const repository = installed(project(program, ['install'], { [YAML]: toYaml(config(biome)) }), '--git-only');
    const { code, output } = repository.stage({ 'src/bad.ts': LINT_ERROR }).commit();
    expect([code, output]).toEqual([1, expect.stringContaining("left to the project's own hook: biome")]);
    repository.stage({ [YAML]: repository.read(YAML).replace(biome.entry, 'echo') });
    expectCommitRefused(repository);
  });
});

test('prek.toml', () => {
  const repository = project('prek', BOTH_HOOKS, { 'prek.toml': toToml(CONFIG) });
  expect(roundTrip(repository, expectGates)).toEqual(['own-pre-commit', 'own-pre-push']);
});

describe.runIf(NEW_GIT)("prek in git's config", () => {
  const withNewGit = () => project('prek').withPrograms('git2.56');

  test.each(['before', 'after'])('activated %s us, everything runs once and audit finds nothing', (when) => {
    const repository = withNewGit().save();
    if (when === 'after') repository.init('--git-only');
    repository.must('prek', BOTH_HOOKS);
    if (when === 'before') repository.init('--git-only');
    expect(repository.git('hook', 'list', 'pre-commit')).toContain('prek');
    expect(expectGates(repository.save())).toEqual(['own-pre-commit', 'own-pre-push']);
    expect(audited(repository).found).toEqual([]);
    // Nothing follows when the hooks folder is set aside, or after a run by hand.
    const config = repository.read('.git/config');
    const aside = repository
      .stage({ 'src/a.ts': CLEAN })
      .run('git', ['-c', 'core.hooksPath=/dev/null', 'commit', '-mA']);
    expectVerdict(aside, 'pre-commit passed');
    expect(repository.read('.git/config')).toBe(config);
    expect(repository.stage({ 'src/bad.ts': LINT_ERROR }).run('prek', ['run']).output).toContain('noDebugger');
  });

  test("it runs beside a folder of the project's own hooks", () => {
    const repository = withNewGit().write({ '.githooks/pre-commit': '#!/bin/sh\n' });
    repository.must('prek', BOTH_HOOKS);
    repository.git('config', 'core.hooksPath', '.githooks');
    expect(expectGates(installed(repository, '--git-only'))).toEqual(['own-pre-commit', 'own-pre-push']);
    expect(audited(repository).found).toEqual([]);
  });

  test('its own install is enough to gate a fresh clone', () => {
    const clone = installed(withNewGit(), '--git-only').clone().withPackages('@biomejs/biome');
    clone.must('prek', ['install']);
    expectCommitRefused(clone);
    expectCommitRefused(clone);
    expect(audited(clone).found).toEqual([]);
  });
});
