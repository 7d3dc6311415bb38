import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { ASSETS, EVERYTHING, memoryRepository, NOTHING } from '../../support/memory.ts';
import { summaryOf } from '../audit/reviewed.ts';

const NAMES = ['hookwright', 'git-hook', 'checks', 'shell-guard', 'fix'];
const PARTS = { ...ASSETS, scripts: Object.fromEntries(NAMES.map((name) => [name, `// ${name}\n`])) };
const DEPENDS = { private: true, devDependencies: { hookwright: '*' } };
const FROM_PACKAGE = { ...EVERYTHING, runtime: 'package' };
const MANIFEST = '.hookwright/manifest.json';

const written = (repository) => NAMES.filter((name) => repository.exists(`.hookwright/${name}`));
const manifestOf = (repository) => JSON.parse(repository.read(MANIFEST));

describe('vendored', () => {
  test('only the scripts of the installed parts are there, as parts come and go', async () => {
    const repository = memoryRepository();
    await repository.reach({ git: true, agents: {} }, PARTS);
    const gitOnly = repository.read(MANIFEST);
    expect(written(repository)).toEqual(['hookwright', 'git-hook', 'checks']);
    await repository.reach({ agents: { claude: true } }, PARTS);
    expect(written(repository)).toEqual(['hookwright', 'git-hook', 'checks', 'shell-guard']);
    await repository.reach({ agents: { claude: false } }, PARTS);
    expect([written(repository), repository.read(MANIFEST)]).toEqual([['hookwright', 'git-hook', 'checks'], gitOnly]);
  });

  test('audit asks for the code of a setting that is switched on, and names what is no longer needed', async () => {
    const repository = memoryRepository();
    await repository.reach(EVERYTHING, PARTS);
    repository.write({ 'hookwright.yml': 'version: 1\nfix: { afterEdit: true }\n' });
    expect(await summaryOf(repository, { assets: PARTS })).toEqual(['error script-missing .hookwright/fix']);
    await repository.reach(EVERYTHING, PARTS);
    repository.write({ 'hookwright.yml': 'version: 1\n' });
    expect(await summaryOf(repository, { assets: PARTS })).toEqual(['warning script-unneeded .hookwright/fix']);
  });

  test.each([
    ['1.0.0', []],
    ['2.0.0', ['error older-installation .hookwright/manifest.json']],
    ['0.1.0', ['error newer-installation .hookwright/manifest.json']],
  ])('version %s finds an altered script', async (version, others) => {
    const repository = memoryRepository();
    await repository.reach(EVERYTHING, PARTS);
    repository.write({ '.hookwright/checks': '// altered\n' });
    expect(await summaryOf(repository, { assets: { ...PARTS, version } })).toEqual([
      ...others,
      'error script-edited .hookwright/checks',
    ]);
  });

  test("a digest that is not the package's is found, whether or not the script matches it", async () => {
    const repository = memoryRepository();
    await repository.reach(EVERYTHING, PARTS);
    const [real, forged] = ['// checks\n', '// altered\n'].map((text) =>
      createHash('sha256').update(text).digest('hex'),
    );
    repository.write({ [MANIFEST]: repository.read(MANIFEST).replace(real, forged) });
    expect(await summaryOf(repository, { assets: PARTS })).toEqual([`error manifest-damaged ${MANIFEST}`]);
    repository.write({ '.hookwright/checks': '// altered\n' });
    expect(await summaryOf(repository, { assets: PARTS })).toEqual(['error script-edited .hookwright/checks']);
  });
});

describe('from the package', () => {
  test('a new version changes no file, unless its launcher differs', async () => {
    const repository = memoryRepository({ 'package.json': DEPENDS });
    await repository.reach(FROM_PACKAGE, PARTS);
    const next = { ...PARTS, version: '2.0.0', scripts: { ...PARTS.scripts, checks: '// new\n' }, schema: {} };
    expect([await repository.reach(EVERYTHING, next), await summaryOf(repository, { assets: next })]).toEqual([[], []]);
    await repository.reach(EVERYTHING, { ...next, launcher: '// launch.cjs\n' });
    expect(manifestOf(repository).program).toBe('2.0.0');
  });

  test('the launcher names the folder that depends on it, and the manager of its workspace', async () => {
    const repository = memoryRepository({
      'package.json': { private: true },
      'pnpm-workspace.yaml': 'packages: [tools/*]\n',
      "tools/it's $&/package.json": DEPENDS,
    });
    await repository.reach(FROM_PACKAGE);
    expect(repository.read('.hookwright/hookwright')).toBe(
      `// launch.cjs from "tools/it's $&", after "pnpm install"\n`,
    );
  });

  test('a damaged manifest does not bring the vendored code back', async () => {
    const repository = memoryRepository({ 'package.json': DEPENDS });
    await repository.reach(FROM_PACKAGE, PARTS);
    repository.write({ [MANIFEST]: '<<<<<<< ours' });
    await repository.reach(EVERYTHING, PARTS);
    expect([manifestOf(repository).runtime, written(repository)]).toEqual(['package', ['hookwright', 'git-hook']]);
  });

  test('the manifest stays short among many packages', async () => {
    const members = Array.from({ length: 300 }, (_, at) => [`packages/part-${at}/package.json`, {}]);
    const repository = memoryRepository({
      'package.json': { ...DEPENDS, workspaces: ['packages/*'] },
      ...Object.fromEntries(members),
    });
    await repository.reach(FROM_PACKAGE);
    expect(manifestOf(repository).detected.workspaces).toBe('300 packages');
  });

  test('it is refused where nothing depends on the package, and audited once nothing does', async () => {
    await expect(memoryRepository({ 'package.json': {} }).reach(FROM_PACKAGE)).rejects.toThrow(
      /does not depend on hookwright[\s\S]*--runtime vendored/,
    );
    const repository = memoryRepository({ 'package.json': DEPENDS, 'node_modules/hookwright/package.json': {} });
    await repository.reach(FROM_PACKAGE);
    repository.write({ 'package.json': repository.read('package.json').replace('"hookwright": "*"', '') });
    expect(await summaryOf(repository)).toContain('error package-not-pinned package.json');
  });
});

describe('Yarn 2 and later', () => {
  const YARN = { packageManager: 'yarn@4.9.1', name: 'a' };

  test('a package loses our postinstall once it is to be published', async () => {
    const repository = memoryRepository({ 'package.json': { ...YARN, private: true } });
    await repository.reach(EVERYTHING);
    expect(JSON.parse(repository.read('package.json')).scripts.postinstall).toContain('.hookwright');
    repository.write({ 'package.json': repository.read('package.json').replace('true', 'false') });
    await repository.reach(EVERYTHING);
    expect(JSON.parse(repository.read('package.json')).scripts).toBeUndefined();
  });
});

describe('projects below the top', () => {
  const SETTINGS = '.claude/settings.json';
  const wired = async (files, startedIn) => {
    const repository = memoryRepository(files);
    const before = repository.state();
    await repository.reach({ ...EVERYTHING, startedIn });
    const paths = Object.keys(manifestOf(repository).files).filter((path) => /package\.json|\.claude/.test(path));
    expect(await summaryOf(repository, { inCi: true })).toEqual([]);
    await repository.reach(NOTHING);
    expect(repository.state()).toEqual(before);
    return paths.filter((path) => path !== SETTINGS);
  };
  const WORKSPACE = { 'package.json': { private: true, workspaces: ['apps/*'] }, 'apps/a/package.json': {} };

  test.each([
    [
      'started inside one',
      { 'web/package.json': {}, 'web/src/a.ts': '' },
      'web/src',
      [`web/${SETTINGS}`, 'web/package.json'],
    ],
    ['started in a Python one', { 'api/pyproject.toml': '' }, 'api', [`api/${SETTINGS}`]],
    ['started in a plain folder', { 'src/a.ts': '' }, 'src', []],
    ['started in a member of a workspace', WORKSPACE, 'apps/a', ['package.json']],
    [
      'a member with settings',
      { ...WORKSPACE, [`apps/a/${SETTINGS}`]: {} },
      '',
      [`apps/a/${SETTINGS}`, 'package.json'],
    ],
    [
      'packages beside one another',
      { 'a/package.json': {}, 'b/package.json': {} },
      '',
      [`a/${SETTINGS}`, 'a/package.json', `b/${SETTINGS}`, 'b/package.json'],
    ],
    [
      'samples and docs',
      {
        'docs/package.json': {},
        'templates/a/package.json': {},
        [`templates/a/${SETTINGS}`]: {},
        [`notes/${SETTINGS}`]: {},
      },
      '',
      [],
    ],
    [
      'one whose install activates Husky',
      { 'web/package.json': { scripts: { prepare: 'cd .. && husky web/.husky' } }, 'web/.husky/pre-commit': 'true\n' },
      '',
      [`web/${SETTINGS}`],
    ],
  ])('%s', async (_, files, startedIn, expected) => {
    expect(await wired(files, startedIn)).toEqual(expected);
  });

  test('audit misses the entries of a subfolder, but not those of one that is gone', async () => {
    const repository = memoryRepository({ 'web/package.json': {} });
    await repository.reach({ ...EVERYTHING, startedIn: 'web' });
    repository.write({ 'web/.claude/settings.local.json': { disableAllHooks: true } });
    expect(await summaryOf(repository)).toEqual(['error hooks-switched-off web/.claude/settings.local.json']);
    repository.fs.rmSync('/repo/web/.claude', { recursive: true });
    expect(await summaryOf(repository)).toEqual([`error entry-missing web/${SETTINGS}`]);
    repository.fs.rmSync('/repo/web', { recursive: true });
    await repository.reach(EVERYTHING);
    expect(repository.exists('web')).toBe(false);
  });
});
