// The cmdlets that read and write what is in files.
import { UNKNOWN } from '../../../shell/unknown.ts';
import { expandPath } from '../../writes/expand-path.ts';
import { callIn, pathsIn, readFiles, reveal, run, writeText } from '../programs.ts';
import { asLines, asWhole, derivedFrom, itemText, ofKind, textOf, type Value } from '../values.ts';
import { setEnvironment } from '../variables.ts';
import { environmentNames, PATH, readEnvironment, SELECTION, selected, subjects, withDotFiles } from './items.ts';
import type { Cmdlets, Invocation } from './types.ts';

const READING = `${PATH} ${SELECTION} Raw TotalCount|First|Head= Tail|Last= ReadCount= Delimiter= Encoding= Wait AsByteStream Stream=`;
const WRITING = `${PATH} Value|InputObject# ${SELECTION} NoNewline Encoding= PassThru AsByteStream Stream=`;
const OUTPUT = 'Path|FilePath|LiteralPath|PSPath|LP# Encoding# InputObject= Append Force NoClobber NoNewline Width=';
const SEARCH =
  `Pattern# ${PATH} InputObject= Include= Exclude= SimpleMatch CaseSensitive Quiet List NotMatch AllMatches Raw ` +
  'NoEmphasis Context= Encoding= Culture=';
const REQUEST =
  'Uri# OutFile= InFile= Method= Body= Headers= ContentType= TimeoutSec= UserAgent= Credential= UseBasicParsing';

export const CONTENT_CMDLETS: Cmdlets = {
  'get-content gc cat type': { parameters: READING, run: getContent },
  'import-csv ipcsv import-clixml import-powershelldatafile format-hex fhx': {
    parameters: `${PATH} Delimiter= Header= Encoding= InputObject=`,
    run: (call) => derivedFrom(call.get('Path') ? getContent(call) : (call.input ?? [])),
  },
  'select-string sls': { parameters: SEARCH, run: selectString },
  'set-content sc': { parameters: WRITING, run: (call) => write(call, false) },
  'add-content ac': { parameters: WRITING, run: (call) => write(call, true) },
  'set-item si': { parameters: WRITING, run: (call) => write(call, false) },
  'clear-content clc clear-item cli': {
    parameters: `${PATH} ${SELECTION}`,
    run: (call) => write({ ...call, get: (name) => (name === 'Path' ? subjects(call) : []) }, false),
  },
  'out-file': { parameters: OUTPUT, run: (call) => write(call, call.has('Append') || call.has('NoClobber')) },
  'export-csv epcsv export-clixml': {
    parameters: `${OUTPUT} Delimiter= Depth= NoTypeInformation`,
    run: (call) => write({ ...call, input: derivedFrom(call.input ?? []) }, call.has('Append')),
  },
  'tee-object tee': { parameters: `${OUTPUT} Variable=`, run: tee },
  'invoke-webrequest iwr invoke-restmethod irm curl wget': { parameters: REQUEST, run: request },
};

function getContent(call: Invocation): Value {
  const { shell, rest, has } = call;
  const given = [...(subjects(call) ?? []), ...rest];
  const paths = selected(pathsIn(given, shell), call);
  if (paths.length === 0) return readEnvironment(given, shell);
  const lines = readFiles(withDotFiles(paths, shell), shell);
  if (has('Raw') && paths.length === 1) return asWhole(lines);
  return has('TotalCount') || has('Tail') ? derivedFrom(lines) : lines;
}

function selectString(call: Invocation): Value {
  const { shell, get, has, rest } = call;
  const input = get('InputObject') ?? call.input ?? [];
  const files = pathsIn([...(get('Path') ?? []), ...rest, ...ofKind('entry', input)], shell);
  const flags = { '-i': !has('CaseSensitive'), '-q': has('Quiet'), '-v': has('NotMatch'), '-C1': has('Context') };
  const options = Object.entries(flags).flatMap(([flag, isOn]) => (isOn ? flag : []));
  const patterns = (get('Pattern') ?? []).flatMap((pattern) => ['-e', itemText(pattern)]);
  const lines = input.filter((item) => typeof item === 'string');
  return derivedFrom(run(['grep', '-E', ...options, ...patterns, '--', ...selected(files, call)], shell, lines));
}

function write({ shell, get, has, input }: Invocation, appends: boolean): Value {
  const given = get('Value') ?? get('InputObject');
  const value = given ?? input ?? [];
  const targets = get('Path') ?? (given && input);
  for (const name of environmentNames(targets)) setEnvironment(name, value, shell);
  shell.analysis.mayWrite = true;
  const text = has('NoNewline') ? textOf(value, '') : asLines(value);
  for (const pattern of pathsIn(targets, shell)) {
    for (const path of expandPath(pattern, callIn(shell))) writeText(path, text, appends, shell);
  }
  return has('PassThru') ? value : [];
}

function tee(call: Invocation): Value {
  const { shell, get, has, input = [] } = call;
  if (has('Variable')) shell.variables.set(textOf(get('Variable')).toLowerCase(), input);
  else write(call, has('Append'));
  return input;
}

function request({ shell, get, input = [], rest }: Invocation): Value {
  reveal([...input, ...rest, ...['Uri', 'Body', 'Headers'].flatMap((name) => get(name) ?? [])], shell);
  // A server may write to the project.
  shell.analysis.mayWrite = true;
  for (const path of pathsIn(get('OutFile'), shell)) writeText(path, UNKNOWN, false, shell);
  return [UNKNOWN];
}
