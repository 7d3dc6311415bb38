import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { copyPackage } from '../../support/packed.ts';
import { emptyRepository } from '../../support/projects.ts';
import { PROJECT } from '../../support/tools.ts';

// Each fixture is a project before and after a real `init`, with vendored scripts emptied. Released ones are never edited.
const FIXTURES = join(PROJECT, 'test/fixtures/installations');

describe.each(readdirSync(FIXTURES))('%s', (name) => {
  const { before, installed } = JSON.parse(readFileSync(join(FIXTURES, name), 'utf8'));

  test.each([false, true])('is removed without trace (upgraded first: %s)', (upgrades) => {
    const repository = emptyRepository().write(before);
    if (name.includes('package')) copyPackage(repository.path('node_modules/hookwright'));
    const state = () => [repository.fingerprint(), repository.read('.git/info/exclude')];
    const original = state();
    for (const [path, text] of Object.entries(installed)) {
      repository.write({ [path]: String(text).replace('{root}', () => repository.root) });
    }
    if (upgrades) {
      expect(repository.init()).not.toContain('unknown key');
      expect(repository.hookwright(['audit'], { env: { CI: 'true' } })).toMatchObject({ code: 0 });
      expect(repository.hookwright(['stats']).stdout).toMatch(
        /git-force-clean[\s\S]*no-alert|no-alert[\s\S]*git-force-clean/,
      );
      expect(repository.stage({ 'a.js': 'alert(1);\n' }).commit().output).toContain('Show a toast.');
      repository.git('rm', '--quiet', '--force', 'a.js');
    }
    expect(repository.hookwright(['--remove', '--yes']).code).toBe(0);
    expect(state()).toEqual(original);
  });
});
