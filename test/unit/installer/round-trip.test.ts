import fc from 'fast-check';
import { parse as parseJsonc } from 'jsonc-parser';
import { parse as parseToml } from 'smol-toml';
import { expect, test } from 'vitest';
import { parse as parseYaml, stringify } from 'yaml';
import { EVERYTHING, memoryRepository, NOTHING } from '../../support/memory.ts';

const RUNS = { seed: Number(process.env.SEED ?? 20), numRuns: Number(process.env.RUNS ?? 80) };
const word = fc.constantFrom('lint', 'a b', 'é', '{ "x": [', '// no', '# no', 'npm test', "it's");
const some = (item) => fc.array(item, { maxLength: 3 });
const partly = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });

/** How people's editors save a file. */
const saving = fc.record({ bom: fc.boolean(), crlf: fc.boolean(), finalNewline: fc.boolean() });
const saved = (text, { bom, crlf, finalNewline }) =>
  (bom ? '\ufeff' : '') + (text.replace(/\n$/, '') + (finalNewline ? '\n' : '')).replaceAll('\n', crlf ? '\r\n' : '\n');

/** Prints JSON with each container on one line or several, and for JSONC with comments and trailing commas. */
function jsonText(value, loose = false) {
  return fc
    .tuple(value, fc.constantFrom('  ', '    ', '\t'), fc.infiniteStream(fc.nat(11)))
    .map(([data, indent, dice]) => {
      const print = (node, margin) => {
        if (typeof node !== 'object' || node === null) return JSON.stringify(node);
        const roll = dice.next().value;
        const [open, close] = Array.isArray(node) ? '[]' : '{}';
        const members = Object.entries(node).map(
          ([key, member]) => (open === '[' ? '' : `${JSON.stringify(key)}: `) + print(member, margin + indent),
        );
        const comma = loose && roll % 2 && members.length > 0 ? ',' : '';
        if (roll < 3) {
          return (
            open +
            ['', ' ', loose ? ' /* c */ ' : ''][roll] +
            members.join(', ') +
            comma +
            (roll === 1 ? ' ' : '') +
            close
          );
        }
        const comment = loose && roll > 7 ? ' // why, }' : '';
        const lines = members.map(
          (member, at) => `\n${margin}${indent}${member}${at < members.length - 1 ? ',' : comma}${comment}`,
        );
        return `${open}${lines.join('') || comment}\n${margin}${close}`;
      };
      return print(data, '');
    });
}

function yamlText(value) {
  const options = fc.record({
    indent: fc.constantFrom(2, 4),
    indentSeq: fc.boolean(),
    collectionStyle: fc.constantFrom('any', 'any', 'flow'),
  });
  const [head, tail] = [
    fc.constantFrom('', '---\n', '# top\n\n'),
    fc.constantFrom('', '\n', '# end\n', '  # indented\n'),
  ];
  return fc.tuple(value, options, head, tail).map(([data, style, top, end]) => top + stringify(data, style) + end);
}

function isSubsequence(part, whole) {
  let at = 0;
  for (const char of whole) if (char === part[at]) at++;
  return at === part.length;
}

/** Installs into each generated file, checks the result, and requires that twice equals once and removal restores it. */
function roundTrip(name, texts, check, { files = {}, hooksPath = undefined } = {}) {
  const property = fc.asyncProperty(texts, saving, async (text, how) => {
    const original = saved(text, how);
    const repository = memoryRepository({ ...files, [name]: original }, { hooksPath });
    const before = repository.state();
    await repository.reach(EVERYTHING);
    const edited = repository.read(name);
    check(edited.replace(/^\ufeff/, ''), original.replace(/^\ufeff/, ''));
    expect(edited.startsWith('\ufeff')).toBe(how.bom);
    if (original.includes('\n')) expect(edited).not.toMatch(how.crlf ? /(?<!\r)\n/ : /\r/);
    expect(await repository.reach(EVERYTHING)).toEqual([]);
    await repository.reach(NOTHING);
    expect(repository.state()).toEqual(before);
  });
  return fc.assert(property, RUNS);
}

test('Claude Code settings', () => {
  const group = fc.record(
    { matcher: word, hooks: some(fc.record({ type: fc.constant('command'), command: word })) },
    { requiredKeys: ['hooks'] },
  );
  const hooks = partly({ Stop: some(group), PreToolUse: some(group), Notification: some(group) });
  return roundTrip(
    '.claude/settings.json',
    jsonText(partly({ model: word, hooks, permissions: partly({ allow: some(word) }) })),
    (edited, original) => {
      const [now, then] = [JSON.parse(edited), JSON.parse(original)];
      expect(now.hooks.Stop.slice(0, -1)).toEqual(then.hooks?.Stop ?? []);
      expect({ ...now, hooks: null }).toEqual({ ...then, hooks: null });
      expect(isSubsequence(original, edited)).toBe(true);
    },
  );
});

test('turbo.json', () => {
  const task = partly({ dependsOn: some(word), cache: fc.boolean(), outputs: some(word) });
  const tasks = partly({ build: task, lint: task, 'web#typecheck': task, '//#check-types': task, test: task });
  const config = fc.oneof(fc.record({ tasks }), fc.record({ pipeline: tasks }));
  return roundTrip('turbo.json', jsonText(config, true), (edited, original) => {
    const errors = [];
    const [now, then] = [edited, original].map(
      (text) => Object.values(parseJsonc(text, errors, { allowTrailingComma: true }))[0],
    );
    const expected = Object.entries(then).map(([name, settings]) => [
      name,
      /build|test/.test(name) ? settings : { ...settings, cache: false },
    ]);
    expect([now, errors]).toEqual([Object.fromEntries(expected), []]);
    expect(edited.match(/\/\/ why|\/\* c/g)).toEqual(original.match(/\/\/ why|\/\* c/g));
  });
});

test('package.json', () => {
  const manifest = partly({
    name: word,
    scripts: partly({ prepare: fc.constantFrom('tsc', 'cd a && make', ''), test: word }),
  });
  return roundTrip('package.json', jsonText(manifest), (edited, original) => {
    expect(JSON.parse(edited).scripts.prepare).toContain('.hookwright');
    expect(isSubsequence(original, edited)).toBe(true);
  });
});

const lefthookConfig = partly({
  extends: some(word),
  'pre-commit': partly({ jobs: some(fc.record({ run: word })) }),
  colors: fc.boolean(),
});
const extendsOurs = (parse) => (edited, original) => {
  const then = parse(original) ?? {};
  expect({ ...parse(edited), extends: null }).toEqual({ ...then, extends: null });
  expect([...parse(edited).extends].sort()).toEqual([...(then.extends ?? []), '.hookwright/lefthook.yml'].sort());
};

test('lefthook.yml', () => roundTrip('lefthook.yml', yamlText(lefthookConfig), extendsOurs(parseYaml)));

test('lefthook.jsonc', () => roundTrip('lefthook.jsonc', jsonText(lefthookConfig, true), extendsOurs(parseJsonc)));

test('lefthook.toml', () => {
  const top = fc.constantFrom(
    '',
    '# top\n',
    'extends = []\n',
    'extends = [\n  "a.toml",\n]\n',
    "colors = false\nextends = ['a'] # more\n",
  );
  const tables = fc.constantFrom(
    '',
    '[pre-commit.commands.a]\nrun = "x"\n',
    '[[pre-push.jobs]]\nrun = "extends = ["\n',
  );
  return roundTrip(
    'lefthook.toml',
    fc.tuple(top, tables).map((parts) => parts.join('')),
    extendsOurs(parseToml),
  );
});

test('.pre-commit-config.yaml', () => {
  const repos = some(
    fc.record({ repo: word, hooks: some(partly({ id: word, entry: fc.constant('two\nlines\n'), args: some(word) })) }),
  );
  const config = fc
    .tuple(repos, partly({ ci: partly({ skip: some(word) }) }))
    .map(([list, rest]) => ({ repos: list, ...rest }));
  const check = (edited, original) => {
    const now = parseYaml(edited);
    expect(now.repos.pop().hooks[0].entry).toContain('.hookwright/git-hook');
    // A config in braces has no place for the key.
    const exclude = /^\{/m.test(original) ? undefined : '^[.]hookwright/';
    expect(now).toEqual({ ...parseYaml(original), exclude });
  };
  return roundTrip('.pre-commit-config.yaml', yamlText(config), check);
});

test('a Husky script', () => {
  const line = fc.constantFrom(
    '',
    '# note',
    'npx lint-staged',
    'exit 0',
    'cd web',
    'set -e',
    'if true; then\n  exit 0\nfi',
    'export A="b"',
    '. "$(dirname -- "$0")/_/husky.sh"',
  );
  const script = fc
    .tuple(fc.constantFrom([], ['#!/bin/sh']), fc.array(line, { maxLength: 5 }))
    .map((parts) => parts.flat().join('\n'));
  const check = (edited, original) => {
    const before = edited.slice(0, edited.indexOf('HOOKWRIGHT_HOOK=pre-commit'));
    expect(before).toMatch(/(?:^|\n)$/);
    expect(before).not.toMatch(/exit|cd |npx/);
    expect(isSubsequence(original, edited)).toBe(true);
  };
  return roundTrip('.husky/pre-commit', script, check, { hooksPath: '.husky/_' });
});
