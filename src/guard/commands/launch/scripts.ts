import { shellWord } from '../../../shared/text.ts';
import type { Launch } from '../../../shell/launch.ts';
import { parseLeadingOptions, parseOptions } from '../../../shell/options.ts';
import type { Call } from '../analysis.ts';
import { absolutePath } from '../shell-path.ts';

const SHELL = /^(?:ba|z|da|k|mk|a|fi)?sh$/;

/** Shell source that a call runs, or undefined if it is not that kind of program. */
export function scriptLaunches(call: Call, path: string): Launch[] | undefined {
  const { program, args } = call;
  if (SHELL.test(program)) return shellLaunches(call);
  switch (program) {
    case 'eval':
      return [{ run: args.slice(args[0] === '--' ? 1 : 0).join(' '), inSameShell: true }];
    case 'trap':
      return parseOptions(args, '')
        .operands.slice(0, 1)
        .map((run) => ({ run }));
    case 'source':
    case '.':
      return fileLaunches(args, call).map(({ run }) => ({ run, inSameShell: true }));
    case 'su':
    case 'script':
      return [{ run: parseOptions(args, 'command|c= shell|s= group|g=').value('command') ?? call.input.text }];
    case 'wsl':
      return wslLaunches(call);
    case 'concurrently':
      return parseOptions(args, 'names|n= prefix|p= prefix-colors|c= success|s=').operands.map((run) => ({ run }));
    default: {
      const launches = path.includes('/') ? fileLaunches([path, ...args], call) : [];
      const isShellScript = ({ run }: Launch): boolean => /^(?!#!)|^#!.{0,80}sh\b/.test(String(run));
      return launches.some(isShellScript) ? launches : undefined;
    }
  }
}

function shellLaunches(call: Call): Launch[] {
  // `+x` turns an option off, and is no operand.
  const args = call.args.map((arg) => (/^\+[a-mo-zO]+$/.test(arg) ? `-${arg.slice(1)}` : arg));
  const options = parseLeadingOptions(args, 'o= O= rcfile= init-file= c|command n|noexec');
  const [first, ...rest] = options.operands;
  if (options.has('n')) return [];
  if (options.has('c')) return first === undefined ? [] : [{ run: first, positional: rest.length > 0 ? rest : ['sh'] }];
  if (first === undefined || options.has('s')) {
    return [{ run: call.input.text, positional: ['sh', ...options.operands] }];
  }
  return fileLaunches(options.operands, call);
}

/** WSL starts in the same folder, and works on the same files. */
function wslLaunches({ args, input }: Call): Launch[] {
  const options = parseLeadingOptions(args, 'distribution|d= user|u= cd= shell-type= exec|e');
  const { operands } = options;
  const cwd = options.value('cd');
  if (args.length === 0) return [{ run: input.text }];
  const line = operands.map((word) => (/\s/.test(word) ? shellWord(word) : word)).join(' ');
  return [{ run: options.has('exec') ? operands : line, cwd }];
}

/** The script in a file, if this same line wrote it. Those on disk are the project's own, and are not followed. */
function fileLaunches(argv: string[], { analysis, cwd, input }: Call): Launch[] {
  const [file = ''] = argv;
  const isInput = file === '-' || file === '/dev/stdin';
  const run = isInput ? input.text : analysis.writtenFiles.get(absolutePath(file, cwd));
  return run === undefined ? [] : [{ run, positional: argv }];
}
