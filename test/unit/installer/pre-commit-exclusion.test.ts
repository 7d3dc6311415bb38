import { expect, test } from 'vitest';
import { readConfig } from '../../../src/installer/edit/list.ts';
import { withExclusion, withoutExclusion } from '../../../src/installer/exclusions/pre-commit-pattern.ts';
import { pythonPattern } from '../../../src/usage/read/filters.ts';

const YAML = '.pre-commit-config.yaml';

test.each([
  [YAML, '# Hooks\n---\nrepos: []\n', []],
  [YAML, 'repos: []\r\nexclude: ^docs/ # old\r\n', ['docs/a']],
  [YAML, 'exclude: "^docs/|\\\\.lock$"\nrepos: []\n', ['docs/a']],
  [YAML, 'exclude: |\n  (?x)^(\n    docs/.* # prose\n  )$\nrepos: []\n', ['docs/a']],
  ['prek.toml', '#:schema x\n[[repos]]\nrepo = "local"\n', []],
  ['prek.toml', "exclude = '^docs/'\nrepos = []\n", ['docs/a']],
])('our folder is excluded in %s: %j', (path, text, theirs) => {
  const edited = withExclusion(path, text);
  const exclusion = new RegExp(pythonPattern(String(readConfig(path, edited).exclude)));
  const files = ['.hookwright/checks', 'docs/a', 'src/a'];
  expect(files.filter((file) => exclusion.test(file))).toEqual(['.hookwright/checks', ...theirs]);
  expect(withExclusion(path, edited)).toBe(edited);
  expect(withoutExclusion(edited)).toBe(text);
});

test.each(["exclude: ''\nrepos: []\n", 'exclude: &old ^docs/\nrepos: [{ files: *old }]\n', '{ "repos": [] }\n'])(
  '%j stays as it is',
  (text) => {
    expect(withExclusion(YAML, text)).toBe(text);
  },
);
