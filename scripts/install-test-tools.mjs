// Installs the real programs that the tests run into test/tools. It does nothing when they are up to date.
// With --toolchains it adds the heavy ones, in test/toolchains/installed. Go and Rust must be on PATH.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';

process.chdir(fileURLToPath(new URL('../test/tools', import.meta.url)));

function run(program, ...args) {
  return execa(program, args, { stdio: 'inherit' });
}

async function installInVenv(folder, ...requirements) {
  await run('python3', '-m', 'venv', folder);
  await run(`${folder}/bin/pip`, 'install', '--quiet', '--no-compile', ...requirements);
}

async function whenChanged(list, folder, install) {
  const stamp = `${folder}/.installed`;
  const digest = createHash('sha256').update(readFileSync(list)).digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  await install();
  writeFileSync(stamp, digest);
}

// Several versions of one tool claim the same bin name, so each test links the ones that it wants.
const NPM_FLAGS = ['--ignore-scripts', '--no-bin-links', '--legacy-peer-deps', '--no-audit', '--no-fund'];
const nodeTools = ['.', 'with-typescript5'].map((folder) =>
  whenChanged(`${folder}/package-lock.json`, `${folder}/node_modules`, () =>
    execa('npm', ['ci', ...NPM_FLAGS, '--loglevel=error'], { cwd: folder, stdio: 'inherit' }),
  ),
);
const pythonTools = whenChanged('requirements.txt', '.venv', () =>
  installInVenv('.venv', '--requirement', 'requirements.txt'),
);

/** Unpacks Debian's build of each program that the machine lacks. It needs no root, and installs nothing. */
async function provideFromDebian(prefix, names) {
  const apt = `${prefix}/apt`;
  const options = ['-qq', '-o', `Dir::State::Lists=${apt}`, '-o', `Dir::Cache=${apt}`, '-o', 'APT::Sandbox::User=root'];
  for (const name of names.filter((each) => !existsSync(`${prefix}/bin/${each}`))) {
    let program = spawnSync('which', [name], { encoding: 'utf8' }).stdout.trim();
    if (!program) {
      mkdirSync(`${apt}/partial`, { recursive: true });
      await run('apt-get', ...options, 'update');
      await execa('apt-get', [...options, 'download', name], { cwd: apt, stdio: 'inherit' });
      await run('dpkg', '--extract', `${apt}/${readdirSync(apt).find((file) => file.endsWith('.deb'))}`, prefix);
      rmSync(apt, { recursive: true });
      program = `${prefix}/usr/bin/${name}`;
    }
    symlinkSync(program, `${prefix}/bin/${name}`);
  }
}

function installFromCondaForge(prefix, packages) {
  const onlyCondaForge = ['--override-channels', '--channel', 'conda-forge'];
  return run('micromamba', 'create', '--yes', '--quiet', '--prefix', resolve(prefix), ...onlyCondaForge, ...packages);
}

// The makers of these publish nothing on npm or PyPI. Others' repackaged copies stand in where conda-forge is out of reach.
const programs = whenChanged('programs.json', 'programs', async () => {
  const { condaForge, copies, debian } = JSON.parse(readFileSync('programs.json', 'utf8'));
  const prefix = resolve('programs');
  const clear = () => rmSync(prefix, { recursive: true, force: true });
  try {
    clear();
    await installFromCondaForge(prefix, condaForge);
  } catch {
    console.log('micromamba is missing or failed, so shellcheck, shfmt and Node 22 come from PyPI and npm.');
    clear();
    await installInVenv(prefix, ...copies.pypi);
    const node = `node-${process.platform}-${process.arch}@${copies.node}`;
    await run('npm', 'install', '--global', '--prefix', prefix, '--ignore-scripts', '--loglevel=error', node);
  }
  await provideFromDebian(prefix, debian);
});

/** Other versions of Node and git, PowerShell and actionlint. Without them, their tests are reported as skipped. */
async function installPlatforms() {
  if (spawnSync('micromamba', ['--version']).error) {
    console.log('micromamba is missing, so the tests with PowerShell and with other Nodes and gits are skipped.');
    return;
  }
  await whenChanged('platforms.json', 'platforms', async () => {
    rmSync('platforms', { recursive: true, force: true });
    for (const [name, packages] of Object.entries(JSON.parse(readFileSync('platforms.json', 'utf8')))) {
      await installFromCondaForge(`platforms/${name}`, packages);
    }
  });
}

await Promise.all([...nodeTools, pythonTools, programs.then(installPlatforms)]);

async function installToolchains() {
  process.chdir('../toolchains');
  await whenChanged('requirements.txt', 'installed/python', () =>
    installInVenv('installed/python', '--requirement', 'requirements.txt'),
  );
  await whenChanged('go-tools.txt', 'installed/bin', async () => {
    process.env.GOBIN = resolve('installed/bin');
    for (const program of readFileSync('go-tools.txt', 'utf8').trim().split('\n')) await run('go', 'install', program);
  });
  await whenChanged('windows/packages.txt', 'installed/windows', () => {
    const packages = readFileSync('windows/packages.txt', 'utf8').trim().split('\n');
    // Forced, since they are for another system.
    return run('npm', 'install', '--prefix', 'installed/windows', '--force', '--no-save', ...NPM_FLAGS, ...packages);
  });
  // The sh of Git for Windows. Without it, its tests are reported as skipped.
  if (!existsSync('installed/msys/Library') && !spawnSync('micromamba', ['--version']).error) {
    rmSync('installed/msys', { recursive: true, force: true });
    await installFromCondaForge('installed/msys', ['--platform', 'win-64', 'm2-bash']);
  }
  const debianPackages = { rubocop: ['rubocop'], wine: ['wine', 'wine64'] };
  const missing = Object.keys(debianPackages).filter((program) => spawnSync(program, ['--version']).error);
  if (missing.length > 0) {
    await run('apt-get', 'update', '--quiet');
    const packages = missing.flatMap((program) => debianPackages[program]);
    await run('apt-get', 'install', '--yes', '--quiet', '--no-install-recommends', ...packages);
  }
}

if (process.argv.includes('--toolchains')) await installToolchains();
