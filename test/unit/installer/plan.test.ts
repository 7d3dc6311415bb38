import { describe, expect, test } from 'vitest';
import { ASSETS, EVERYTHING, memoryRepository, NOTHING } from '../../support/memory.ts';

const SETTINGS = '.claude/settings.json';
const foreign = (command) => ({ matcher: 'Bash', hooks: [{ type: 'command', command }] });
const settingsOf = (repository) => JSON.parse(repository.read(SETTINGS));

describe('Claude Code settings', () => {
  test('foreign hooks on the same events stay first, and removal gives the bytes back', async () => {
    const repository = memoryRepository({
      [SETTINGS]: { model: 'opus', hooks: { PreToolUse: [foreign('a')], Stop: [foreign('b')] } },
    });
    const before = repository.state();
    await repository.reach(EVERYTHING);
    expect(await repository.reach(EVERYTHING)).toEqual([]);
    const { hooks } = settingsOf(repository);
    expect(hooks.PreToolUse).toEqual([foreign('a'), expect.anything()]);
    // Claude Code 2.0.56 knows each of these. An event that a client does not know switches all its hooks off.
    expect(Object.keys(hooks).sort()).toEqual([
      'PostToolUse',
      'PostToolUseFailure',
      'PreToolUse',
      'SessionStart',
      'Stop',
      'SubagentStart',
      'SubagentStop',
    ]);
    await repository.reach(NOTHING);
    expect(repository.state()).toEqual(before);
  });

  test.each([
    ['{\n  // mine\n  "model": "opus"\n}\n', /settings\.json:2: has a comment/],
    ['{\n  "model": "opus",\n}\n', /settings\.json:2: has a trailing comma/],
    ['{\n  "model" "opus"\n}\n', /settings\.json:2: is not valid JSON \(colon expected\)/],
    ['{\n  "model": "opus",\n  "statusLine": "x"\n}\n', /settings\.json:3: "statusLine" must be an object/],
    ['{ "hooks": { "Stop": [{ "matcher": {}, "hooks": [] }] } }', /"hooks\.Stop\.0\.matcher" must be a string/],
    ['{ "hooks": { "PreToolUse": [{ "hooks": [{ "type": "command" }] }] } }', /has no "command"/],
    ['['.repeat(300), /nested more than 200 deep/],
    ['[]', /the file must be an object/],
    [Buffer.from('\ufeff{}', 'utf16le'), /UTF-16/],
  ])('a file that the client rejects is refused: %s', async (text, message) => {
    await expect(memoryRepository({ [SETTINGS]: text }).reach(EVERYTHING)).rejects.toThrow(message);
  });

  test('of two "hooks" keys, the one that the client reads gets our entries', async () => {
    const repository = memoryRepository({ [SETTINGS]: '{ "hooks": {}, "hooks": { "Notification": [] } }' });
    await repository.reach(EVERYTHING);
    expect(settingsOf(repository).hooks.Stop).toHaveLength(1);
  });

  test('a damaged or doubled entry is repaired, and nothing else changes', async () => {
    const repository = memoryRepository();
    await repository.reach(EVERYTHING);
    const healthy = repository.state();
    const settings = settingsOf(repository);
    settings.hooks.PreToolUse[0].matcher = 'Nothing';
    settings.hooks.Stop.push(settings.hooks.Stop[0]);
    repository.write({ [SETTINGS]: settings });
    expect(await repository.reach(EVERYTHING)).toEqual([SETTINGS]);
    expect(repository.state()).toEqual(healthy);
  });

  test("after the user's edits, removal keeps them, also a hook added to our group", async () => {
    const repository = memoryRepository();
    await repository.reach(EVERYTHING);
    const settings = { ...settingsOf(repository), model: 'opus' };
    settings.hooks.Stop[0].hooks.push({ type: 'command', command: 'mine' });
    repository.write({ [SETTINGS]: settings });
    expect(await repository.reach(EVERYTHING)).toEqual([]);
    await repository.reach(NOTHING);
    const expected = { hooks: { Stop: [{ hooks: [{ type: 'command', command: 'mine' }] }] }, model: 'opus' };
    expect(repository.read(SETTINGS)).toBe(`${JSON.stringify(expected, null, 2)}\n`);
  });
});

describe('parts', () => {
  const files = { 'package.json': {}, 'turbo.json': { tasks: { lint: {} } }, 'lefthook.yml': '', [SETTINGS]: '{}' };
  const [gitOnly, claudeOnly] = [{ git: true, agents: {} }, { agents: { claude: true } }];

  test('each touches only its own files', async () => {
    expect((await memoryRepository(files).reach(gitOnly)).filter((path) => path.startsWith('.claude'))).toEqual([]);
    expect((await memoryRepository(files).reach(claudeOnly)).filter((path) => !path.includes('hookwright'))).toEqual([
      SETTINGS,
      '.gitignore',
    ]);
  });

  test.each([[[gitOnly, claudeOnly]], [[claudeOnly, gitOnly]]])('they add up to a full install', async (goals) => {
    const [whole, inParts] = [memoryRepository(files), memoryRepository(files)];
    await whole.reach(EVERYTHING);
    for (const goal of goals) await inParts.reach(goal);
    expect(inParts.state()).toEqual(whole.state());
  });

  test('removing one leaves what installing the other gives', async () => {
    for (const [removed, kept] of [
      [{ git: false, agents: {} }, claudeOnly],
      [{ agents: { claude: false } }, gitOnly],
    ]) {
      const [reduced, alone] = [memoryRepository(files), memoryRepository(files)];
      await reduced.reach(EVERYTHING);
      await reduced.reach(removed);
      await alone.reach(kept);
      expect(reduced.state()).toEqual(alone.state());
    }
  });
});

describe('our own files', () => {
  test('hookwright.yml is never overwritten, and stays on removal once changed', async () => {
    const repository = memoryRepository();
    await repository.reach(EVERYTHING);
    repository.write({ 'hookwright.yml': 'version: 1\ntimeout: 9\n' });
    expect(await repository.reach(EVERYTHING)).toEqual([]);
    await repository.reach(NOTHING);
    expect(repository.read('hookwright.yml')).toContain('timeout: 9');
  });

  test('an edited script is restored, and a reformatted manifest is left alone', async () => {
    const repository = memoryRepository();
    await repository.reach(EVERYTHING);
    const manifest = JSON.stringify(JSON.parse(repository.read('.hookwright/manifest.json')), null, '\t');
    repository.write({ '.hookwright/hookwright': 'exit', '.hookwright/manifest.json': manifest });
    expect(await repository.reach(EVERYTHING)).toEqual(['.hookwright/hookwright']);
  });

  test('an upgrade drops the scripts that it no longer has; a downgrade is refused', async () => {
    const repository = memoryRepository();
    await repository.reach(EVERYTHING, { ...ASSETS, scripts: { ...ASSETS.scripts, retired: '' } });
    await repository.reach(EVERYTHING, { ...ASSETS, version: '1.1.0' });
    expect(repository.exists('.hookwright/retired')).toBe(false);
    await expect(repository.reach(EVERYTHING)).rejects.toThrow(/is from hookwright 1\.1\.0/);
  });

  test('without its manifest, an installation is still found and removed', async () => {
    const repository = memoryRepository(
      { 'package.json': { name: 'a' }, '.husky/pre-commit': 'npm test\n' },
      { hooksPath: '.husky/_' },
    );
    const before = repository.state();
    await repository.reach(EVERYTHING);
    repository.write({ '.hookwright/manifest.json': '<<<<<<< HEAD' });
    await repository.reach(NOTHING);
    expect(repository.state()).toEqual(before);
  });
});

describe('a hostile clone', () => {
  test.each(['../outside', '/etc/hosts', '.git/config', 'a/../../outside'])(
    'a manifest that lists %s is not followed',
    async (path) => {
      const repository = memoryRepository();
      await repository.reach(EVERYTHING);
      const manifest = JSON.parse(repository.read('.hookwright/manifest.json'));
      manifest.files[path] = { editors: 'script', created: true };
      repository.write({ '.hookwright/manifest.json': manifest, '../outside': '', '.git/config': '' });
      await repository.reach(NOTHING);
      expect([repository.exists('../outside'), repository.exists('.git/config')]).toEqual([true, true]);
    },
  );

  test.each(['.claude', '.hookwright'])('%s as a link out of the project is refused', async (name) => {
    const repository = memoryRepository({ '../elsewhere/file': '' });
    repository.fs.symlinkSync('/elsewhere', `/repo/${name}`);
    await expect(repository.reach(EVERYTHING)).rejects.toThrow(/leads out of the project/);
  });
});
