// Runs this machine's git and sh for the calls that bridge-client.cjs leaves in a folder, and translates their paths.
import { spawnSync } from 'node:child_process';
import { readFileSync, renameSync, rmSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const [folder, driveC] = process.argv.slice(2);

function toUnix(text) {
  const [, before, drive, path] = /^((?:[\w.-]+=)?"?)([CZ]):([\\/].*)$/is.exec(text) ?? [];
  return drive ? before + (/c/i.test(drive) ? driveC : '') + path.replace(/\\+/g, '/') : text;
}

function answer({ program, args, cwd, env, input }) {
  const passed = Object.entries(env).filter(([name]) => /^(?:GIT|HOOKWRIGHT|CLAUDE)_/.test(name));
  // Windows has no mode for it: there, every hook is executable.
  if (args[0] === 'hook') spawnSync('chmod', ['-R', '+x', '.git/hooks'], { cwd: toUnix(cwd) });
  const { status, stdout, stderr } = spawnSync(program, args.map(toUnix), {
    cwd: toUnix(cwd),
    env: { ...process.env, ...Object.fromEntries(passed.map(([name, value]) => [name, toUnix(value)])) },
    input: Buffer.from(input, 'base64'),
  });
  // Git for Windows prints paths with forward slashes.
  const printed = Buffer.from(stdout?.toString('latin1').replaceAll(driveC, 'C:') ?? '', 'latin1');
  return { code: status ?? 1, stdout: printed.toString('base64'), stderr: String(stderr) };
}

const answered = new Set();
watch(folder, (_, name) => {
  if (!name.endsWith('.call') || answered.has(name)) return;
  answered.add(name);
  const file = join(folder, name.slice(0, -'.call'.length));
  writeFileSync(file, JSON.stringify(answer(JSON.parse(readFileSync(`${file}.call`, 'utf8')))));
  renameSync(file, `${file}.answer`);
  rmSync(`${file}.call`);
});
