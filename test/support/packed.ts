import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT } from './tools.ts';

/** Copies what the package ships into a folder, as that version, with no script that would build it again. */
export function copyPackage(folder, version = undefined) {
  const manifest = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8'));
  for (const name of manifest.files) cpSync(join(PROJECT, name), join(folder, name), { recursive: true });
  const copy = { ...manifest, version: version ?? manifest.version, scripts: {}, devDependencies: {} };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(copy));
}

/** A tarball of the package in the repository's sandbox. */
export function tarball(repository, version) {
  const { base } = repository.sandbox;
  copyPackage(join(base, 'package'), version);
  repository.must('tar', ['czf', `hookwright-${version}.tgz`, 'package'], { cwd: base });
  return join(base, `hookwright-${version}.tgz`);
}

/** Makes a folder depend on the package, and puts a copy where npm would. */
export function dependingOnPackage(repository, folder = '') {
  const file = join(folder, 'package.json');
  const manifest = repository.exists(file) ? JSON.parse(repository.read(file)) : { private: true };
  copyPackage(repository.path(join(folder, 'node_modules/hookwright')));
  return repository.write({
    [file]: { ...manifest, devDependencies: { ...manifest.devDependencies, hookwright: '*' } },
    '.gitignore': 'node_modules\n',
  });
}
