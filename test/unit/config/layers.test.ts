import { describe, expect, test } from 'vitest';
import { LOCAL, layered, rule, step, TEAM, USER } from './layered.ts';

const ids = ({ config }) => config.rules.map(({ id, preset }) => id ?? preset);
const policy = (folder, id = 'policy', more = {}) => ({ [`${folder}/hookwright.yml`]: { rules: [rule(id)], ...more } });
const WORKTREE = { root: '/tree', mainRoot: '/repo' };

describe('the order', () => {
  const files = {
    [USER]: { timeout: 1, rules: [rule('user')] },
    '/repo/a.yml': { timeout: 2, rules: [rule('a')] },
    '/repo/b.yml': { timeout: 3, rules: [rule('b')] },
    [TEAM]: { extends: ['./a.yml', 'b.yml'], rules: [rule('team')] },
    [LOCAL]: { rules: [rule('local')] },
  };

  test('is user, extended, project, local, and no default undoes a value', () => {
    expect(ids(layered(files))).toEqual(['user', 'a', 'b', 'team', 'local']);
    expect(layered(files).config.timeout).toBe(3);
  });

  test.each([
    ['true', 3],
    ['1', 3],
    ['false', 5],
    ['0', 5],
    ['', 5],
  ])('with CI=%s has %i layers', (CI, count) => {
    expect(ids(layered(files, { env: { CI } }))).toHaveLength(count);
  });

  test('follows an absolute XDG_CONFIG_HOME', () => {
    const both = { [USER]: { timeout: 1 }, '/xdg/hookwright/config.yml': { timeout: 2 } };
    expect(layered(both, { env: { XDG_CONFIG_HOME: '/xdg' } }).config.timeout).toBe(2);
    expect(layered(both, { env: { XDG_CONFIG_HOME: 'xdg' } }).config.timeout).toBe(1);
  });

  test("takes the main checkout's local file, unless the worktree has one", () => {
    expect(layered({ [LOCAL]: { timeout: 1 } }, { checkout: WORKTREE }).config.timeout).toBe(1);
    const own = { [LOCAL]: { timeout: 1 }, '/tree/hookwright.local.yml': '' };
    expect(layered(own, { checkout: WORKTREE }).config.timeout).toBe(300);
  });

  test('applies the shared file of a diamond once, under both', () => {
    const loaded = layered({
      '/repo/p/base.yml': { timeout: 1, rules: [rule('base')] },
      '/repo/p/a.yml': { extends: './base.yml', timeout: 2 },
      '/repo/b.yml': { extends: '.\\p\\base.yml' },
      [TEAM]: { extends: ['p/a.yml', './b.yml'] },
      [LOCAL]: { extends: './hookwright.yml' },
    });
    expect([loaded.error, loaded.config.timeout, ids(loaded)]).toEqual([undefined, 2, ['base']]);
  });

  test('lets a personal file extend from home, and a linked one from its real folder', () => {
    const files = {
      '/home/.config/hookwright/x': '',
      '/dotfiles/hooks.yml': { extends: ['./near.yml', '~/mine.yml'] },
      '/dotfiles/near.yml': { rules: [rule('near')] },
      '/home/mine.yml': { rules: [rule('mine')] },
    };
    expect(ids(layered(files, { links: { [USER]: '/dotfiles/hooks.yml' } }))).toEqual(['near', 'mine']);
  });
});

describe('merging', () => {
  const merged = (earlier, later) => layered({ [TEAM]: earlier, [LOCAL]: later }).config;
  const tool = (earlier, later) => merged({ tools: { x: earlier } }, { tools: { x: later } }).tools.x;

  test.each([
    [{ check: ['a', 'b'], slow: true }, { check: ['c'] }, { check: ['c'], slow: true }],
    [{ args: ['-a'] }, { args: ['-b'] }, { args: ['-b'] }],
    [{ exclude: 'a' }, { exclude: ['b', 'a'] }, { exclude: ['a', 'b'] }],
    [{ exclude: 'a' }, { exclude: [] }, { exclude: [] }],
    [{ check: ['a'] }, false, false],
    [{ check: ['a'] }, { enabled: false }, false],
    [{ check: ['a'] }, true, { check: ['a'], enabled: true }],
    [true, { timeout: 5 }, { timeout: 5, enabled: true }],
    [false, { timeout: 5 }, { timeout: 5 }],
  ])('a tool %j under %j is %j', (earlier, later, expected) => {
    expect(tool(earlier, later)).toEqual(expected);
  });

  test('an entry replaces that of its name in place, and enabled: false drops one', () => {
    const { rules, git, guard } = merged(
      {
        rules: [rule('a', { files: 'x' }), rule('b'), { preset: 'test-hygiene' }, rule('c')],
        git: { 'pre-push': [step('one'), step('two')] },
        guard: { custom: [{ id: 'g', command: 'x', message: 'No.' }] },
      },
      {
        rules: [rule('d'), rule('a'), { id: 'b', enabled: false }, { preset: 'test-hygiene', enabled: false }],
        git: { 'pre-push': [{ name: 'one', enabled: false }] },
        guard: { custom: [{ id: 'g', enabled: false }] },
      },
    );
    expect(rules.map(({ id, files }) => [id, files])).toEqual([['a'], ['c'], ['d']].map(([id]) => [id, undefined]));
    expect([git['pre-push'], guard.custom]).toEqual([[step('two')], []]);
  });

  test('one file may use a name twice', () => {
    const rules = ['a', 'b'].map((files) => ({ preset: 'test-hygiene', files }));
    expect(merged({ rules }, {}).rules).toHaveLength(2);
  });

  test('an empty list empties, and a key with no value changes nothing', () => {
    expect(merged({ rules: [rule('a')] }, { rules: [] }).rules).toEqual([]);
    expect(merged({ rules: [rule('a')] }, 'rules:\n').rules).toHaveLength(1);
  });

  test("undo's switch and limits are kept apart", () => {
    expect(merged({ undo: false }, { undo: { days: 2 } }).undo).toMatchObject({ enabled: false, days: 2 });
    expect(merged({ undo: { enabled: false, days: 2 } }, { undo: true }).undo).toMatchObject({
      enabled: true,
      days: 2,
    });
  });
});

describe('a package', () => {
  const extending = { [TEAM]: { extends: '@acme/policy' } };

  test.each(['/repo', '/repo/frontend', ''])('is found in %s/node_modules, whatever it exports', (folder) => {
    const home = `${folder}/node_modules/@acme/policy`;
    expect(ids(layered({ ...extending, ...policy(home), [`${home}/package.json`]: { exports: {} } }))).toEqual([
      'policy',
    ]);
  });

  test.each(['/repo', '/repo/frontend'])('in %s serves a new worktree', (folder) => {
    const files = { '/tree/hookwright.yml': { version: 1, extends: 'p' }, ...policy(`${folder}/node_modules/p`) };
    expect(ids(layered(files, { checkout: WORKTREE }))).toEqual(['policy']);
  });

  test('may be named with a file in it', () => {
    const files = { [TEAM]: { extends: 'p/sub/strict.yml' }, '/repo/node_modules/p/sub/strict.yml': { timeout: 7 } };
    expect(layered(files).config.timeout).toBe(7);
  });

  test('finds its own dependencies from its real place', () => {
    const store = '/repo/node_modules/.pnpm/p@1/node_modules';
    const files = {
      [TEAM]: { extends: 'p' },
      ...policy(`${store}/p`, 'p', { extends: 'base' }),
      ...policy(`${store}/base`, 'right'),
      ...policy('/repo/node_modules/base', 'wrong'),
    };
    expect(ids(layered(files, { links: { '/repo/node_modules/p': `${store}/p` } }))).toEqual(['right', 'p']);
  });

  const declared = { devDependencies: { '@acme/policy': '1' } };
  test.each([
    [{}, 'npm install -D @acme/policy'],
    [{ '/repo/package.json': {}, '/repo/yarn.lock': '' }, 'yarn add -D @acme/policy'],
    [{ '/repo/package.json': {}, '/repo/pnpm-workspace.yaml': '' }, 'pnpm add -D -w @acme/policy'],
    [{ '/repo/package.json': declared, '/repo/pnpm-lock.yaml': '' }, 'pnpm install'],
    [{ '/repo/web/package.json': declared, '/repo/web/bun.lock': '' }, 'cd web && bun install'],
  ])('that is missing beside %j asks for %s', (files, command) => {
    expect(layered({ ...extending, ...files })).toMatchObject({
      error: 'hookwright.yml:1: extends "@acme/policy", which is not installed',
      nextStep: `Run "${command}", then try again.`,
    });
  });
});

describe('an error', () => {
  test.each([
    ['https://me:word@example.com/a.yml?key=1', /"https:\/\/example.com\/a.yml", which is a URL/],
    ['github:acme/policy', /is a URL/],
    ['git@example.com:acme/policy.git', /is a URL/],
    ['./absent.yml', /is missing \(no file at absent.yml\)/],
    ['config/absent.yml', /is missing \(no file at config\/absent.yml\)/],
    ['empty', /empty is installed, but has no hookwright.yml/],
    ['empty@1', /without a version/],
    ['shared', /write ".\/shared"/],
    ['~/a.yml', /only personal files/],
    ['./hookwright.local.yml', /holds personal settings/],
    ['./hookwright.yml', /makes a loop/],
  ])('names the line that extends %s', (name, cause) => {
    const { error } = layered({
      [TEAM]: `version: 1\nextends:\n  - ./shared\n  - "${name}"\n`,
      [LOCAL]: '',
      '/repo/node_modules/empty/package.json': {},
      ...policy('/repo/shared'),
    });
    expect(error).toMatch(/^hookwright\.yml:4: extends /);
    expect(error).toMatch(cause);
  });

  test('does not take a mistyped path for a package to install', () => {
    expect(layered({ [TEAM]: 'version: 1\nextends: config/base\n' }).nextStep).toMatch(/^For a path, start it with/);
  });

  test('shows the whole loop', () => {
    const files = { [TEAM]: { extends: 'a.yml' }, '/repo/a.yml': 'extends: b.yml', '/repo/b.yml': '\nextends: a.yml' };
    expect(layered(files).error).toBe('b.yml:2: extends "a.yml", which makes a loop (a.yml → b.yml → a.yml)');
  });

  test('or a warning names its own file, and the sound files still apply', () => {
    const loaded = layered({
      [USER]: '\ntimeout: soon\n',
      [TEAM]: { rules: [rule('team')] },
      [LOCAL]: '\n\ntimeuot: 5\n',
    });
    expect(loaded.error).toMatch(/^~\/\.config\/hookwright\/config\.yml:2: timeout must be/);
    expect(loaded.warnings).toEqual([expect.stringMatching(/^hookwright\.local\.yml:3: unknown key "timeuot"/)]);
    expect([ids(loaded), loaded.usesDefaults]).toEqual([['team'], false]);
  });

  test('in extends leaves the rest of that file in force, and the missing file guarded', () => {
    const loaded = layered({ [TEAM]: { extends: ['absent', './absent.yml'], rules: [rule('team')] } });
    expect(ids(loaded)).toEqual(['team']);
    expect(loaded.config.sources.files).toContain('/repo/absent.yml');
  });
});

describe('a result holds', () => {
  const files = {
    [TEAM]: { extends: ['./a.yml', 'p'] },
    '/repo/a.yml': { timeout: 1 },
    ...policy('/repo/web/node_modules/p'),
  };

  test.each([
    TEAM,
    LOCAL,
    USER,
    '/repo/a.yml',
    '/repo/web/node_modules/p/hookwright.yml',
    '/repo/node_modules/p/hookwright.yml',
    '/repo/api/node_modules/p/hookwright.yml',
  ])('until %s changes or appears', (path) => {
    const { holds, write } = layered(files);
    write({ '/repo/web/index.ts': '' });
    expect(holds()).toBe(true);
    write({ [path]: { timeout: 2 } });
    expect(holds()).toBe(false);
  });

  test('until a file goes', () => {
    const { holds, fs } = layered({ ...files, [LOCAL]: '' });
    fs.rmSync(LOCAL);
    expect(holds()).toBe(false);
  });
});
