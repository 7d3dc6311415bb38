// Finds packages in Yarn's map. The map is read as data: loading it would run the project's code in every hook.
import { join, resolve, sep } from 'node:path';
import { unzipSync } from 'fflate';
import { parseObject } from '../shared/collections.ts';
import { pathWithin } from '../shared/files.ts';
import { decodeText } from '../shared/text.ts';
import { type Disk, type Entry, MAX_BYTES } from './disk.ts';

/** A reference, or for an alias the real name and a reference. Null for a peer that nothing provides. */
type Dependency = string | [name: string, reference: string] | null;

interface Package {
  packageLocation: string;
  packageDependencies: [name: string, dependency: Dependency][];
}

type Registry = [name: string | null, versions: [reference: string | null, Package][]][];

/** The folder of a package as the file `issuer` sees it, or else as the project does. It may lie in an archive. */
export function findInPlugNPlay(disk: Disk, project: string, name: string, issuer: string): string | undefined {
  const registry = readRegistry(disk, project) ?? [];
  const folderOf = ({ packageLocation }: Package): string => withoutVirtual(resolve(project, packageLocation));
  const askers = registry
    .flatMap(([, versions]) => versions.map(([, each]) => each))
    .filter((each) => folderOf(each) === project || pathWithin(folderOf(each), issuer) !== undefined)
    .sort((a, b) => folderOf(b).length - folderOf(a).length);
  const dependency = askers.map((each) => new Map(each.packageDependencies).get(name)).find(Boolean);
  if (!dependency) return undefined;
  const [realName, reference] = typeof dependency === 'string' ? [name, dependency] : dependency;
  const found = new Map(new Map(registry).get(realName)).get(reference);
  const folder = found && folderOf(found);
  const isThere = folder && (entryAt(disk, join(folder, 'package.json')) || disk.entry(folder));
  return isThere ? folder : undefined;
}

/** What is at a path, which may lead into one of Yarn's archives. */
export function entryAt(disk: Disk, path: string): Entry | undefined {
  const [, archive, inner] = /^(.*?\.zip)[\\/](node_modules[\\/].*)$/.exec(path) ?? [];
  if (!archive || !inner) return disk.entry(path);
  try {
    const bytes = disk.largeFile(archive);
    const content = bytes && readFromZip(bytes, inner.replaceAll(sep, '/'));
    return content && { real: path, text: decodeText(content) ?? content.toString() };
  } catch {
    return { real: path, fault: 'cannot be read from its archive' };
  }
}

function readFromZip(archive: Buffer, wanted: string): Buffer | undefined {
  const files = unzipSync(archive, {
    filter: ({ name, originalSize }) => name === wanted && originalSize <= MAX_BYTES,
  });
  return files[wanted] && Buffer.from(files[wanted]);
}

function readRegistry(disk: Disk, project: string): Registry | undefined {
  const script = disk.largeFile(join(project, '.pnp.cjs'))?.toString();
  if (script === undefined) return undefined;
  const json = inlinedState(script) ?? disk.largeFile(join(project, '.pnp.data.json'))?.toString();
  const registry = parseObject(json)?.packageRegistryData;
  return Array.isArray(registry) ? registry : undefined;
}

/** Yarn 4 writes the map as a string, and Yarn 3 as an object. */
function inlinedState(script: string): string | undefined {
  const literal = /(?:RAW_RUNTIME_STATE =\s*|hydrateRuntimeState\(JSON\.parse\()'(\{.*?\})'[;)]/s.exec(script)?.[1];
  if (literal) return literal.replace(/\\(?:\r?\n|(.))/g, '$1');
  return /return hydrateRuntimeState\((\{.*?\}), \{basePath/s.exec(script)?.[1];
}

/** A package with peers has a made-up path: `__virtual__/<hash>/<folders to go up>/<the rest>`. */
function withoutVirtual(path: string): string {
  const [, base, depth, rest = ''] = /^(.*?)[\\/]__virtual__[\\/][^\\/]+[\\/](\d+)(.*)$/.exec(path) ?? [];
  return base === undefined ? path : join(base, '../'.repeat(Number(depth)), rest);
}
