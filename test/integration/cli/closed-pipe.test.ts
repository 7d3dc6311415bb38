import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { gated } from '../../support/git-hooks.ts';
import { biomeProject, LINT_ERROR } from '../../support/projects.ts';
import { PROJECT } from '../../support/tools.ts';

const PROGRAM = join(PROJECT, 'bin/hookwright.js');

/** Runs a program whose reader has gone before it prints anything. */
function unread(repository, [program, ...args], closed = ['stdout']) {
  const child = spawn(program, args, {
    cwd: repository.root,
    env: repository.sandbox.env,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let stderr = '';
  child.stderr.on('data', (piece) => (stderr += piece));
  for (const name of closed) child[name].destroy();
  return new Promise((finish) => child.on('close', (code) => finish({ code, stderr })));
}

test('init finishes its work in silence, and so do the commands that report', async () => {
  const repository = biomeProject().save();
  for (const args of [['init', '--yes', '--git-only'], ['audit'], ['stats'], ['--help'], ['explain', 'ls']]) {
    expect(await unread(repository, ['node', PROGRAM, ...args]), args[0]).toEqual({ code: 0, stderr: '' });
  }
  expect(repository.exists('.git/hooks/pre-commit')).toBe(true);
});

test('a refusal that nobody reads is still one', async () => {
  const repository = gated().stage({ 'src/bad.ts': LINT_ERROR });
  const head = repository.git('rev-parse', 'HEAD');
  const both = ['stdout', 'stderr'];
  expect(await unread(repository, ['node', PROGRAM, 'check', '--staged'])).toEqual({ code: 1, stderr: '' });
  expect((await unread(repository, ['node', PROGRAM, 'nonsense'], both)).code).toBe(2);
  expect((await unread(repository, ['git', 'commit', '-m', 'Change'], both)).code).toBe(1);
  expect(repository.git('rev-parse', 'HEAD')).toBe(head);
});

test('output that is lost for another reason is an error', () => {
  const { code, stderr } = biomeProject().run('sh', ['-c', 'node "$0" --help >/dev/full', PROGRAM]);
  expect(stderr).toMatch(/^hookwright: the output could not be written: ENOSPC.*\nSend it somewhere else.\n$/);
  expect(code).toBe(2);
});
