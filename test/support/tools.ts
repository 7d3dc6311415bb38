import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
export const NPM_TOOLS = realpathSync(join(PROJECT, 'test/tools/node_modules'));
export const PYTHON_TOOLS = realpathSync(join(PROJECT, 'test/tools/.venv/bin'));
const WITH_TYPESCRIPT5 = join(PROJECT, 'test/tools/with-typescript5/node_modules');
const OTHER_TOOLS = join(PROJECT, 'test/tools/programs/bin');
const PLATFORM = `${process.platform}-${process.arch}`;

export const CLAUDE = join(NPM_TOOLS, `@anthropic-ai/claude-code-${PLATFORM}/claude`);
export const NATIVE_BIOME = join(NPM_TOOLS, `@biomejs/cli-${PLATFORM}/biome`);

/** A program of test/tools/platforms.json. Undefined on a machine without micromamba. */
export function platformProgram(folder, name) {
  const path = join(PROJECT, 'test/tools/platforms', folder, 'bin', name);
  return existsSync(path) ? realpathSync(path) : undefined;
}

export const NEW_GIT = platformProgram('git', 'git');
export const OLD_NODE = platformProgram('node18', 'node');
export const PWSH = platformProgram('other', 'pwsh');
export const PWSH_ENV = {
  DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: '1',
  POWERSHELL_TELEMETRY_OPTOUT: '1',
  POWERSHELL_UPDATECHECK: 'Off',
};

/** Programs that a test can put on its PATH: the command's name, and the words that start it. */
const PROGRAMS = {
  pnpm: ['pnpm', 'node', join(NPM_TOOLS, 'pnpm/bin/pnpm.cjs')],
  yarn1: ['yarn', 'node', join(NPM_TOOLS, 'yarn/bin/yarn.js')],
  yarn4: ['yarn', 'node', join(NPM_TOOLS, '@yarnpkg/cli-dist/bin/yarn.js')],
  bun: ['bun', join(NPM_TOOLS, `@oven/bun-${PLATFORM.replace('arm64', 'aarch64')}/bin/bun`)],
  'git2.56': ['git', NEW_GIT],
  'git-crypt': ['git-crypt', join(OTHER_TOOLS, 'git-crypt')],
  'git-lfs': ['git-lfs', join(OTHER_TOOLS, 'git-lfs')],
  lefthook: ['lefthook', join(NPM_TOOLS, `lefthook-${PLATFORM}/bin/lefthook`)],
  node22: ['node', join(OTHER_TOOLS, 'node')],
  shellcheck: ['shellcheck', join(OTHER_TOOLS, 'shellcheck')],
  shfmt: ['shfmt', join(OTHER_TOOLS, 'shfmt')],
  vp: ['vp', join(OTHER_TOOLS, 'node'), join(NPM_TOOLS, 'vite-plus/bin/vp')],
};

function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  rmSync(path, { force: true });
  symlinkSync(target, path);
}

/** Any name that is not listed above is a program of the Python environment. */
export function putOnPath(folder, program) {
  const [name, ...words] = PROGRAMS[program] ?? [program, join(PYTHON_TOOLS, program)];
  writeFileSync(join(folder, name), `#!/bin/sh\nexec ${words.map((word) => `'${word}'`).join(' ')} "$@"\n`, {
    mode: 0o755,
  });
}

/** Where a package is installed. Those that cannot work beside TypeScript 7 have a folder of their own. */
function packageHome(installedAs) {
  if (installedAs.startsWith('with-typescript5/')) {
    return realpathSync(join(WITH_TYPESCRIPT5, installedAs.slice('with-typescript5/'.length)));
  }
  const { dependencies } = JSON.parse(readFileSync(join(PROJECT, 'test/tools/with-typescript5/package.json'), 'utf8'));
  const isApart = installedAs !== 'typescript' && installedAs in dependencies;
  return isApart ? realpathSync(join(WITH_TYPESCRIPT5, installedAs)) : join(NPM_TOOLS, installedAs);
}

/** Links a package of test/tools into a node_modules folder, as a package manager would. Gives its name and version. */
export function linkPackage(modules, installedAs) {
  const home = packageHome(installedAs);
  const { name, version, bin = {} } = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8'));
  link(home, join(modules, name));
  for (const [command, script] of Object.entries(typeof bin === 'string' ? { [name.split('/').at(-1)]: bin } : bin)) {
    // All tests share the file, and even an idle chmod makes a hook see a changed tool.
    if (!(statSync(join(home, script)).mode & 0o100)) chmodSync(join(home, script), 0o755);
    link(relative(join(modules, '.bin'), join(modules, name, script)), join(modules, '.bin', command));
  }
  return { name, version };
}
