import { detectPackageManager } from '../../../shared/package-manager.ts';
import { foldersUpFrom } from '../../../shared/paths.ts';
import { picomatch } from '../../../shared/picomatch.ts';
import { shellWord } from '../../../shared/text.ts';
import { parseLeadingOptions } from '../../../shell/options.ts';
import { readDocument, record, strings } from '../documents.ts';
import { type Call, type Frame, type Launch, resolveFolder, type TaskRunner } from '../frame.ts';
import { membersOf } from './members.ts';

const MANAGER_OPTIONS =
  'chdir|prefix|dir|cwd|C= filter|workspace|F= all|workspaces|ws|recursive|r include-workspace-root workspace-concurrency= reporter= loglevel= package|p= include= exclude= from= jobs|j= elide-lines=';
const OWN_COMMANDS = /^(?:i|install|ci|add|remove|publish|pack|audit|config|version|update|store|cache|link|set|pm)$/;

/** A package script with the scripts that run before and after it. */
export function scriptLaunches({ folders }: Frame, folder: string, name: string, args: string[] = []): Launch[] {
  const scripts = folders(folder).scripts();
  const { data, at } = readDocument(folders(folder), 'package.json');
  if (!Object.hasOwn(scripts, name)) return [];
  return [`pre${name}`, name, `post${name}`].flatMap((key): Launch[] => {
    const text = scripts[key]?.trim();
    if (!text) return [];
    const wireit = text === 'wireit' ? record(record(data.wireit)[key]) : undefined;
    const needed = strings(wireit?.dependencies).map((other) => `npm run ${shellWord(other)}`);
    const line = wireit ? [...needed, ...strings(wireit.command)].join(' && ') : text;
    return [
      {
        run: [line, ...(key === name ? args.map(shellWord) : [])].join(' '),
        folder,
        written: at('"scripts"', `${JSON.stringify(key)}:`),
        parameters: [],
        packageScript: args.length === 0 && !wireit ? key : undefined,
        ...(/^(?:pre|post)?(?:build|compile|pack|prepare)/.test(key) && { builds: true }),
        ...(wireit && { certain: false }),
      },
    ];
  });
}

function throughManager(call: Call): Launch[] | undefined {
  const { program, folders } = call;
  const args = call.args.map((word) =>
    word === '-w' && program === 'npm' ? '--filter' : word.replace(/^-ws$/, '--ws'),
  );
  if (program === 'yarn' && args[0] === 'workspace') return throughManager({ ...call, args: ['-F', ...args.slice(1)] });
  if (program === 'yarn' && args[0] === 'workspaces') {
    return throughManager({ ...call, args: ['--all', ...args.slice(args[1] === 'foreach' ? 2 : 1)] });
  }
  const { own, verb, name, rest } = splitArguments(program, args);
  const start = own.includes('-w') ? '' : resolveFolder(call, parseLeadingOptions(own, MANAGER_OPTIONS).value('chdir'));
  if (start === undefined || name === undefined) return undefined;
  if (!verb && (OWN_COMMANDS.test(name) || (program === 'bun' && /^(?:test|build)$/.test(name)))) return undefined;

  const options = parseLeadingOptions(own, MANAGER_OPTIONS);
  const fansOut = options.has('all', 'filter');
  const members = fansOut ? membersOf({ ...call, folder: start }, options.values('filter')) : [packageAt(call, start)];
  const places = options.has('include-workspace-root') ? [start, ...members] : members;
  const launches = places.flatMap((folder): Launch[] => {
    const names = /^(?:exec|dlx|x)$/.test(verb) ? [] : scriptsNamed(name, Object.keys(folders(folder).scripts()));
    if (names.length > 0) return names.flatMap((each) => scriptLaunches(call, folder, each, rest));
    const runsProgram = /^(?:exec|dlx|x)$/.test(verb) || (program !== 'npm' && !fansOut);
    return runsProgram ? [{ run: [name, ...rest], folder: fansOut ? folder : start }] : [];
  });
  return launches.length > 0 ? launches : undefined;
}

/**
 * Tells the manager's options from the script's. npm takes its own anywhere before `--`. The others give all that
 * follows the script's name to the script.
 */
function splitArguments(
  program: string,
  args: string[],
): { own: string[]; verb: string; name?: string; rest: string[] } {
  const own: string[] = [];
  const takeOperand = (words: string[]): string[] => {
    const { operands } = parseLeadingOptions(words, MANAGER_OPTIONS);
    own.push(...words.slice(0, words.length - operands.length).filter((word) => word !== '--'));
    return operands;
  };
  let operands = takeOperand(args);
  const verb = /^(?:run|run-script|exec|dlx|x)$/.test(operands[0] ?? '') ? (operands[0] as string) : '';
  if (verb) operands = takeOperand(operands.slice(1));
  const [name, ...after] = operands;
  const dashes = after.indexOf('--');
  if (program !== 'npm') return { own, verb, name, rest: dashes === 0 ? after.slice(1) : after };
  const rest: string[] = [];
  for (let words = takeOperand(dashes === -1 ? after : after.slice(0, dashes)); words.length > 0; ) {
    rest.push(words[0] as string);
    words = takeOperand(words.slice(1));
  }
  return {
    own,
    verb,
    name: name === 't' ? 'test' : name,
    rest: dashes === -1 ? rest : [...rest, ...after.slice(dashes + 1)],
  };
}

function packageAt({ folders }: Frame, start: string): string {
  return foldersUpFrom(start).find((path) => folders(path).has('package.json')) ?? start;
}

/**
 * The scripts that a name picks. pnpm takes a /regular expression/, and npm-run-all and others a glob in which a colon
 * is the separator.
 */
function scriptsNamed(name: string, all: string[]): string[] {
  if (all.includes(name)) return [name];
  try {
    const expression = /^\/(.+)\/$/.exec(name)?.[1];
    if (expression) return all.filter((each) => new RegExp(expression).test(each));
    const matches = picomatch(name.replaceAll(':', '/'));
    return all.filter((each) => matches(each.replaceAll(':', '/')));
  } catch {
    return [];
  }
}

function throughRunAll(call: Call): Launch[] {
  const folder = packageAt(call, call.folder);
  const all = Object.keys(call.folders(folder).scripts());
  return call.args.flatMap((task) => {
    const [name = '', ...rest] = task.split(' ').filter((word) => word !== '--' && !/^\{.+\}$/.test(word));
    return scriptsNamed(name, all).flatMap((each) => scriptLaunches(call, folder, each, rest));
  });
}

function throughConcurrently(call: Call): Launch[] {
  const valued = /^(?:-[ncpmsl]|--(?:names|prefix|prefix-colors|max-processes|success|hide))$/;
  const commands = call.args.filter((word, at) => !word.startsWith('-') && !valued.test(call.args[at - 1] ?? ''));
  const folder = packageAt(call, call.folder);
  return commands.flatMap((command): Launch[] => {
    const [, name, except] = /^(?:npm|pnpm|yarn|bun):([^\s(]+)(?:\(!(.+)\))?/.exec(command) ?? [];
    if (!name) return [{ run: command }];
    const all = Object.keys(call.folders(folder).scripts()).filter((each) => !except || !each.includes(except));
    return scriptsNamed(name.replace(/:\*$/, ':**'), all).flatMap((each) => scriptLaunches(call, folder, each));
  });
}

export const packageScripts: TaskRunner = {
  tasks({ folders, folder }) {
    const names = Object.keys(folders(folder).scripts());
    const top = foldersUpFrom(folder).findLast((path) => folders(path).has('package.json'));
    const manager =
      names.length > 0 ? (detectPackageManager(withoutReadingLockfiles(folders(top ?? folder)))?.name ?? 'npm') : '';
    const isHook = (name: string): boolean =>
      /^(?:pre|post)/.test(name) && names.includes(name.replace(/^pre|^post/, ''));
    return names.filter((name) => !isHook(name)).map((name) => [name, [manager, 'run', name]]);
  },

  launches(call) {
    const { program, args } = call;
    if (/^(?:npm|pnpm|yarn|bun)$/.test(program)) return throughManager(call);
    if (/^(?:run-[ps]|npm-run-all2?)$/.test(program)) return throughRunAll(call);
    if (/^(?:concurrently|conc)$/.test(program)) return throughConcurrently(call);
    const runsScript = program === 'nr' || (program === 'node' && args[0] === '--run');
    if (runsScript || (program === 'vp' && args[0] === 'run')) {
      return throughManager({ ...call, program: 'pnpm', args: ['run', ...args.slice(program === 'nr' ? 0 : 1)] });
    }
    return undefined;
  },
};

/**
 * A reader to which each lockfile is empty, since it only has to be there. Reading it would make every hook read it
 * again, to see whether it has changed.
 */
function withoutReadingLockfiles({ has, text }: ReturnType<Frame['folders']>): (name: string) => string | undefined {
  return (name) => (name === 'package.json' ? text(name) : has(name) ? '' : undefined);
}
