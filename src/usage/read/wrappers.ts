// Programs that only start another: package runners, shells, `python -m` and the like.

import { foldersUpFrom } from '../../shared/paths.ts';
import { parseLeadingOptions } from '../../shell/options.ts';
import { isKnown } from '../../shell/unknown.ts';
import { wrapperLaunches } from '../../shell/wrappers.ts';
import { ultraciteCommands } from '../../tools/definitions/ultracite.ts';
import { hasFlag } from '../../tools/flags.ts';
import { textAt } from './documents.ts';
import { type Call, type Launch, resolveFolder, resolvePath } from './frame.ts';
import { printedBy } from './output.ts';
import { isPath } from './tool-call.ts';

const SHEBANG = /^#!.*\b(?:ba|da|z|k)?sh\b(.*)/;
const INSTALLED = /(?:^|\/)(?:node_modules|\.?venv|\.tox|\.hookwright|_)\//;

/** What a wrapper starts. Undefined when the call is none that we know. */
export function unwrap(call: Call): Launch[] | undefined {
  const { program, args } = call;
  if (/^(?:ba|da|z)?sh$/.test(program)) return throughShell(call);
  if (/^(?:python[\d.]*|py)$/.test(program)) {
    return args.includes('-m') ? [{ run: args.slice(args.indexOf('-m') + 1) }] : undefined;
  }
  if (program === 'node') {
    const at = args.findIndex((word) => word.includes('node_modules/'));
    return at === -1 ? undefined : [{ run: args.slice(at).with(0, (args[at] as string).replace(/\.[cm]?js$/, '')) }];
  }
  if (program === 'xargs')
    return [{ run: parseLeadingOptions(args, 'n= P= L= d= s= I=').operands.filter(isNotPlaceholder) }];
  if (program === 'find') return throughFind(call);
  if (program === 'ultracite') {
    const commands = ultraciteCommands(args, foldersUpFrom(call.folder).map(call.folders), (word) =>
      isPath(call, word),
    );
    return commands?.map((run) => ({ run }));
  }
  if (program === 'go') return throughGo(call);
  if (program === 'cargo' && args[0]?.startsWith('+')) {
    return [{ run: ['cargo', ...args.slice(1)], otherToolchain: args[0] !== '+stable' }];
  }
  if (program === 'uv' && args[0] === 'tool' && args[1] === 'run') return [{ run: ['uvx', ...args.slice(2)] }];
  return throughWrapper(call);
}

function isNotPlaceholder(word: string): boolean {
  return word !== '{}';
}

function throughWrapper(call: Call): Launch[] | undefined {
  const { program, args } = call;
  const launches = wrapperLaunches(program, args, '').flatMap(({ run, cwd, variables = [] }) => {
    const folder = resolveFolder(call, cwd);
    const fetched = typeof run !== 'string' && (program === 'uvx' || (program === 'uv' && hasFlag(args, '--with')));
    const own = args.slice(0, args.length - run.length + 1);
    // uv keeps what it has fetched, so that it can start it again without the network.
    const launcher = fetched && own.every(isKnown) ? offlineLauncher(program, own) : undefined;
    const merged = { ...call.variables, ...Object.fromEntries(variables) };
    return folder === undefined ? [] : { run, folder, variables: merged, launcher };
  });
  return launches.length > 0 ? launches : undefined;
}

function offlineLauncher(program: string, args: string[]): string[] {
  return [program, '--offline', '--quiet', ...args];
}

function throughShell(call: Call): Launch[] | undefined {
  const { operands, has } = parseLeadingOptions(call.args, 'o=');
  const [first = '', ...rest] = operands;
  if (has('c')) return [{ run: first, parameters: rest.slice(1), errexit: has('e') }];
  return scriptFile({ ...call, path: first, args: rest }, true);
}

/** A shell script of the project's own. */
export function scriptFile({ folders, folder, path, args }: Call, isShell = false): Launch[] | undefined {
  const file = isShell || path.includes('/') ? resolvePath(folder, path) : undefined;
  const text = file && !INSTALLED.test(file) ? textAt(folders, file) : undefined;
  if (!file || text === undefined) return undefined;
  const options = SHEBANG.exec(text)?.[1];
  if (options === undefined && !isShell && !file.endsWith('.sh')) return undefined;
  const run = text.replaceAll('\r\n', '\n');
  return [{ run, written: { file, offset: 0 }, parameters: args, errexit: /-\w*e/.test(options ?? '') }];
}

function throughFind({ args, folder }: Call): Launch[] | undefined {
  const at = args.indexOf('-exec');
  if (at === -1) return undefined;
  const files = printedBy(['find', ...args.slice(0, at)], folder, '').split(' ');
  return [{ run: args.slice(at + 1, -1).flatMap((word) => (isNotPlaceholder(word) ? word : files)), certain: false }];
}

/** Follows `go tool` and `go run`, which build a program that the module names. */
function throughGo({ args }: Call): Launch[] | undefined {
  const [verb = '', ...rest] = args;
  const at = rest.findIndex((word, index) => !word.startsWith('-') && rest[index - 1] !== '-modfile');
  const name = rest[at];
  if (!name || !(verb === 'tool' || (verb === 'run' && /^\w+\.\w+\//.test(name)))) return undefined;
  // With a version, Go asks the network even for a module that it has.
  const launcher = name.includes('@') ? undefined : ['go', ...args.slice(0, at + 2)];
  return [{ run: [name.replace(/@.*/, '').replace(/.*\//, ''), ...rest.slice(at + 1)], launcher }];
}
