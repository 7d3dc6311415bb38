#!/usr/bin/env node
// Node 12 must be able to read this file.
async function start() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major * 1000 + minor < 20012) return (await import('../templates/old-node.cjs')).default.launchCommand();
  const { main } = await import('../dist/cli/main.js');
  process.exitCode = await main(process.argv.slice(2), new URL('..', import.meta.url));
}

// Should the work ever end without an answer, that must not read as a pass.
process.exitCode = 1;
start();
