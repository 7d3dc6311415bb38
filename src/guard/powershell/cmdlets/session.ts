// The cmdlets that run code and programs, change the session, or wipe a disk.
import { UNKNOWN } from '../../../shell/unknown.ts';
import { deviceFinding } from '../../command-rules/devices.ts';
import { absolutePath } from '../../commands/shell-path.ts';
import { callBlock, runSource } from '../blocks.ts';
import { staticCall } from '../dotnet.ts';
import { runNative } from '../native.ts';
import { pathsIn, reveal, run, splitCommandLine, writeText } from '../programs.ts';
import { asArray, isSecret, itemText, ofKind, textOf, type Value } from '../values.ts';
import { setVariable, variableValue } from '../variables.ts';
import type { Cmdlets, Invocation } from './types.ts';

const PROCESS =
  'FilePath|Path|PSPath# ArgumentList|Args# WorkingDirectory= Wait NoNewWindow|nnw PassThru Verb= WindowStyle= ' +
  'RedirectStandardOutput|RSO= RedirectStandardError|RSE= RedirectStandardInput|RSI= Credential= Environment=';

export const SESSION_CMDLETS: Cmdlets = {
  'invoke-expression iex': { parameters: 'Command#', run: invokeExpression },
  'invoke-command icm start-job sajb start-threadjob measure-command': {
    parameters:
      'ScriptBlock|Command|Expression# ArgumentList|Args= ComputerName|Cn|Session|HostName= Name= Credential=',
    run: invokeCommand,
  },
  'start-process saps start': { parameters: PROCESS, run: startProcess },
  'get-command gcm': {
    parameters: 'Name#',
    run: ({ get }) => (get('Name') ?? [UNKNOWN]).map((name) => commandInfo(itemText(name))),
  },
  'new-object': { parameters: 'TypeName|ComObject# ArgumentList|Args# Property=', run: newObject },
  'set-alias sal new-alias nal': {
    parameters: 'Name# Value# Scope= Option= Force',
    run({ shell, get }) {
      shell.commands.set(textOf(get('Name')).toLowerCase(), textOf(get('Value')));
      shell.analysis.mayWrite = true;
      return [];
    },
  },
  'set-variable sv set new-variable nv': {
    parameters: 'Name# Value# Scope= Option= Force',
    run({ shell, get, input = [] }) {
      setVariable(textOf(get('Name')).toLowerCase(), get('Value') ?? input, shell);
      return [];
    },
  },
  'get-variable gv': {
    parameters: 'Name# ValueOnly Scope=',
    run: ({ shell, get }) => variableValue(textOf(get('Name')).toLowerCase(), shell),
  },
  'invoke-sqlcmd': {
    parameters: 'Query# ServerInstance= Database= InputFile= ConnectionString= Username= Password=',
    run: ({ shell, get }) => run(['sqlcmd', '-d', textOf(get('Database')), '-Q', textOf(get('Query'))], shell),
  },
  'format-volume clear-disk initialize-disk remove-partition': {
    parameters: 'DriveLetter|Number|DiskNumber|Path#',
    run({ shell: { analysis }, get }) {
      analysis.mayWrite = true;
      analysis.findings.push(deviceFinding(textOf(get('DriveLetter') ?? [UNKNOWN])));
      return [];
    },
  },
};

function commandInfo(name: string): Value[number] {
  return { kind: 'table', entries: new Map(['name', 'source', 'path', 'definition'].map((key) => [key, [name]])) };
}

function invokeExpression({ shell, get, input = [] }: Invocation): Value {
  const source = get('Command') ?? input;
  if (isSecret(source)) shell.analysis.loadedSecrets ??= shell.secrets[0];
  // What it runs here is only a likely text.
  shell.analysis.mayWrite = true;
  return runSource(isSecret(source) ? UNKNOWN : textOf(source, '\n'), shell);
}

function invokeCommand({ shell, get, has, rest }: Invocation): Value {
  const args = (get('ArgumentList') ?? []).map((item) => ({ value: [item] }));
  const blocks = ofKind('code', [...(get('ScriptBlock') ?? []), ...rest]);
  shell.analysis.mayWrite = true;
  if (!has('ComputerName')) return blocks.flatMap(({ block }) => callBlock(block, args, shell));
  const scope = shell.scope.newShell();
  scope.cwd = UNKNOWN;
  shell.analysis.followElsewhere('machine', (analysis) => {
    for (const { block } of blocks) callBlock(block, args, { ...shell, analysis, scope });
  });
  return [UNKNOWN];
}

function startProcess({ shell, get }: Invocation): Value {
  const scope = shell.scope.subshell();
  const [folder] = pathsIn(get('WorkingDirectory'), shell);
  if (folder !== undefined) scope.cwd = absolutePath(folder, scope.cwd);
  const args = splitCommandLine(textOf(get('ArgumentList')));
  const output = runNative(textOf(get('FilePath')), args, { ...shell, scope });
  const [file] = pathsIn(get('RedirectStandardOutput'), shell);
  if (file === undefined) reveal(output, shell);
  else writeText(file, textOf(output, '\n'), false, shell);
  shell.analysis.mayWrite = true;
  return [UNKNOWN];
}

function newObject({ shell, get }: Invocation): Value {
  const type = textOf(get('TypeName'))
    .toLowerCase()
    .replace(/^system\./, '');
  if (/list\b/.test(type)) return asArray([]);
  const args = (get('ArgumentList') ?? []).map((item) => [item]);
  return staticCall(type, 'new', args, shell);
}
