import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { toJsonSchema } from '@valibot/to-json-schema';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { configSchema } from '../../src/config/schema/config.ts';
import { openRules } from '../../src/rules/judge.ts';
import { commandHelp, HELP } from '../../src/shared/help.ts';
import { TOOLS } from '../../src/tools/registry.ts';
import { PROJECT } from '../support/tools.ts';
import { parseConfig } from './config/layered.ts';

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(PROJECT, 'docs')).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));
const ALL_HELP = `--help ${Object.keys(HELP).map(commandHelp).join()}`;
const read = (name) => readFileSync(join(PROJECT, name), 'utf8');
const blocks = (text, language) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([\\s\\S]*?)^\`\`\``, 'gm'))].map((match) => match[1]);

const prose = (text) => text.replace(/```[\s\S]*?```/g, '');
/** The anchors that GitHub gives to a page's headings. */
const anchorsOf = (text) =>
  [...prose(text).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

/** What the examples extend. */
const EXTENDED = {
  '/repo/node_modules/@acme/policy/hookwright.yml': '',
  '/repo/node_modules/@acme/policy/strict.yml': '',
  '/repo/config/rules.yml': '',
};

function expectValid(text) {
  const { config, error, warnings } = parseConfig(/^version:/m.test(text) ? text : `version: 1\n${text}`, EXTENDED);
  const rules = openRules(config.rules);
  expect([error, warnings, rules.wrongExamples(), rules.failures], text).toEqual([undefined, [], [], []]);
}

describe.each(pages)('%s', (page) => {
  const text = read(page);

  test('its config examples load, and their rules hold on their examples', () => {
    const examples = blocks(text, 'yaml').filter((block) =>
      Object.keys(parse(block)).some((key) => key in configSchema.entries),
    );
    for (const example of examples) expectValid(example);
    expect(blocks(text, 'yml')).toEqual([]);
  });

  test('its commands use only flags that exist', () => {
    const commands = [
      ...blocks(text, 'sh')
        .join('\n')
        .matchAll(/\b(?:hookwright|installer) ((?:(?! -- )[^\n'"#|])*)/g),
    ].map((match) => match[1]);
    const flags = commands.flatMap((command) => command.match(/--[a-z-]+/g) ?? []);
    expect(flags.filter((flag) => !new RegExp(`${flag}\\b`).test(ALL_HELP))).toEqual([]);
  });

  test('its links lead to files and headings that exist', () => {
    const links = [...prose(text).matchAll(/\]\((?!https?:)([^)]+)\)/g)].map((match) => match[1]);
    const broken = links.filter((link) => {
      const [file, anchor] = link.split('#');
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(join(PROJECT, target)) || (anchor && !anchorsOf(read(target)).includes(anchor));
    });
    expect(broken).toEqual([]);
  });
});

test('the README links to every page', () => {
  expect(pages.filter((page) => page !== 'README.md' && !read('README.md').includes(`](${page})`))).toEqual([]);
});

test('the commands page names every command with its flags', () => {
  const rows = read('docs/commands.md').split('\n');
  for (const [name, { options }] of Object.entries(HELP)) {
    const row = rows.find((line) => line.startsWith(`| \`${name}`));
    expect(row, name).toBeDefined();
    const flags = Object.keys(options).map((option) => option.split(' ')[0]);
    for (const flag of flags.filter((each) => !['--cwd', '--json'].includes(each)))
      expect(row).toContain(`\`${flag}\``);
  }
});

test('the checks page names every tool', () => {
  const page = read('docs/checks.md');
  expect(TOOLS.map(({ name }) => name).filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

test('the starter config is valid with its examples switched on', () => {
  const starter = read('templates/hookwright.yml');
  expectValid(starter);
  expectValid(starter.replace(/^# (?=[a-z]+:$| {2})/gm, ''));
});

test('the configuration page names every key of the schema', () => {
  const keys = new Set();
  JSON.stringify(toJsonSchema(configSchema, { typeMode: 'input', errorMode: 'ignore' }), (key, value) => {
    for (const name of key === 'properties' ? Object.keys(value) : []) keys.add(name);
    // The guard's rule ids have a page and a test of their own.
    return key === 'rules' && value.type === 'object' ? undefined : value;
  });
  const page = read('docs/configuration.md');
  expect([...keys].filter((key) => !new RegExp(`\`(?:[\\w.<>-]+\\.)?${key}[.\`]`).test(page))).toEqual([]);
});
