// No registry has git for Windows. In its place, Wine gets a git.exe and a sh.exe that hand each call to this machine's.
import { execFileSync, spawn } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll } from 'vitest';
import { INSTALLED, NODE_EXE } from './wine.ts';

const STUB = join(INSTALLED, 'windows/stub.exe');
const FUSE = 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2';

/** Makes a single executable application of Node that runs the script named by BRIDGE_CLIENT. */
function buildStub(wine) {
  const cwd = wine.sandbox.base;
  const main = "require('node:module').createRequire(process.execPath)(process.env.BRIDGE_CLIENT);";
  const config = { main: 'stub.cjs', output: 'stub.blob', disableExperimentalSEAWarning: true };
  writeFileSync(join(cwd, 'stub.cjs'), main);
  writeFileSync(join(cwd, 'stub.json'), JSON.stringify(config));
  wine.node(['--experimental-sea-config', 'stub.json'], { cwd });
  const draft = `${STUB}.${process.pid}`;
  copyFileSync(NODE_EXE, draft);
  const postject = join(INSTALLED, 'windows/node_modules/postject/dist/cli.js');
  execFileSync(process.execPath, [postject, draft, 'NODE_SEA_BLOB', 'stub.blob', '--sentinel-fuse', FUSE], { cwd });
  renameSync(draft, STUB);
}

/** Lays them out as Git for Windows does. Gives the variables for Wine's programs, with only git's `cmd` on PATH. */
export function useGitBridge(wine) {
  const env = {};
  beforeAll(() => {
    if (!existsSync(STUB)) buildStub(wine);
    for (const program of ['cmd/git.exe', 'usr/bin/sh.exe']) {
      const path = join(wine.driveC, 'Program Files/Git', program);
      mkdirSync(dirname(path), { recursive: true });
      copyFileSync(STUB, path);
    }
    const calls = join(wine.sandbox.base, 'bridge');
    mkdirSync(calls);
    const script = join(import.meta.dirname, 'bridge-server.mjs');
    const server = spawn(process.execPath, [script, calls, wine.driveC], { env: wine.sandbox.env, stdio: 'ignore' });
    Object.assign(env, {
      Path: `C:\\windows\\system32;C:\\Program Files\\Git\\cmd;${wine.path(dirname(NODE_EXE))}`,
      BRIDGE_CLIENT: wine.path(join(import.meta.dirname, 'bridge-client.cjs')),
      BRIDGE_FOLDER: wine.path(calls),
    });
    return () => server.kill();
  }, 200_000);
  return env;
}
