import { fstatSync } from 'node:fs';
import { writeStream } from '../shared/files.ts';

const DELAY_MS = 700;
const CLEAR_LINE = '\r\u001b[K';
const running = new Map<symbol, string>();
let ticker: NodeJS.Timeout | undefined;
let shown = false;
let pauses = 0;

/** On a terminal, names the steps that are taking long. Call the result when the step ends. */
export function showProgress(name: string): () => void {
  if (process.env.TERM === 'dumb' || !fstatSync(2).isCharacterDevice()) return () => {};
  const step = Symbol(name);
  const started = Date.now();
  running.set(step, name);
  ticker ??= setInterval(() => {
    if (pauses > 0) return;
    const names = [...new Set(running.values())].join(', ');
    writeStream(2, `${CLEAR_LINE}hookwright: running ${names} (${Math.round((Date.now() - started) / 1000)} s)`);
    shown = true;
  }, DELAY_MS).unref();

  return () => {
    running.delete(step);
    if (running.size > 0) return;
    clearInterval(ticker);
    clearLine();
    ticker = undefined;
  };
}

/** Keeps the line off the screen until the result is called, for a step that has the terminal. */
export function pauseProgress(): () => void {
  clearLine();
  pauses++;
  return () => void pauses--;
}

function clearLine(): void {
  if (shown) writeStream(2, CLEAR_LINE);
  shown = false;
}
