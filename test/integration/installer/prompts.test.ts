import { expect, test } from 'vitest';
import { dependingOnPackage } from '../../support/packed.ts';
import { biomeProject, emptyRepository } from '../../support/projects.ts';
import { inTerminal, KEYS } from '../../support/terminal.ts';

const yesToParts = [
  ['Claude Code', KEYS.enter],
  ['git hooks?', KEYS.enter],
];

const RUNTIME = ['code live?', KEYS.enter];

test('it shows what it found, asks, sums up, shows the diff on request and installs; removal asks too', async () => {
  const repository = dependingOnPackage(biomeProject());
  const before = repository.fingerprint();
  const { code, screen } = await inTerminal(
    repository,
    ['init'],
    [
      ...yesToParts,
      RUNTIME,
      ['full diff', KEYS.down + KEYS.down + KEYS.enter],
      [['"PreToolUse"', 'Make these changes?'], KEYS.enter],
    ],
  );
  expect(screen).toMatch(
    /biome 2\.[\s\S]*git hooks\?[\s\S]*In the package[\s\S]*In the repository[\s\S]*update package.json \(\+[\s\S]*✓ git pre-commit/,
  );
  expect(screen.indexOf('"PreToolUse"')).toBeGreaterThan(screen.indexOf('Make these changes?'));
  expect([code, JSON.parse(repository.read('.hookwright/manifest.json')).runtime]).toEqual([0, 'package']);
  await inTerminal(repository, ['--remove'], [['Make these changes?', KEYS.enter]]);
  expect(repository.fingerprint()).toEqual(before);
});

test('with no formatter it offers one, and can go on without', async () => {
  const repository = emptyRepository().write({ 'pyproject.toml': '' });
  const answers = [...yesToParts, ['Install Ruff', KEYS.down + KEYS.enter], ['Make these changes?', KEYS.enter]];
  expect(await inTerminal(repository, ['init'], answers)).toMatchObject({ code: 0, unanswered: 0 });
  expect([repository.exists('hookwright.yml'), repository.exists('ruff.toml')]).toEqual([true, false]);
});

test.each([
  ['Ctrl-C', [['Claude Code', KEYS.interrupt]]],
  ['Cancel at the formatter', [...yesToParts, ['Install Biome', KEYS.down + KEYS.down + KEYS.enter]]],
  [
    'No at the diff',
    [...yesToParts, ['Install Biome', KEYS.enter], RUNTIME, ['Make these changes?', KEYS.right + KEYS.enter]],
  ],
])('%s changes nothing', async (_, answers) => {
  const repository = emptyRepository().write({ 'package.json': {} });
  const before = repository.fingerprint();
  expect(await inTerminal(repository, ['init'], answers)).toMatchObject({
    unanswered: 0,
    screen: expect.stringContaining('Nothing was changed'),
  });
  expect(repository.fingerprint()).toEqual(before);
});
