import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { PROJECT } from './tools.ts';

export const KEYS = { enter: '\r', down: '\u001b[B', right: '\u001b[C', interrupt: '\u0003' };

const IN_A_TERMINAL = `
import fcntl, os, pty, struct, sys, termios
def sized(descriptor):
    fcntl.ioctl(descriptor, termios.TIOCSWINSZ, struct.pack("HHHH", 50, 120, 0, 0))
    return os.read(descriptor, 4096)
sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:], sized)))`;

/** Runs hookwright on a real pseudo-terminal. Each answer is the text to wait for, or several in order, and the keys to press then. */
export function inTerminal(repository, args, answers, env = {}) {
  return runInTerminal(repository, ['node', join(PROJECT, 'bin/hookwright.js'), ...args], answers, env);
}

export function runInTerminal(repository, words, answers, env = {}) {
  const command = ['-c', IN_A_TERMINAL, ...words];
  const python = join(PROJECT, 'test/tools/.venv/bin/python');
  const child = spawn(python, command, {
    cwd: repository.root,
    env: { ...repository.sandbox.env, TERM: 'xterm-256color', ...env },
  });
  const pending = [...answers];
  let raw = '';
  let seen = 0;
  child.stdout.setEncoding('utf8').on('data', (piece) => {
    raw += piece;
    const screen = stripVTControlCharacters(raw);
    const after = (at, text) => (at === -1 ? at : screen.indexOf(text, at));
    if (!pending[0] || [pending[0][0]].flat().reduce(after, seen) === -1) return;
    seen = screen.length;
    child.stdin.write(pending.shift()[1]);
  });
  return new Promise((finish) =>
    child.on('close', (code) =>
      finish({ code, raw, screen: stripVTControlCharacters(raw), unanswered: pending.length }),
    ),
  );
}
