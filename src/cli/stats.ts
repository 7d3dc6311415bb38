import { loadConfig } from '../config/load.ts';
import { readEvents } from '../events/read.ts';
import { type FixTally, type RunTally, type Summary, summarizeEvents } from '../events/summary.ts';
import { requireCheckout } from '../git/checkout.ts';
import { rulesOf } from '../rules/rules.ts';
import { unique } from '../shared/collections.ts';
import { parseOptions } from '../shared/options.ts';
import { clip, printable } from '../shared/text.ts';

interface Row {
  label: string;
  cells: (string | number)[];
  /** The length of its bar, from 0 to 1. */
  share: number;
}

const BAR_WIDTH = 12;
const MAX_RULES = 20;

export async function stats(args: string[]): Promise<number> {
  const { cwd = '.', json } = parseOptions('stats', args, {}).values;
  const checkout = requireCheckout(cwd);
  const { config } = await loadConfig(checkout, { cache: false });
  const ownRules = unique([...rulesOf(config.rules), ...config.guard.custom].map(({ id }) => id));
  const summary = summarizeEvents(readEvents(checkout), ownRules);
  console.log(json ? JSON.stringify(summary, null, 2) : render(summary));
  return 0;
}

function render({ since, hooks, tools, rules, repeatOffenders, neverFired, firesAllDay, fixes }: Summary): string {
  if (!since) return 'No hook has run in this clone yet.';
  const timing = ({ runs, blocked, medianMs, p95Ms }: RunTally): Row['cells'] => [
    runs,
    blocked,
    `${medianMs} ms`,
    `${p95Ms} ms`,
  ];
  const sections = [
    [`Since ${since.slice(0, 10)}`],
    barTable(
      ['Hook', 'runs', 'blocked', 'median', 'p95', 'could not run'],
      rowsByRuns(hooks, (row) => [`${row.agent} ${row.hook}`, [...timing(row), row.errors]]),
    ),
    toolTable(tools),
    barTable(
      ['Rule', 'fired', 'blocked', 'median', 'p95'],
      rowsByRuns(rules.slice(0, MAX_RULES), (row) => [row.rule, timing(row)]),
    ),
    barTable(
      ['Repeat offender', 'times'],
      rowsByRuns(repeatOffenders, ({ file, runs }) => [file, [runs]]),
    ),
    fixTable('Fixes by tool', fixes.byTool),
    fixTable('Fixes by round', fixes.byRound),
    fixTable('Fixes by strategy', fixes.byStrategy),
    neverFired.length > 0 ? [`Never fired: ${neverFired.join(', ')}. Check that they match what they should.`] : [],
    firesAllDay.map(
      ({ rule, runs }) => `${rule} fired ${runs} times in one day. Tell agents of it up front, or relax it.`,
    ),
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n');
}

/** Makes rows whose bars are relative to the first item, which is the most frequent. */
function rowsByRuns<Item extends { runs: number }>(
  items: Item[],
  describe: (item: Item) => [string, Row['cells']],
): Row[] {
  return items.map((item) => {
    const [label, cells] = describe(item);
    return { label, cells, share: item.runs / (items[0]?.runs ?? 1) };
  });
}

function toolTable(tools: Summary['tools']): string[] {
  return barTable(
    ['Tool', 'runs', 'median', 'p95', 'in all'],
    tools.map(({ tool, hook, runs, medianMs, p95Ms, totalMs }) => ({
      label: `${tool} (${hook})`,
      cells: [runs, `${medianMs} ms`, `${p95Ms} ms`, `${(totalMs / 1000).toFixed(1)} s`],
      share: totalMs / (tools[0]?.totalMs || 1),
    })),
  );
}

function fixTable(title: string, tallies: FixTally[]): string[] {
  return barTable(
    [title, 'attempts', 'fixed', 'median', 'cost'],
    tallies.map(({ name, attempts, fixed, medianMs, costUsd }) => ({
      label: name,
      cells: [
        attempts,
        `${Math.round((100 * fixed) / attempts)}%`,
        `${medianMs} ms`,
        costUsd > 0 ? `$${costUsd.toFixed(2)}` : '-',
      ],
      share: fixed / attempts,
    })),
  );
}

function barTable(heads: string[], rows: Row[]): string[] {
  if (rows.length === 0) return [];
  const grid = [heads, ...rows.map(({ label, cells }) => [clip(printable(label), 60), ...cells.map(String)])];
  const widths = heads.map((_, column) => Math.max(...grid.map((cells) => cells[column]?.length ?? 0)));
  return grid.map((cells, at) => {
    const padded = cells.map((cell, column) => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column] ?? 0));
    return [...padded, '█'.repeat(Math.ceil((rows[at - 1]?.share ?? 0) * BAR_WIDTH))].join('  ').trimEnd();
  });
}
