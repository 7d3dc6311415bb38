import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useWine } from './windows/wine.ts';

const wine = useWine();

test('a path lies within a folder whatever its slashes and letter case', () => {
  const cwd = join(wine.driveC, 'José', 'project');
  mkdirSync(cwd, { recursive: true });
  const body = `const { pathWithin } = await load('shared/files.ts');
    return ['c:/josé/Project/src/a.ts', 'D:/José/project/a.ts'].map((path) => pathWithin(process.cwd(), path));`;
  expect(wine.evaluate(body, { cwd })).toEqual(['src/a.ts', null]);
});
