import { expect, test } from 'vitest';
import { emptyRepository } from '../../support/projects.ts';

const unattended = (args) => [...args, '--yes', ...(args[0] === 'init' ? ['--no-trial'] : [])];

/** Makes the n-th change of one of the user's files, or of the manifest, go wrong half-way. */
const SABOTEUR = `
const fs = require('node:fs');
let left = Number(process.env.FAIL_AT);
for (const name of /hookwright\\.js$/.test(process.argv[1]) ? ['writeFileSync', 'rmSync'] : []) {
  const real = fs[name];
  fs[name] = (path, ...rest) => {
    if (/\\.hookwright\\/(?!manifest)|\\.lock|\\.git\\/hookwright/.test(path) || left-- !== 0) return real(path, ...rest);
    if (name === 'writeFileSync') real(path, rest[0].slice(0, 10));
    if (process.env.FAULT === 'kill') process.kill(process.pid, 'SIGKILL');
    throw Object.assign(new Error('full'), { code: 'ENOSPC' });
  };
}
require('node:module').syncBuiltinESMExports();`;

function sampleProject() {
  const files = {
    'package.json': { name: 'a' },
    'turbo.json': '{"tasks":{"lint":{"cache":true}}}',
    '.claude/settings.json': '{ "hooks": {} }',
  };
  const repository = emptyRepository().write({
    ...files,
    '.git/hooks/pre-push': '#!/usr/bin/env node\n',
    '../saboteur.cjs': SABOTEUR,
  });
  const sabotaged = (args, FAULT, at) =>
    repository.hookwright(unattended(args), {
      env: { NODE_OPTIONS: `--require=${repository.path('../saboteur.cjs')}`, FAULT, FAIL_AT: String(at) },
    });
  const state = () =>
    Object.fromEntries(
      Object.entries(repository.fingerprint()).filter(([name]) => !name.startsWith('.git/hookwright')),
    );
  return { repository, sabotaged, state };
}

test('killed at any write, init and --remove leave whole files, and the next run finishes the job', () => {
  const { repository, sabotaged, state } = sampleProject();
  const absent = state();
  repository.init();
  const present = state();
  let kills = 0;
  for (let at = 0, killed = true; killed; at++) {
    killed = false;
    for (const [command, goal] of [
      ['--remove', absent],
      ['init', present],
    ]) {
      if (sabotaged([command], 'kill', at).code === null) {
        killed = true;
        kills++;
        const whole = Object.entries(state()).filter(([name]) => !name.endsWith('.hookwright-tmp'));
        expect(whole.filter(([name, content]) => content !== absent[name] && content !== present[name])).toEqual([]);
        expect(repository.hookwright(unattended([command])).code).toBe(0);
      }
      expect(state(), `${command} killed at write ${at}`).toEqual(goal);
    }
  }
  expect(kills).toBeGreaterThan(12);
}, 400_000);

test('a full disk is named, and everything is as it was', () => {
  const { repository, sabotaged, state } = sampleProject();
  for (const command of ['init', '--remove']) {
    const before = state();
    expect(sabotaged([command], 'full', 3)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/could not be written: the disk is full/),
    });
    expect(state()).toEqual(before);
    repository.hookwright(unattended([command]));
  }
});

test('of several runs at once, each installs or steps back, and the result is that of one', async () => {
  const [alone, raced] = [sampleProject(), sampleProject()];
  alone.repository.init();
  const program = new URL('../../../bin/hookwright.js', import.meta.url).pathname;
  const results = await Promise.all(
    [1, 2, 3].map(() => raced.repository.start('node', [program, 'init', '--yes', '--no-trial']).done),
  );
  for (const { code, output } of results) {
    expect(output).toMatch(code === 0 ? /Installed|up to date/ : /another hookwright|changed after the preview/);
  }
  expect(raced.state()).toEqual(alone.state());
});
