// The cmdlets that pass objects on, show them or drop them. None of them writes a file.
import { UNKNOWN } from '../../../shell/unknown.ts';
import { forEachItem, runInScope } from '../blocks.ts';
import { filtered, namesCompared, narrowed, SOME } from '../filters.ts';
import { method, property, setProperty } from '../members.ts';
import { reveal } from '../programs.ts';
import { derivedFrom, itemText, ofKind, textOf, type Value } from '../values.ts';
import type { Cmdlet, Cmdlets, Invocation } from './types.ts';

const COMPARISONS = 'eq ne like notlike match notmatch in notin contains notcontains gt ge lt le'
  .split(' ')
  .flatMap((name) => [name, `c${name}`]);

const SHOWS: Cmdlet = {
  parameters: '',
  run({ shell, rest, input = [] }) {
    reveal([...rest, ...input], shell);
    return [];
  },
};
const TRANSFORMS: Cmdlet = { parameters: '', run: ({ rest, input = [] }) => derivedFrom(rest, input) };
const SUMMARIZES: Cmdlet = { parameters: '', run: () => [UNKNOWN] };

export const OBJECT_CMDLETS: Cmdlets = {
  'foreach-object foreach %': {
    parameters: 'Process|MemberName|Parallel# Begin= End= InputObject= ArgumentList= ThrottleLimit=',
    run: forEachObject,
  },
  'where-object where ?': {
    parameters: `FilterScript|Property# Value# ${COMPARISONS.join(' ')} Not`,
    run: whereObject,
  },
  'select-object select': {
    parameters: 'Property# ExpandProperty= ExcludeProperty= First= Last= Skip= SkipLast= Index= Unique InputObject=',
    run: selectObject,
  },
  'sort-object sort': { parameters: 'Property# Descending Unique Top= Bottom=', run: ({ input = [] }) => input },
  'get-unique gu': { parameters: '', run: ({ input = [] }) => input },
  'out-string': { parameters: '', run: ({ input = [] }) => [textOf(input, '\n')] },
  'write-output echo write': {
    parameters: 'InputObject# NoEnumerate',
    run: ({ get, rest, input = [] }) => [...(get('InputObject') ?? input), ...rest],
  },
  'convertfrom-json': {
    parameters: 'InputObject# AsHashtable Depth=',
    run: ({ get, input }) => [
      { kind: 'json', document: { text: textOf(get('InputObject') ?? input, '\n') }, keys: [] },
    ],
  },
  'convertto-json': { parameters: 'InputObject# Depth= Compress', run: convertToJson },
  'add-member': {
    parameters: 'MemberType|Type# Name|NotePropertyName# Value|NotePropertyValue# InputObject= Force PassThru',
    run: addMember,
  },
  'out-null': { parameters: '', run: () => [] },
  'write-host write-error write-warning write-verbose write-debug write-information write-progress out-host oh': SHOWS,
  'format-table ft format-list fl format-wide fw group-object group compare-object compare diff join-string':
    TRANSFORMS,
  'convertfrom-stringdata convertfrom-csv convertto-csv': TRANSFORMS,
  'measure-object measure get-member gm get-filehash get-acl get-itemproperty gp get-itempropertyvalue': SUMMARIZES,
  'get-date get-random new-guid new-timespan start-sleep sleep set-strictmode clear-host cls clear test-json':
    SUMMARIZES,
  'get-process gps ps get-service gsv get-nettcpconnection get-psdrive get-volume get-disk get-ciminstance': SUMMARIZES,
  'get-alias gal get-module gmo get-help get-host get-executionpolicy get-job get-computerinfo': SUMMARIZES,
};

function forEachObject({ shell, get, rest, input }: Invocation): Value {
  const items = get('InputObject') ?? input ?? [];
  const given = [...(get('Process') ?? []), ...rest];
  const follow = (value: Value = []): Value =>
    ofKind('code', value).flatMap(({ block }) => runInScope(block, [], shell));
  const [member] = given;
  if (typeof member !== 'string') {
    return [...follow(get('Begin')), ...forEachItem(items, shell, () => follow(given)), ...follow(get('End'))];
  }
  const args = [...rest, ...(get('ArgumentList') ?? [])].map((item) => [item]);
  const isMethod = args.length > 0 || /^(?:delete|trim|to[a-z]+)$/i.test(member);
  if (!/^(?:full|base)?name$|^(?:line|path|length|value|count)$/i.test(member)) shell.analysis.mayWrite = true;
  return isMethod ? method(items, member.toLowerCase(), args, shell) : property(items, member, shell);
}

function whereObject({ shell, get, has, input = [] }: Invocation): Value {
  const [test] = get('FilterScript') ?? [];
  if (typeof test !== 'string') return filtered(input, test, shell);
  const names = namesCompared(test, `-${COMPARISONS.find(has) ?? 'not'}`, get('Value') ?? []);
  return input.flatMap((item) => narrowed(item, names));
}

function selectObject({ shell, get, has, input = [] }: Invocation): Value {
  const isPart = ['First', 'Last', 'Skip', 'SkipLast', 'Index'].some(has);
  const items = isPart
    ? input.flatMap((item) =>
        typeof item === 'string' && input.length === 1 ? derivedFrom([item]) : narrowed(item, [SOME]),
      )
    : input;
  if (has('ExpandProperty')) return property(items, textOf(get('ExpandProperty')), shell);
  const names = get('Property')?.map(itemText);
  if (!names) return items;
  const isOfEntries = ofKind('entry', items).length > 0;
  return isOfEntries ? items : derivedFrom(...names.map((name) => property(items, name, shell)));
}

function convertToJson({ get, input = [] }: Invocation): Value {
  const value = get('InputObject') ?? input;
  const [part] = ofKind('json', value);
  return part?.keys.length === 0 ? [part.document.text] : derivedFrom(value);
}

function addMember({ shell, get, has, input = [] }: Invocation): Value {
  const target = get('InputObject') ?? input;
  // With two arguments, they are the name and the value.
  const [name, value] = get('Value') ? [get('Name'), get('Value')] : [get('MemberType'), get('Name')];
  setProperty(target, textOf(name), value ?? [UNKNOWN], shell);
  return has('PassThru') ? target : [];
}
