import { describe, expect, test } from 'vitest';
import { filesOnDisk, foldersOf } from '../../../src/project/folders.ts';
import { oxlint } from '../../../src/tools/definitions/oxlint.ts';
import { ultraciteCommands } from '../../../src/tools/definitions/ultracite.ts';
import { check, filesFoundWith, oddNames, projectWith, testTool } from './harness.ts';

const GOOD = 'export const one = 1;\n';
const BAD = `debugger;\n${GOOD}`;

function commandsIn(repository, args) {
  return ultraciteCommands(args, [foldersOf(filesOnDisk(repository.root))('')], (word) => repository.exists(word));
}

describe('a call is read as the commands that it starts', () => {
  const WRAPPED = ['biome', 'eslint', 'oxlint', 'oxfmt', 'prettier', 'stylelint'];
  const RECORDER = '#!/bin/sh\necho "${0##*/} $*" >> started\n';
  /** Our passes add these themselves. */
  const LENIENCE = / --(?:no-errors?-on-unmatched\S*|ignore-unknown|allow-empty-input)/;

  test.each([
    ['biome.jsonc', 'check --error-on-warnings'],
    ['biome.json eslint.config.mjs', 'fix --unsafe src'],
    ['oxlint.config.ts', 'check --type-aware --type-check'],
    ['.oxlintrc.json', 'fix --tsconfig tsconfig.json src/a.ts'],
    ['eslint.config.mjs .oxlintrc.json', 'check --max-warnings 0'],
    ['eslint.config.mjs', 'fix --unsafe src src/a.css'],
    ['eslint.config.mjs', 'check -- src/a.ts'],
  ])('with %s: %s', (configs, line) => {
    const files = [...configs.split(' '), 'tsconfig.json', 'src/a.ts', 'src/a.css'].map((name) => [name, '{}\n']);
    const recorders = WRAPPED.map((name) => [`node_modules/.bin/${name}`, RECORDER]);
    const config = {
      ...Object.fromEntries([...files, ...recorders]),
      'package.json': { devDependencies: { stylelint: '*' } },
    };
    const repository = projectWith({ packages: ['ultracite'], programs: ['node22'], config });
    repository.must('node_modules/.bin/ultracite', line.split(' '));
    const started = repository.read('started').trim().split('\n');
    const read = commandsIn(repository, line.split(' ')).map((words) => words.join(' '));
    expect(read.sort()).toEqual(started.map((each) => each.replace(LENIENCE, '').replace(/ \.\/$/, ' .')).sort());
  });

  test('its other commands check nothing, and without a config it cannot be read', () => {
    const repository = projectWith({});
    expect(commandsIn(repository, ['doctor'])).toEqual([]);
    expect(commandsIn(repository, ['check'])).toBeUndefined();
  });
});

const project = testTool(
  'oxlint',
  {
    programs: ['node22'],
    packages: ['ultracite', 'oxlint', 'oxfmt', 'oxlint-tsgolint'],
    config: {
      'package.json': { name: 'sample', type: 'module' },
      'oxlint.config.ts': 'import core from "ultracite/oxlint/core";\n\nexport default { extends: [core] };\n',
      'oxfmt.config.ts': 'export { default } from "ultracite/oxfmt";\n',
    },
    file: 'src/a.ts',
    good: GOOD,
    bad: BAD,
    finds: ['1 no-debugger'],
    unfixed: 'export const one=1\n',
    broken: { 'oxlint.config.ts': 'export default {\n' },
  },
  'its presets for Oxlint and Oxfmt',
);

test('each tool runs once, also on files with odd names', () => {
  const repository = project();
  expect(filesFoundWith('no-debugger', repository, oddNames('ts'), BAD)).toEqual(oddNames('ts').sort());
  expect(check(repository, './-a.ts').ran).toEqual(['oxlint', 'oxfmt', 'secrets']);
});

test('with its flags, the linter finds the type error that Ultracite finds', () => {
  const args = ['check', '--type-aware', '--type-check', 'src'];
  const repository = project({ 'tsconfig.json': { include: ['src'] }, 'src/a.ts': 'export const one: number = "";\n' });
  const real = repository.run('node_modules/.bin/ultracite', args);
  expect(real).toMatchObject({ code: 1, output: expect.stringContaining('TS2322') });

  const [[program, ...words]] = commandsIn(repository, args);
  const output = repository.run(`node_modules/.bin/${program}`, ['--format=json', ...words], {
    env: { PATH: `${repository.path('node_modules/.bin')}:${repository.sandbox.env.PATH}` },
  });
  const [{ read }] = oxlint.check({ flags: [] });
  expect(read(output)).toMatchObject([{ file: 'src/a.ts', line: 1, rule: expect.stringContaining('TS2322') }]);
});
