// Go and Cargo are run offline. These tell a dependency that has to be fetched from an error in the code.
import type { Obstacle, Output } from './types.ts';

const GO_OFFLINE = /module lookup disabled by GOPROXY=off/;
const CARGO_OFFLINE = /you(?:'re using| are in the) offline mode|but --offline was specified/;

export function unfetchedModules({ stdout, stderr }: Output): Obstacle | undefined {
  if (!GO_OFFLINE.test(stdout + stderr)) return undefined;
  return { cause: 'needs Go modules that are not fetched', remedy: 'Run "go mod download" in the folder of go.mod.' };
}

export function unfetchedCrates({ stderr }: Output): Obstacle | undefined {
  if (!CARGO_OFFLINE.test(stderr)) return undefined;
  return { cause: 'needs crates that are not fetched', remedy: 'Run "cargo fetch" in the folder of Cargo.toml.' };
}
