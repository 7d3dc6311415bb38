import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { emptyRepository } from '../../support/projects.ts';
import { PROJECT } from '../../support/tools.ts';

// Each fixture is a project before and after a real `init`, with the scripts emptied. Released ones are never edited.
const FIXTURES = join(PROJECT, 'test/fixtures/installations');

describe.each(readdirSync(FIXTURES))('%s', (name) => {
  const { before, installed } = JSON.parse(readFileSync(join(FIXTURES, name), 'utf8'));

  test.each([false, true])('is removed without trace (upgraded first: %s)', (upgrades) => {
    const repository = emptyRepository().write(before);
    const original = repository.fingerprint();
    repository.write(installed);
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
    expect(repository.fingerprint()).toEqual(original);
  });
});
