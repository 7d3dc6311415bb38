import fc from 'fast-check';
import { parse as parseToml } from 'smol-toml';
import { describe, expect, test } from 'vitest';
import { planExclusions } from '../../../src/installer/exclusions/plan.ts';
import { EVERYTHING, memoryRepository, NOTHING } from '../../support/memory.ts';
import { findingsOf } from '../audit/reviewed.ts';

const HATCH = '[build-system]\nbuild-backend = "hatchling.build"\n';
const LIBRARY = { name: 'a', version: '1.0.0' };
const SPELLS = { 'lefthook.yml': 'pre-commit:\n  jobs:\n    - run: codespell {staged_files}\n' };
const PRE_COMMIT = { '.pre-commit-config.yaml': 'repos: []' };
const SECRETS = { Makefile: 'scan:\n\tdetect-secrets-hook --baseline .secrets.baseline\n' };
const FILE_FILTER = { path: 'detect_secrets.filters.regex.should_exclude_file', pattern: ['^docs/'] };
const [GIT, CLAUDE] = [{ git: true, agents: {} }, { agents: { claude: true } }];

async function installedIn(files, goal = EVERYTHING) {
  const repository = memoryRepository(files);
  const before = repository.state();
  await repository.reach(goal);
  expect(await repository.reach(goal)).toEqual([]);
  const expectRestored = async () => {
    await repository.reach(NOTHING);
    expect(repository.state()).toEqual(before);
  };
  return { ...repository, expectRestored };
}

/** The project's other files, the file to edit, its text, and what it holds afterwards. */
const EDITS = [
  [{}, '.gitignore', 'dist\r\n', 'dist\r\n/hookwright.local.yml\r\n'],
  [{}, '.gitignore', '*.yml\n!/hook*\n', '!/hook*\n/hookwright.local.yml\n'],
  [{ 'package.json': LIBRARY }, '.gitignore', 'dist\n', '\n/{.hookwright,hookwright.yml,.claude/settings.json}\n'],
  [{ 'package.json': LIBRARY }, '.npmignore', '/.claude/settings.json\n', '\n/hookwright.yml\n'],
  [SPELLS, '.codespellrc', '[codespell]\ncount =\n', 'skip = *.hookwright/*\ncount'],
  [SPELLS, 'setup.cfg', '[a]\nskip = b\n\n[codespell]\nskip:\n  c,\n  d\n', 'skip:\n  *.hookwright/*,c,'],
  [SPELLS, 'pyproject.toml', "[a]\nskip = 'b'\n[tool.codespell]\nskip = 'c'\n", "'*.hookwright/*,c'"],
  [SPELLS, 'pyproject.toml', '[tool.codespell]\nskip = [\n    "c"\n]\n', '[\n    "*.hookwright/*",\n    "c"'],
  [{}, 'pyproject.toml', `${HATCH}[tool.hatch.build.targets.sdist]\nexclude = ["/.hookwright"]\n`, '"/hookwright.yml"'],
  [{}, 'pyproject.toml', `${HATCH}[tool.hatch.build.targets]\nsdist = { include = ["*"] }\n`, '{ exclude = ['],
  [{}, 'pyproject.toml', '[build-system]\nbuild-backend = "maturin"\n', '".hookwright/**"'],
  [{}, 'cspell.config.toml', 'words = []\n', 'ignoreRegExpList = ['],
  [{}, '.cspell.yaml', 'words:\n  - a\n', 'ignoreRegExpList:\n  - /^.*hookwright'],
  [{}, 'cspell.json', '{\n  "files": [],\n  "words": []\n}\n', '/gim"],\n  "words"'],
  [{}, '.ecrc', '{\n  "Exclude": ["docs"]\n}\n', '["docs", "^[.]hookwright/"]'],
  [SECRETS, '.secrets.baseline', `${JSON.stringify({ filters_used: [FILE_FILTER] })}\n`, '"^docs/", "^[.]hookwright/"'],
];

describe.each(EDITS)('%j, %s: %j', (others, path, text, added) => {
  test('gets the entry, and its bytes back', async () => {
    const repository = await installedIn({ ...others, [path]: text });
    expect(repository.read(path)).toContain(added);
    await repository.expectRestored();
  });

  test('keeps an edit that was made in between', async () => {
    const edit = (content) =>
      content.startsWith('{') ? content.replace('{', '{ "mine": 1,') : `# Mine\n${content}# End\n`;
    const repository = await installedIn({ ...others, [path]: text });
    repository.write({ [path]: edit(repository.read(path)) });
    await repository.reach(NOTHING);
    expect(repository.read(path)).toBe(edit(text));
  });
});

test('pyproject.toml in any layout keeps its settings, and gets its bytes back', () => {
  const build = fc.constantFrom(
    '',
    '[tool.hatch.build]\nexclude = []\n',
    '[tool.hatch.build.targets.sdist]\n',
    "[tool.hatch.build.targets.sdist] # exclude = [\nexclude = [ # old\n  'docs', # ]\n]\n",
    '[tool.hatch]\nbuild.targets.sdist.exclude = [ "docs" ]\n',
    '[tool.hatch]\nbuild.targets.sdist.strict-naming = false\n',
    '[tool.hatch.build.targets.sdist.force-include]\n"a" = "b"\n',
  );
  const other = fc.constantFrom(
    '',
    '\n[tool.ruff]\nexclude = ["a"]\n',
    '[x]\ny = """\n[tool.hatch.build.targets.sdist]\n"""\n',
  );
  const property = fc.asyncProperty(build, other, fc.boolean(), fc.boolean(), async (ours, theirs, crlf, isCut) => {
    const whole = HATCH + theirs + ours;
    const text = (isCut ? whole.trimEnd() : whole).replaceAll('\n', crlf ? '\r\n' : '\n');
    const repository = await installedIn({ 'pyproject.toml': text });
    const edited = repository.read('pyproject.toml');
    const [now, then] = [parseToml(edited), parseToml(text)] as Record<string, Record<string, unknown>>[];
    expect(JSON.stringify(now.tool.hatch)).toContain('"/.hookwright"');
    expect([now.x, now.tool.ruff]).toEqual([then.x, then.tool?.ruff]);
    expect(edited).not.toMatch(crlf ? /(?<!\r)\n/ : /\r/);
    await repository.expectRestored();
  });
  return fc.assert(property, { seed: 20, numRuns: 60 });
});

test.each([
  ['a pattern that covers the personal config', { '.gitignore': '*.local.*\n' }],
  ['the very line that we would add', { '.gitignore': '/hookwright.local.yml\n' }],
  ['a private package', { 'package.json': { ...LIBRARY, private: true } }],
  ['a package that lists its files', { 'package.json': { ...LIBRARY, files: ['dist', 'package.json', '*.js'] } }],
  ['a package that shares its config', { 'package.json': { ...LIBRARY, files: ['hookwright.yml'] } }],
  ['Python that is not built', { 'pyproject.toml': '[project]\nname = "a"\n' }],
  ['a private Python package', { 'pyproject.toml': `${HATCH}[project]\nclassifiers = ["Private :: Do Not Upload"]\n` }],
  ['an sdist of listed folders', { 'pyproject.toml': `${HATCH}[tool.hatch.build]\nonly-include = ["src"]\n` }],
  ['a MANIFEST.in of listed folders', { 'setup.py': '', 'MANIFEST.in': 'graft docs\ninclude *.md\n' }],
  ['codespell that passes hidden folders by', { Makefile: 'spell:\n\tcodespell .\n' }],
])('%s needs no entry', async (_, files) => {
  const repository = await installedIn({ '.gitignore': 'hookwright.local.yml\n', ...files }, CLAUDE);
  expect(Object.keys(repository.detect().manifest?.files ?? {})).toEqual(['.claude/settings.json']);
  await repository.expectRestored();
});

test.each([
  [{ 'cspell.config.js': 'export default {};\n' }, 'Add "/^.*hookwright.*$/gim" to its "ignoreRegExpList" by hand.'],
  [{ 'cspell.json': '{ "words": [' }, 'cspell.json cannot be edited safely'],
  [{ '.gitignore': Buffer.from('\ufeffdist\n', 'utf16le') }, 'Add "/hookwright.local.yml" to its lines by hand.'],
  [{ '.pre-commit-config.yaml': '{ "repos": [] }\n' }, 'Add "^[.]hookwright/" to its "exclude" by hand.'],
  [{ Makefile: 'spell:\n\tmisspell -error .\n' }, 'Makefile runs misspell'],
  [SECRETS, "Add --exclude-files '^[.]hookwright/'"],
  [
    {
      'pyproject.toml':
        '[build-system]\nbuild-backend = "poetry.core.masonry.api"\n[tool.poetry]\ninclude = ["*.yml"]\n',
    },
    'narrow its patterns to leave out',
  ],
])('%j stays as it is, with a note', (files, note) => {
  const { insertions, notes } = planExclusions(memoryRepository(files).detect(), 'vendored');
  expect(insertions.filter(({ path }) => path in files)).toEqual([]);
  expect(notes).toEqual([expect.stringContaining(note)]);
});

test.each([
  ['knip', { build: 'tsc', test: 'vitest' }, ['build', 'hookwright', 'prepare', 'test']],
  ['depcheck', { test: 'vitest', build: 'tsc' }, ['test', 'build', 'prepare', 'hookwright']],
  ['knip', { check: 'tsc && hookwright check', test: 'vitest' }, ['check', 'prepare', 'test']],
  ['eslint', { build: 'tsc', test: 'vitest' }, ['build', 'prepare', 'test']],
])('beside %s, the scripts %j become %j', async (tool, scripts, names) => {
  const manifest = { private: true, scripts, devDependencies: { hookwright: '*', [tool]: '*' } };
  const repository = await installedIn({ 'package.json': `${JSON.stringify(manifest, null, 2)}\n` });
  expect(Object.keys(JSON.parse(repository.read('package.json')).scripts)).toEqual(names);
  await repository.expectRestored();
});

describe('a file that several parts share', () => {
  const files = {
    ...PRE_COMMIT,
    'package.json': '{ "name": "a", "version": "1", "files": [".claude"], "scripts": { } }',
  };

  test.each([
    ['git, then Claude', [GIT, CLAUDE]],
    ['Claude, then git', [CLAUDE, GIT]],
    ['both, then git removed', [EVERYTHING, { git: false, agents: {} }]],
  ])('keeps the entries and the layout of each: %s', async (_, [first, second]) => {
    const repository = await installedIn(files, first);
    await repository.reach(second);
    expect(repository.read('.pre-commit-config.yaml')).toContain('exclude: ^[.]hookwright/');
    expect(repository.read('package.json')).toContain('!.claude/settings.json');
    expect(repository.read('package.json').includes('"prepare"')).toBe(second.git !== false);
    await repository.expectRestored();
  });

  test('comes out whole when the exclusion has no record of its own, as earlier versions left it', async () => {
    const repository = await installedIn(PRE_COMMIT);
    const manifest = JSON.parse(repository.read('.hookwright/manifest.json'));
    delete manifest.files['.pre-commit-config.yaml'].exclusions;
    repository.write({ '.hookwright/manifest.json': manifest });
    await repository.expectRestored();
  });
});

test('the manifest gives each exclusion a line', async () => {
  const repository = await installedIn({
    'pyproject.toml': `${HATCH}[tool.hatch.build.targets.wheel]\ninclude = ["/hookwright.yml"]\n`,
  });
  const [sdist, wheel] = ['sdist', 'wheel'].map((target) => `tool.hatch.build.targets.${target}.exclude`);
  expect(JSON.parse(repository.read('.hookwright/manifest.json')).files['pyproject.toml']).toEqual({
    editors: '',
    exclusions: { '/.claude/settings.json': sdist, '/.hookwright': sdist, '/hookwright.yml': `${sdist} ${wheel}` },
  });
  await repository.expectRestored();
});

test('entries that name us are found without the manifest', async () => {
  const repository = await installedIn({ ...SPELLS, 'package.json': LIBRARY });
  repository.write({ '.hookwright/manifest.json': '{' });
  await repository.expectRestored();
});

test('an entry moves when the project gains a setting that it would hide', async () => {
  const repository = await installedIn({ ...SPELLS, 'pyproject.toml': '' });
  repository.write({ 'pyproject.toml': '[tool.codespell]\nskip = "a"\n' });
  await repository.reach(EVERYTHING);
  expect([repository.exists('.codespellrc'), repository.read('pyproject.toml')]).toEqual([
    false,
    '[tool.codespell]\nskip = "*.hookwright/*,a"\n',
  ]);
});

test('audit names a missing exclusion, and passes over one that is no longer needed', async () => {
  const repository = await installedIn({ 'pyproject.toml': HATCH });
  await repository.reach({ agents: { claude: false } });
  const inPyproject = async () => (await findingsOf(repository)).filter(({ file }) => file === 'pyproject.toml');
  expect(await inPyproject()).toEqual([]);
  repository.write({ 'pyproject.toml': HATCH });
  expect(await inPyproject()).toMatchObject([
    {
      id: 'entry-missing',
      problem: expect.stringContaining('"/hookwright.yml"'),
      cost: expect.stringContaining('Python'),
    },
  ]);
});
