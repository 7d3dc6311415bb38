import { lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { link, linkForThisRun, relink, removeCopies } from '../../../src/snapshot/links.ts';
import { createSandbox } from '../../support/repository.ts';

function paths(...names) {
  const { base, remove } = createSandbox();
  onTestFinished(remove);
  return names.map((name) => join(base, name));
}

test('on Windows a folder is linked, also one that is still to come, and a file is copied', () => {
  const [folder, absent, file] = paths('folder', 'absent', 'file');
  mkdirSync(folder);
  writeFileSync(file, 'text');
  for (const source of [folder, absent, file]) link(source, `${source}-link`, true);
  expect([folder, absent, file].map((path) => lstatSync(`${path}-link`).isSymbolicLink())).toEqual([true, true, false]);
  expect(readFileSync(`${file}-link`, 'utf8')).toBe('text');
});

test('a copy is renewed when its file has changed, and only then', () => {
  const [source, target] = paths('source', 'target');
  writeFileSync(source, 'one');
  relink(source, target, true);
  const { ctimeMs } = lstatSync(target);
  relink(source, target, true);
  expect(lstatSync(target).ctimeMs).toBe(ctimeMs);
  writeFileSync(source, 'three');
  relink(source, target, true);
  expect(readFileSync(target, 'utf8')).toBe('three');
});

test('no copy of credentials stays behind, and a file that was there stays as it is', () => {
  const [source, dir] = paths('.env', 'snapshot');
  mkdirSync(join(dir, '.git'), { recursive: true });
  writeFileSync(source, 'private');
  writeFileSync(join(dir, 'tracked'), 'committed');
  for (const path of ['.env', 'tracked']) linkForThisRun(dir, path, source, true);
  expect(readFileSync(join(dir, '.env'), 'utf8')).toBe('private');
  removeCopies(dir);
  expect(readdirSync(dir, { recursive: true }).sort()).toEqual(['.git', 'tracked']);
  expect(readFileSync(join(dir, 'tracked'), 'utf8')).toBe('committed');
});
