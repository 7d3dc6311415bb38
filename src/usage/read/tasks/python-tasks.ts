// The task tables of Poe, taskipy, PDM, Rye, Pixi and Hatch.

import { type Settings, settingAt } from '../../../project/settings.ts';
import { isRecord } from '../../../shared/collections.ts';
import { shellWord } from '../../../shared/text.ts';
import { type Document, readDocument, record, strings } from '../documents.ts';
import { type Call, type Frame, type Launch, resolveFolder, type TaskRunner } from '../frame.ts';
import { lineLaunch } from './recipes.ts';

interface Table {
  /** The words before a task's name. */
  start: string[];
  tasks: Settings;
  document: Document;
  /** What the names of its tasks begin with. */
  prefix?: string;
}

function tablesAt({ folders, folder }: Frame): Table[] {
  const pyproject = readDocument(folders(folder), 'pyproject.toml');
  const table = (start: string, path: string, document = pyproject): Table => {
    return { start: start.split(' '), tasks: record(settingAt(document.data, path)), document };
  };
  const hatch = [
    table('hatch run', 'tool.hatch.envs'),
    table('hatch run', 'envs', readDocument(folders(folder), 'hatch.toml')),
  ];
  return [
    table('poe', 'tool.poe.tasks'),
    table('task', 'tool.taskipy.tasks'),
    table('pdm run', 'tool.pdm.scripts'),
    table('rye run', 'tool.rye.scripts'),
    table('pixi run', 'tool.pixi.tasks'),
    table('pixi run', 'tasks', readDocument(folders(folder), 'pixi.toml')),
    ...hatch.flatMap(({ tasks: environments, ...rest }) =>
      Object.entries(environments).map(([name, settings]) => {
        return { ...rest, tasks: record(record(settings).scripts), prefix: name === 'default' ? '' : `${name}:` };
      }),
    ),
  ];
}

/** The command lines of a task, which is a line, a list of lines or of other tasks, or a mapping that holds those. */
function linesOf(task: unknown, table: Table): string[] {
  if (Array.isArray(task)) {
    const isWords = /^(?:rye|pixi)$/.test(table.start[0] ?? '');
    return isWords ? [strings(task).map(shellWord).join(' ')] : task.flatMap((each) => linesOf(each, table));
  }
  if (!isRecord(task)) return strings(task);
  const { cmd, shell, ref, sequence, composite, chain, parallel, deps, 'depends-on': dependsOn } = task;
  const others = [deps, dependsOn, ref, sequence, composite, chain, parallel].flat();
  const own = Array.isArray(cmd) ? strings(cmd).map(shellWord).join(' ') : (cmd ?? shell);
  return [...others, own].flatMap((each) => linesOf(each, table));
}

function taskLaunches(call: Call, table: Table, name: string, args: string[]): Launch[] {
  const { start, tasks, document, prefix = '' } = table;
  const task = tasks[name];
  const folder = resolveFolder(call, strings(record(task).cwd ?? record(task).working_dir)[0]);
  const given = args.map(shellWord).join(' ');
  return (folder === undefined ? [] : linesOf(task, table)).map((line) => {
    const filled = line.replace(/\{args(?::([^}]*))?\}/g, (_, fallback = '') => given || fallback);
    const launch = lineLaunch(
      filled === line ? `${line} ${given}` : filled,
      document.at(start[0] as string, `\n${name}`),
    );
    const [first = ''] = String(launch.run).split(' ');
    const callsTask = first !== name && Object.hasOwn(tasks, first);
    return callsTask ? { ...launch, run: `${start.join(' ')} ${prefix}${launch.run}` } : { ...launch, folder };
  });
}

export const pythonTasks: TaskRunner = {
  tasks: (frame) =>
    tablesAt(frame).flatMap(({ start, tasks, prefix = '' }) =>
      Object.keys(tasks).map((name): [string, string[]] => [prefix + name, [...start, prefix + name]]),
    ),

  launches(call) {
    if (!/^(?:poe|task|pdm|rye|pixi|hatch)$/.test(call.program)) return undefined;
    const [asked = '', ...args] = call.args.slice(call.args.findIndex((word) => !/^(?:-|run$)/.test(word)));
    for (const table of tablesAt(call).filter(({ start }) => start[0] === call.program)) {
      const { prefix = '', tasks } = table;
      const name = asked.slice(prefix.length);
      if (asked.startsWith(prefix) && Object.hasOwn(tasks, name)) return taskLaunches(call, table, name, args);
    }
    const runsProgram = call.args[0] === 'run' && /^(?:rye|pixi|hatch)$/.test(call.program);
    return runsProgram ? [{ run: [asked.replace(/.*:/, ''), ...args] }] : undefined;
  },
};
