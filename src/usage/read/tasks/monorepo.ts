// Turborepo, Nx and Lerna: each runs a task in every package that has it.

import { CHECK_TASKS } from '../../../project/turbo.ts';
import { parseOptions } from '../../../shell/options.ts';
import { readDocument, record, records, strings } from '../documents.ts';
import { type Call, type Launch, resolveFolder, type TaskRunner } from '../frame.ts';
import { membersOf } from './members.ts';
import { scriptLaunches } from './package-scripts.ts';

const TURBO_OPTIONS =
  'filter|F= cache= concurrency= cache-dir= output-logs= log-order= log-prefix= ui= env-mode= cwd= team= token= affected dry|dry-run?';

/** The tasks that a call of turbo names. */
export function turboTaskNames(args: string[]): string[] {
  const { operands, dashesAt } = parseOptions(args, TURBO_OPTIONS);
  return operands.slice(operands[0] === 'run' ? 1 : 0, dashesAt);
}

/** Names a task that writes what others read. */
export const BUILD_TASK = /build|compile|prepare|generate|codegen|\bgen\b/;

/** Whether turbo or Nx is set up to run such a task before those of the call. */
export function buildsFirst({ program, args, folders, folder }: Call): boolean {
  if (program !== 'turbo' && program !== 'nx') return false;
  const { data } = readDocument(folders(folder), `${program}.json`, `${program}.jsonc`);
  return Object.entries(record(data.tasks ?? data.pipeline ?? data.targetDefaults)).some(
    ([task, settings]) =>
      args.some((word) => word.split(/[=,]/).includes(task.replace(/.*#/, ''))) &&
      BUILD_TASK.test(JSON.stringify([task, record(settings).dependsOn])),
  );
}

function throughTurbo(call: Call): Launch[] {
  const { args, folders, folder } = call;
  const options = parseOptions(args, TURBO_OPTIONS);
  if (options.has('dry')) return [];
  const { data } = readDocument(folders(folder), 'turbo.json', 'turbo.jsonc');
  const definitions = record(data.tasks ?? data.pipeline);
  const named = turboTaskNames(args);
  const tasks = new Set(named);
  for (const task of tasks) {
    const needed = [task, `//#${task}`].flatMap((key) => strings(record(definitions[key]).dependsOn));
    for (const other of needed) if (!/^\^|build/.test(other)) tasks.add(other);
  }
  const passed = options.dashesAt === undefined ? [] : options.operands.slice(options.dashesAt);
  return [...tasks].flatMap((task) => {
    const [name = '', only] = task.split('#').reverse();
    const filters = only ? [only] : options.values('filter');
    const atTop = only === '//' || (!only && `//#${name}` in definitions) ? [folder] : [];
    // A task that turbo caches, or skips as unaffected, may pass without having run.
    const certain = call.certain && CHECK_TASKS.includes(name) && !options.has('affected', 'filter');
    return [...atTop, ...(only === '//' ? [] : membersOf(call, filters))]
      .flatMap((member) => scriptLaunches(call, member, name, named.includes(task) ? passed : []))
      .map((launch) => ({ ...launch, certain, packageScript: undefined }));
  });
}

/** The words after an option, up to the next one. */
function listAfter(args: string[], names: RegExp): string[] {
  const words = args.flatMap((word) => (word.startsWith('-') ? word.split('=') : word));
  const at = words.findIndex((word) => names.test(word));
  const end = words.findIndex((word, index) => index > at && word.startsWith('-'));
  return at === -1 ? [] : words.slice(at + 1, end === -1 ? undefined : end).flatMap((word) => word.split(','));
}

function nxTargets(call: Call): { targets: string[]; projects: string[] } {
  const { args } = call;
  const [verb = '', operand = ''] = args;
  if (verb === 'run-many' || verb === 'affected') {
    const excluded = listAfter(args, /^--exclude$/).map((name) => `!${name}`);
    return {
      targets: listAfter(args, /^(?:-t|--targets?)$/),
      projects: [...listAfter(args, /^(?:-p|--projects)$/), ...excluded],
    };
  }
  const [project = '', ...target] = operand.split(':');
  return { targets: [verb === 'run' ? target.join(':') : verb], projects: /^[^-]/.test(project) ? [project] : [] };
}

/**
 * The commands of the targets that Nx runs. Plugins add targets that no file names, and the call stays unread then, so
 * that it runs whole.
 */
function throughNx(call: Call): Launch[] {
  const { targets, projects } = nxTargets(call);
  const launches = membersOf(call, projects).flatMap((member) =>
    targets.flatMap((target): Launch[] => {
      const { data, at } = readDocument(call.folders(member), 'project.json');
      const { command, options } = record(record(data.targets)[target]);
      const { command: single, commands, cwd } = record(options);
      const lines = strings([command, single, ...strings(commands), ...records(commands).map((each) => each.command)]);
      const fill = (text: string): string =>
        text.replaceAll('{projectRoot}', member).replaceAll('{workspaceRoot}', '.');
      const folder = resolveFolder(call, fill(String(cwd ?? '.')));
      if (lines.length === 0 || folder === undefined) return scriptLaunches(call, member, target);
      return lines.map((line) => ({ run: fill(line), folder, written: at(`"${target}"`) }));
    }),
  );
  const hasPlugins = readDocument(call.folders(call.folder), 'nx.json').data.plugins !== undefined;
  return [...launches, ...(hasPlugins ? [{ run: ['nx-plugins'] }] : [])];
}

function throughLerna(call: Call): Launch[] {
  const { operands, values } = parseOptions(call.args, 'scope= ignore= since? concurrency=');
  const filters = [...values('scope'), ...values('ignore').map((name) => `!${name}`)];
  if (operands[0] !== 'run') return [];
  return membersOf(call, filters).flatMap((member) => scriptLaunches(call, member, operands[1] ?? ''));
}

export const monorepo: TaskRunner = {
  tasks: () => [],

  launches(call) {
    // Nx, also under Lerna, may replay a cached pass.
    const cached = call.program === 'nx' ? throughNx(call) : call.program === 'lerna' ? throughLerna(call) : [];
    const launches =
      call.program === 'turbo'
        ? throughTurbo(call)
        : cached.map((launch) => ({ ...launch, certain: false, packageScript: undefined }));
    return launches.length > 0 ? launches : undefined;
  },
};
