import { parseOptions } from '../../shell/options.ts';
import { UNKNOWN } from '../../shell/unknown.ts';
import type { Call } from '../commands/analysis.ts';
import { readJq } from './jq.ts';
import { editWithSed } from './sed-edit.ts';
import { readSed, type Sed } from './sed-script.ts';

const PERL_OPTIONS = 'in-place|i? script|e|E= I= M? m? F? x? C? d? D?';

/** A call of sed, perl, jq or yq. */
export interface Editor {
  files: string[];
  isInPlace: boolean;
  /** What it makes of a text, where that can be told. */
  edit: (text: string) => string | undefined;
}

export function editorOf({ program, args }: Call): Editor {
  if (program === 'jq' || program === 'yq') return readJq(args);
  const sed = program === 'perl' ? perlAsSed(args) : readSed(args);
  return { ...sed, edit: (text) => editWithSed(text, sed) };
}

/** `perl -pe 's/a/b/'` is read as sed with extended patterns. */
function perlAsSed(args: string[]): Sed {
  // After the name of a script, options are the script's own.
  const options = parseOptions(args[0]?.startsWith('-') ? args : [], PERL_OPTIONS);
  const source = options.values('script').join('\n');
  const isPlain = source.startsWith('s') && !/&|\$[a-z_]/i.test(source);
  return {
    script: isPlain ? source.replace(/\$(\d)|\$\{(\d)\}/g, '\\$1$2') : UNKNOWN,
    files: options.operands.slice(options.has('script') ? 0 : 1),
    isInPlace: options.has('in-place'),
    isExtended: true,
    printsLines: options.has('p') && !options.has('0'),
  };
}
