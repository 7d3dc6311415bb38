export type Dialect = 'bash' | 'powershell';

const COMMAND_START = String.raw`(?:^|[\n;|&({=])[ \t]*`;
const VERBS =
  'get|set|new|remove|add|clear|copy|move|rename|out|write|invoke|start|select|where|foreach|push|test|format|tee|import|export|initialize';
const ALIASES =
  'ri|rd|del|erase|gc|gci|gi|sls|sc|ac|clc|ni|mi|move|cpi|copy|ren|rni|si|sl|iex|icm|saps|start|robocopy|xcopy|findstr';

export const WINDOWS_PATH = /(?:^|\s)(?:["']?(?:\.\.?|~|[a-z]:|\$\w+|%\w+%)|[\w.-]+)\\(?:[\w.*]|$)/i;

/** A cmdlet or an alias of one, a variable, a string or a parameter of PowerShell's, or a path with backslashes. */
const TRAIT = new RegExp(
  [
    String.raw`${COMMAND_START}(?:(?:${VERBS})-[a-z]|(?:${ALIASES})(?![\w./=-])|type +\S*\.|rmdir +[-/]|cmd(?:\.exe)? +/[a-z]|\$[\w:]+ *\+?=|[%?] *\{)`,
    String.raw`\$\{?env:|\]::|@['"]\r?\n|\s-(?:recurse|fo(?:rce?)?|whatif|path|literalpath|outfile)\b(?! +['"]?[*.])|[\u2013-\u2015]\w|\s--%`,
    String.raw`(?:\btry|\bdo|\s-c(?:ommand)?) *\{|\bswitch +-|\| *(?:rm|pwsh|powershell)\b| \x60\r?\n`,
    WINDOWS_PATH.source,
  ].join('|'),
  'i',
);

/**
 * Whether a command is worth a closer look, if the agent's tool does not say which shell runs it. This is all that
 * ordinary Bash pays. On Windows, most agents run PowerShell whatever they call the tool.
 */
export function mayBePowerShell(command: string): boolean {
  return process.platform === 'win32' || TRAIT.test(command);
}
