import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { PROJECT, platformProgram } from '../support/tools.ts';

const ACTIONLINT = platformProgram('other', 'actionlint');

test.runIf(ACTIONLINT)('actionlint accepts the workflow', () => {
  const result = spawnSync(ACTIONLINT, ['.github/workflows/ci.yml'], { cwd: PROJECT, encoding: 'utf8' });
  expect(result).toMatchObject({ status: 0, stdout: '' });
});
