import { posix } from 'node:path';
import type { ParsedScript, Word, WordPart } from '../../shell/syntax.ts';
import { UNKNOWN } from '../../shell/unknown.ts';
import { absolutePath, type Frame } from './frame.ts';

/** Marks where a word splits into several arguments. */
const SPLIT = '\uFDD2';

export interface ExpansionContext {
  frame: Frame;
  /** Follows a command substitution, and gives what it would print. */
  outputOf(script: ParsedScript): string;
}

/** The arguments that a word becomes. Globs and braces stay as they are. */
export function expandWord(word: Word, context: ExpansionContext): string[] {
  const fields = expandWithSplitMarks(word, context, true).split(SPLIT);
  return /^(?:""|'')$/.test(word.text) ? fields : fields.filter(Boolean);
}

/** A word that is never split, such as the value in an assignment. */
export function expandText(word: Word, context: ExpansionContext): string {
  return expandWithSplitMarks(word, context, false).replaceAll(SPLIT, ' ');
}

function expandWithSplitMarks(word: Word, context: ExpansionContext, splits: boolean): string {
  return word.parts?.map((part) => expandPart(part, context, splits)).join('') ?? word.value;
}

function expandPart(part: WordPart, context: ExpansionContext, splits: boolean): string {
  const split = (text: string): string => (splits ? text.replace(/\s+/g, SPLIT) : text);
  switch (part.type) {
    case 'Literal':
    case 'SingleQuoted':
    case 'AnsiCQuoted':
      return part.value;
    case 'DoubleQuoted':
    case 'LocaleString':
      return part.parts.map((child) => expandPart(child, context, false)).join('');
    case 'SimpleExpansion':
      return split(variableOf(part.text.slice(1), context.frame) ?? UNKNOWN);
    case 'ParameterExpansion': {
      const { parameter, operation, index } = part;
      const value = variableOf(parameter, context.frame);
      if (!operation) return index ? (value ?? UNKNOWN).replace(/\s+/g, SPLIT) : split(value ?? UNKNOWN);
      if (operation.type === 'Remove' && value && operation.operand.text === '/*') return posix.dirname(value);
      if (operation.type !== 'Default') return UNKNOWN;
      const other = expandText(operation.operand, context);
      return split(operation.operator.endsWith('+') ? (value ? other : '') : value || other);
    }
    case 'CommandExpansion':
    case 'ProcessSubstitution':
      return split(part.script ? context.outputOf(part.script) : UNKNOWN);
    case 'ArithmeticExpansion':
      return UNKNOWN;
    default:
      return part.text;
  }
}

function variableOf(name: string, { variables, parameters, folder, written }: Frame): string | undefined {
  if (name === '@' || name === '*') return parameters.join(SPLIT);
  if (name === '0' || name === 'BASH_SOURCE') return absolutePath(written.file);
  if (/^\d+$/.test(name)) return parameters[Number(name) - 1] ?? '';
  if (name === 'PWD') return absolutePath(folder);
  return Object.hasOwn(variables, name) ? variables[name] : undefined;
}
