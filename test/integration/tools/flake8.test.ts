import { expect, test } from 'vitest';
import { flake8 } from '../../../src/tools/definitions/flake8.ts';
import { check, filesFoundWith, fixWith, oddNames, testTool } from './harness.ts';

const BAD = 'X = 1\nprint(y)\n';
const project = testTool('flake8', {
  programs: ['flake8'],
  config: { '.flake8': '[flake8]\nshow-source = true\nstatistics = true\ncount = true\nformat = pylint\n' },
  file: 'app/a.py',
  good: 'X = 1\n',
  bad: BAD,
  finds: ['2 F821'],
  ignoring: { 'setup.cfg': '[flake8]\nextend_exclude =\n  build,\n# Why.\n\n  app\n' },
  broken: { '.flake8': '[flake8]\nmax-line-length = long\n' },
  unparsable: 'def (:\n',
});

test('it checks files with odd names', () => {
  expect(filesFoundWith('F821', project(), oddNames('py'), BAD)).toEqual(oddNames('py').sort());
});

test('it leaves out the files that flake8 itself does not find', () => {
  const names = ['a/b/old/c/d.py', 'docs/conf.py', 'lib/docs/e.py', 'lib/f_pb2.py', 'lib/g.py', 'lib/gen/h.py'];
  const repository = project({ '.flake8': '[flake8]\nexclude = */old/*,./docs,*_pb2.py gen\n' });
  expect(filesFoundWith('F821', repository, names, BAD)).toEqual(['lib/docs/e.py', 'lib/g.py']);
  expect(repository.run('flake8', ['--quiet']).stdout.trim().split('\n')).toEqual(['./lib/docs/e.py', './lib/g.py']);
});

test('--exclude takes the place of the setting', () => {
  const folder = { text: () => '[flake8]\nexclude = a\nextend-exclude = b\n' };
  expect(flake8.excludes(folder, ['--exclude', 'c,d'])).toEqual(['c', 'd', 'b']);
});

test('a plugin that cannot be loaded is no pass', () => {
  const config = '[flake8]\n[flake8:local-plugins]\nextension = X1 = absent:Plugin\n';
  const { code, findings } = check(project({ '.flake8': config, 'a.py': 'X = 1\n' }), 'a.py');
  expect({ code, findings }).toMatchObject({ code: 2, findings: [{ tool: 'flake8', rule: 'could-not-run' }] });
});

test('an import that the next edit may use is marked', async () => {
  const { findings } = await fixWith({ afterEdit: true }, project({ 'a.py': 'import os\n' }), 'a.py');
  expect(findings).toMatchObject([{ rule: 'F401', unused: true }]);
});
