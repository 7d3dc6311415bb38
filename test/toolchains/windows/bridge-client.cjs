// Stands in for git.exe and sh.exe under Wine. It leaves its call in a folder, where bridge-server.mjs answers it.
const { existsSync, readFileSync, renameSync, writeFileSync } = require('node:fs');
const { basename, join } = require('node:path');

function readInput() {
  try {
    return readFileSync(0).toString('base64');
  } catch {
    return '';
  }
}

const file = join(process.env.BRIDGE_FOLDER, `${process.pid}-${Date.now()}`);
const program = basename(process.execPath, '.exe');
const call = { program, args: process.argv.slice(2), cwd: process.cwd(), env: process.env, input: readInput() };
writeFileSync(file, JSON.stringify(call));
renameSync(file, `${file}.call`);

const waiting = setInterval(() => {
  if (!existsSync(`${file}.answer`)) return;
  clearInterval(waiting);
  const { code, stdout, stderr } = JSON.parse(readFileSync(`${file}.answer`, 'utf8'));
  process.stdout.write(Buffer.from(stdout, 'base64'));
  process.stderr.write(stderr);
  process.exitCode = code;
}, 5);
