import { join } from 'node:path';
import { expect, test } from 'vitest';
import { configure, expectBlock, gated, untilEnded } from '../../support/git-hooks.ts';
import { BIOME_CONFIG, CLEAN, emptyRepository, TSCONFIG } from '../../support/projects.ts';

const FAULTS = {
  crashes: 'kill -SEGV $$',
  'exits with an unknown code': 'exit 101',
  'fails without a word': 'exit 1',
  'prints garbage and exits with 0': 'echo "<html>garbage</html>"',
};

test.each([
  ['biome', { 'biome.json': BIOME_CONFIG, 'package.json': { devDependencies: { '@biomejs/biome': '2' } } }, 'a.ts'],
  ['tsc', { 'tsconfig.json': TSCONFIG, 'package.json': { devDependencies: { typescript: '5' } } }, 'src/a.ts'],
  ['prettier', { '.prettierrc': '{}\n', 'package.json': { devDependencies: { prettier: '3' } } }, 'a.ts'],
  ['ruff', { Makefile: 'lint:\n\truff check\n' }, 'a.py'],
])('%s is no pass when it is missing or broken', (tool, files, source) => {
  const repository = gated(emptyRepository())
    .save(files)
    .stage({ [source]: '\n' });
  expectBlock(repository.commit(), `${tool} could not run: it is not installed`, /Run ".*(install|add)/);
  for (const [fault, line] of Object.entries(FAULTS)) {
    repository.write({ [join(repository.sandbox.bin, tool)]: `#!/bin/sh\n${line}\n` });
    const { code, output } = repository.commit();
    expect(output, fault).toMatch(new RegExp(`${tool} could not run[^]*HOOKWRIGHT_SKIP=${tool}`));
    expect(code, fault).toBe(1);
  }
});

test('a fixer that damages a file and crashes changes nothing', () => {
  const fix = ['sh', '-c', ': >"$1"; kill -KILL $$', 'sh', '{files}'];
  const repository = configure(gated(), { tools: { wrecker: { files: '*.ts', fix } } });
  expectBlock(repository.stage({ 'src/a.ts': CLEAN }).commit(), 'wrecker could not run');
  expect([repository.git('show', ':src/a.ts'), repository.read('src/a.ts')]).toEqual([CLEAN, CLEAN]);
});

test('what a tool with only a fix command reports blocks, also when another fixer runs after it', () => {
  const strict = { files: '*.ts', fix: ['sh', '-c', 'echo "$1:1:1: cannot be repaired"; false', 'sh', '{files}'] };
  const repository = configure(gated(), { tools: { strict } });
  expectBlock(repository.stage({ 'src/a.ts': CLEAN }).commit(), 'cannot be repaired');
});

test('a Biome config that cannot be read blocks, even when it is old', () => {
  const repository = gated().save({ 'biome.json': '{ "linter": 1 }\n' });
  expectBlock(repository.stage({ 'src/a.ts': CLEAN }).commit(), 'biome could not run');
});

test('a timeout ends the step with its children, also those that ignore signals or lost their parent', async () => {
  const repository = gated(emptyRepository());
  const ids = repository.path('../ids');
  const run = `trap '' TERM; (sleep 600 & echo $! >>'${ids}'); env -i sleep 600 & echo $! $$ >>'${ids}'; wait`;
  configure(repository, { git: { 'pre-commit': [{ name: 'stuck', run, timeout: 3 }] } });
  expectBlock(
    repository.stage({ 'a.txt': '' }).commit(),
    'stuck could not run: it timed out after 3 s',
    'raise "timeout"',
  );
  const pids = repository.read(ids).trim().split(/\s+/);
  expect(pids).toHaveLength(3);
  for (const pid of pids) await untilEnded(Number(pid));
});
