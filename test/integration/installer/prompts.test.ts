import { expect, test } from 'vitest';
import { biomeProject, emptyRepository } from '../../support/projects.ts';
import { inTerminal, KEYS } from '../../support/terminal.ts';

const yesToParts = [
  ['Claude Code', KEYS.enter],
  ['git hooks?', KEYS.enter],
];

test('it shows what it found, asks, shows the diff and installs once confirmed; removal asks too', async () => {
  const repository = biomeProject();
  const before = repository.fingerprint();
  const { code, screen } = await inTerminal(repository, ['init'], [...yesToParts, ['Make these changes?', KEYS.enter]]);
  expect(screen).toMatch(
    /biome 2\.[\s\S]*git hooks\?[\s\S]*\+ +"PreToolUse"[\s\S]*Make these changes\?[\s\S]*✓ git pre-commit/,
  );
  expect([code, repository.exists('.git/hooks/pre-commit')]).toEqual([0, true]);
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
  ['No at the diff', [...yesToParts, ['Install Biome', KEYS.enter], ['Make these changes?', KEYS.right + KEYS.enter]]],
])('%s changes nothing', async (_, answers) => {
  const repository = emptyRepository().write({ 'package.json': {} });
  const before = repository.fingerprint();
  expect(await inTerminal(repository, ['init'], answers)).toMatchObject({
    unanswered: 0,
    screen: expect.stringContaining('Nothing was changed'),
  });
  expect(repository.fingerprint()).toEqual(before);
});
