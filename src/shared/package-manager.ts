export type PackageManagerName = 'npm' | 'pnpm' | 'yarn' | 'bun';
export type PythonManager = 'uv' | 'poetry' | 'pip';

export interface PackageManager {
  name: PackageManagerName;
  /** As exact as the evidence: a Yarn lockfile only tells 1 from 2 and later. */
  version?: string;
  /** The field or file that decided it. */
  source: string;
  /** Set when the evidence points to more than one manager. */
  conflict?: string;
}

/** Gives a file's text by its path in the repository. */
export type ReadText = (path: string) => string | undefined;

export const LOCKFILES: Record<string, PackageManagerName> = {
  'bun.lock': 'bun',
  'bun.lockb': 'bun',
  'pnpm-lock.yaml': 'pnpm',
  'yarn.lock': 'yarn',
  'package-lock.json': 'npm',
  'npm-shrinkwrap.json': 'npm',
};

export function detectPackageManager(read: ReadText): PackageManager | undefined {
  const manifest = read('package.json');
  if (manifest === undefined) return undefined;
  const lockfiles = Object.entries(LOCKFILES).filter(([file]) => read(file) !== undefined);
  const chosen = fromField(manifest) ?? fromLockfile(lockfiles[0], read);
  const others = lockfiles.filter(([, name]) => name !== chosen.name).map(([file]) => file);
  if (others.length === 0) return chosen;
  return { ...chosen, conflict: `${chosen.source} says ${chosen.name}, but ${others.join(' and ')} disagrees` };
}

function fromField(manifest: string): PackageManager | undefined {
  const field = /"packageManager"\s*:\s*"(npm|pnpm|yarn|bun)(?:@[\^~]?(\d[^"+]*))?/.exec(manifest);
  return field ? { name: field[1] as PackageManagerName, version: field[2], source: 'packageManager' } : undefined;
}

function fromLockfile(lockfile: [string, PackageManagerName] | undefined, read: ReadText): PackageManager {
  if (!lockfile) {
    if (read('pnpm-workspace.yaml') !== undefined) return { name: 'pnpm', source: 'pnpm-workspace.yaml' };
    if (read('.yarnrc.yml') !== undefined) return { name: 'yarn', version: '2+', source: '.yarnrc.yml' };
    return { name: 'npm', source: 'package.json' };
  }
  const [source, name] = lockfile;
  if (name !== 'yarn') return { name, source };
  const modern = read(source)?.includes('__metadata:') || read('.yarnrc.yml') !== undefined;
  return { name, version: modern ? '2+' : '1', source };
}

/** Yarn 2 and later: other commands, no `prepare` script, and by default no node_modules. */
export function isModernYarn(manager: PackageManager | undefined): boolean {
  return manager?.name === 'yarn' && Number.parseInt(manager.version ?? '1', 10) >= 2;
}

export function detectPythonManager(read: ReadText): PythonManager | undefined {
  if (read('uv.lock') !== undefined) return 'uv';
  if (read('poetry.lock') !== undefined) return 'poetry';
  const pyproject = read('pyproject.toml');
  if (/^\s*\[+tool\.poetry[\].]/m.test(pyproject ?? '')) return 'poetry';
  if (/^\s*\[+tool\.uv[\].]/m.test(pyproject ?? '')) return 'uv';
  const markers = ['requirements.txt', 'requirements-dev.txt', 'setup.py', 'setup.cfg'];
  return pyproject !== undefined || markers.some((file) => read(file) !== undefined) ? 'pip' : undefined;
}
