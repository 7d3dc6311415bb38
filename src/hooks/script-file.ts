import { join } from 'node:path';
import { type Checkout, toolRoots } from '../git/checkout.ts';
import { readText, statOf } from '../shared/files.ts';

/** Vendored only while hookwright.yml switches it on. A personal or a new setting may ask for it all the same. */
const OPTIONAL_SCRIPT = './fix';

/** The file to load for a script's name. */
export function scriptFile(name: string, folder: string, checkout: Checkout | undefined): string {
  const isAbsent = name === OPTIONAL_SCRIPT && !statOf(join(folder, name));
  return join((isAbsent && checkout && spareScripts(folder, checkout)) || folder, name);
}

/** The scripts of a package on this machine that is the same build as those in `folder`: the project's, or init's. */
function spareScripts(folder: string, checkout: Checkout): string | undefined {
  const packages = [
    ...toolRoots(checkout).map((root) => join(root, 'node_modules', 'hookwright')),
    readText(join(checkout.commonDir, 'hookwright', 'package'))?.trim(),
  ];
  // This script holds a digest of the whole source.
  const start = readText(join(folder, 'start'))?.replaceAll('\r\n', '\n');
  return packages
    .flatMap((each) => (each ? join(each, 'dist', 'hooks') : []))
    .find((each) => start !== undefined && readText(join(each, 'hookwright')) === start);
}
