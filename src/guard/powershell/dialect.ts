// Tells PowerShell from Bash, where the name of the agent's tool does not.

import { type Dialect, WINDOWS_PATH } from '../../shell/dialect.ts';
import { parsePowerShell } from '../../shell/pwsh/parse.ts';
import { ParseError } from '../../shell/pwsh/scanner.ts';
import { type Command, type Node, nodesIn } from '../../shell/pwsh/tree.ts';
import { isCmdlet } from './commands.ts';
import { AUTOMATIC_VARIABLE } from './variables.ts';

const BASH_COMMAND = /^(?:\w+\+?=.*|export|source|unset|local|declare|eval|then|elif|else|fi|done|esac|xargs|sudo)$/s;
/** PowerShell parses these too, but means something else by them or refuses them. */
const BASH_HABIT = /\(\s*cd\s|\s\\[(;]|\brm\s+-(?:rf|fr)\b/;
const VERB_AND_NOUN = /^[A-Z][a-z]+(?:[A-Z][a-z]+)?-[A-Z]\w+$/;
const SWITCH = /^(?:recurse|force|whatif|erroraction|literalpath|confirm)$/i;
/** Aliases that Bash would hardly find as programs. */
const OWN_ALIAS = /^(?:ri|rd|del|erase|gc|gci|gi|sls|clc|ni|mi|move|cpi|copy|ren|rni|iex|icm|saps)$/i;

/** `either` is for text that both shells would run, or that has traits of both. */
export function dialectOf(source: string, parsesAsBash: () => boolean): Dialect | 'either' {
  const script = parsePowerShell(source);
  if (script instanceof ParseError) return 'bash';
  const nodes = nodesIn(script);
  const isBash = /\s\\\n|\\"[^"\n]*\\"/.test(source) || nodes.some(isOfBash);
  if (nodes.some(isOfPowerShell)) return isBash ? 'either' : 'powershell';
  if (nodes.some((node) => node.type === 'Command' && OWN_ALIAS.test(nameOf(node)))) return 'either';
  const unquoted = source.replace(/'[^']*'|"[^"]*"/g, '');
  const hasHabit = nodes.some(isInherited) || (BASH_HABIT.test(source) && !WINDOWS_PATH.test(unquoted));
  return isBash || (hasHabit && parsesAsBash()) ? 'bash' : 'either';
}

/** `$TMPDIR` is a variable of the environment only to Bash. */
function isInherited(node: Node): boolean {
  if (node.type !== 'Variable') return false;
  return !/^(?:home|pwd|null|true|false)$/.test(node.name) && !AUTOMATIC_VARIABLE.test(node.name);
}

function nameOf({ name }: Command): string {
  return name.type === 'Text' ? name.value : '';
}

function isOfBash(node: Node): boolean {
  if (node.type !== 'Command') return false;
  const [start] = node.name.type === 'Template' ? node.name.parts : [node.name];
  return start?.type === 'Text' && BASH_COMMAND.test(start.value);
}

function isOfPowerShell(node: Node): boolean {
  switch (node.type) {
    case 'Command': {
      const name = nameOf(node);
      if (node.operator === '&') return true;
      if (VERB_AND_NOUN.test(name) || (/^[%?]$|-/.test(name) && isCmdlet(name))) return true;
      const isOwn = (arg: Command['args'][number]): boolean =>
        arg.type === 'Block' || (arg.type === 'Parameter' && SWITCH.test(arg.name));
      return isCmdlet(name) && node.args.some(isOwn);
    }
    case 'Variable':
      return node.name.startsWith('env:');
    case 'Member':
      return node.target.type === 'TypeName';
    case 'Text':
      return node.isHereString === true;
    case 'Sequence':
      return node.isArray === true;
    default:
      return /^(?:Assignment|Branches|Loop|Table)$/.test(node.type);
  }
}
