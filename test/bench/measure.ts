import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const WARM_UPS = 3;

/** Loaded into the hook for one untimed run, to count the processes that it starts and to read its peak memory. */
const OBSERVER = `
if (/hookwright(\\.js)?$/.test(process.argv[1] ?? '')) {
  let started = 0;
  require('node:diagnostics_channel').subscribe('child_process', () => started++);
  process.on('exit', () => require('node:fs').writeFileSync(process.env.OBSERVED, JSON.stringify({ started, kilobytes: process.resourceUsage().maxRSS })));
}`;

function observe(sandbox, contender) {
  const [script, result] = [join(sandbox.base, 'observer.cjs'), join(sandbox.base, 'observed.json')];
  writeFileSync(script, OBSERVER);
  rmSync(result, { force: true });
  contender.prepare?.();
  contender.run({ NODE_OPTIONS: `--require=${script}`, OBSERVED: result });
  if (!existsSync(result)) return '';
  const { started, kilobytes } = JSON.parse(readFileSync(result, 'utf8'));
  return `starts ${started}, peak ${Math.round(kilobytes / 1024)} MB`;
}

/**
 * Times the contenders in turn, in an order that rotates, and prints their medians as ratios to `baseline`.
 * Each has `run`, and may have an untimed `prepare` before it and `verify` after it.
 */
export function compare(sandbox, title, contenders, { baseline, rounds = 21, warmUps = WARM_UPS, observes = true }) {
  const entries = Object.entries(contenders).map(([name, contender]) => ({ name, contender, times: [] }));
  for (let round = -warmUps; round < Number(process.env.ROUNDS ?? rounds); round++) {
    for (const [at] of entries.entries()) {
      const { contender, times } = entries[(at + round + warmUps) % entries.length];
      contender.prepare?.();
      const start = performance.now();
      const output = contender.run({});
      if (round >= 0) times.push(performance.now() - start);
      contender.verify?.(output);
    }
  }
  const medians = new Map(entries.map(({ name, times }) => [name, times.sort((a, b) => a - b)[times.length >> 1]]));
  console.log(`\n${title}`);
  for (const { name, contender } of entries) {
    const median = medians.get(name);
    const figures = `${median.toFixed(0).padStart(6)} ms ${(median / medians.get(baseline)).toFixed(2).padStart(6)}×`;
    console.log(
      `  ${name.padEnd(44)}${figures}  ${observes && name.startsWith('hookwright') ? observe(sandbox, contender) : ''}`,
    );
  }
}
