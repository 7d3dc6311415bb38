import { parseOptions } from '../../shell/options.ts';
import type { Call } from '../commands/analysis.ts';
import { readGit } from '../commands/git.ts';

const READING_COMMAND =
  /^(?:status|log|diff|show|grep|blame|shortlog|describe|ls-files|ls-tree|rev-parse|rev-list|cat-file|merge-base|name-rev|show-ref|for-each-ref|check-ignore|check-attr|diff-(?:tree|index|files)|range-diff|cherry|count-objects|version)$/;
const HARMLESS_GLOBAL = /^(?:-[CP]|--no-pager|--no-optional-locks|--literal-pathspecs)$/;
/** Options that write a file or start a program, also when abbreviated. */
const WRITING_OPTION = /^--(?:ou|op|ext(?!ended)|textc|filters|help)|^-[a-zA-Z]*O/;
const LISTING_OPTION =
  /^(?:-[arvl]+|-n\d*|--(?:all|remotes|verbose|list|show-current|(?:no-)?(?:contains|merged|color)|points-at|sort|format)(?:=.*)?)$/;

/** Whether git only reports. An alias or config given on the line can start anything. */
export function isReadOnlyGit(call: Call): boolean {
  if (call.args.join(' ') === '--version') return true;
  const { subcommand, args, globals } = readGit(call);
  if (!globals.every((word, index) => HARMLESS_GLOBAL.test(word) || globals[index - 1] === '-C')) return false;
  if (args.some((arg) => WRITING_OPTION.test(arg))) return false;
  const [verb = ''] = args;
  switch (subcommand) {
    case 'branch':
    case 'tag':
      return listsRefs(args);
    case 'stash':
    case 'worktree':
      return verb === 'list' || verb === 'show';
    case 'reflog':
      return /^(?:show|-\d+|-n|)$/.test(verb);
    case 'remote':
      return /^(?:-v|--verbose|)$/.test(args.join(' ')) || verb === 'get-url';
    case 'submodule':
      return args.join(' ') === 'status';
    case 'config':
      return readsConfig(args);
    default:
      return READING_COMMAND.test(subcommand);
  }
}

/** A name creates a branch or tag, unless an option has made it a filter. */
function listsRefs(args: string[]): boolean {
  if (!args.every((arg) => !arg.startsWith('-') || LISTING_OPTION.test(arg))) return false;
  const options = parseOptions(args, 'list|l contains merged no-contains no-merged points-at sort= format=');
  return options.operands.length === 0 || options.has('list', 'contains', 'merged', 'no-merged', 'points-at');
}

function readsConfig(args: string[]): boolean {
  const [first = '', ...rest] = args.filter((arg) => !/^--(?:global|local|system|show-origin|show-scope)$/.test(arg));
  return /^(?:--get(?:-all|-regexp)?|--list|-l|get|list)$/.test(first) || (rest.length === 0 && /^\w+\./.test(first));
}
