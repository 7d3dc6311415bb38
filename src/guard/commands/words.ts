import { dirname, join } from 'node:path';
import type { ParsedScript, Word, WordPart } from '../../shell/syntax.ts';
import { UNKNOWN } from '../../shell/unknown.ts';
import type { Frame } from './analysis.ts';
import { expandBraces, markBraces } from './braces.ts';
import { expansionItems, parameterItems } from './parameters.ts';

/** Marks where a word splits into several arguments. */
const SPLIT = '\uFDD2';

/** The arguments that a word becomes. Wildcards stay as they are, for each rule to reason about. */
export function expandWord(word: Word, frame: Frame): string[] {
  frame.analysis.countWork(word.text.length);
  if (!word.parts) return [expandTilde(word.value, word, frame)];
  const marked = word.parts.map((part) => expandPart(part, frame, true)).join('');
  const hasBraces = word.parts.some((part) => part.type === 'BraceExpansion');
  const fields = (hasBraces ? expandBraces(marked, frame.analysis) : [marked]).flatMap((text) => text.split(SPLIT));
  const keepsEmpty = fields.length === 1 && /^["'](?!\$@|\$\{)/.test(word.text);
  frame.analysis.countWork(fields.length * 10);
  return fields.filter((field) => field !== '' || keepsEmpty).map((field) => expandTilde(field, word, frame));
}

/** Whether a word takes text from a variable or a command. What it expands to here is then only a likely value. */
export function isComputed(word: { parts?: readonly WordPart[] }): boolean {
  return (word.parts ?? []).some((part) =>
    part.type === 'DoubleQuoted' || part.type === 'BraceExpansion'
      ? isComputed(part)
      : !/^(?:Literal|SingleQuoted|AnsiCQuoted|ProcessSubstitution)$/.test(part.type),
  );
}

/** A word that is never split, such as the value in an assignment. */
export function expandText(word: Word, frame: Frame): string {
  return expandTilde(word.parts ? expandParts(word.parts, frame) : word.value, word, frame);
}

export function expandParts(parts: readonly WordPart[], frame: Frame): string {
  const marked = parts.map((part) =>
    part.type === 'BraceExpansion' && !part.parts ? part.text : expandPart(part, frame, false),
  );
  return marked.join('').replaceAll(SPLIT, ' ');
}

function expandPart(part: WordPart, frame: Frame, splits: boolean): string {
  switch (part.type) {
    case 'Literal':
    case 'SingleQuoted':
    case 'AnsiCQuoted':
      return part.value;
    case 'DoubleQuoted':
    case 'LocaleString':
      return part.parts.map((child) => expandPart(child, frame, false)).join('');
    case 'SimpleExpansion':
      return joinItems(parameterItems(part.text.slice(1), frame), frame, splits);
    case 'ParameterExpansion': {
      const items = frame.analysis.nested(() => expansionItems(part, frame, (word) => expandText(word, frame)));
      return joinItems(items, frame, splits);
    }
    case 'CommandExpansion':
      return joinItems([substitutionOutput(part, frame).trimEnd()], frame, splits);
    case 'ProcessSubstitution': {
      // It stands for a file, which `bash` or `source` may go on to run.
      const path = `/dev/fd/${63 + frame.analysis.writtenFiles.size}`;
      frame.analysis.writtenFiles.set(path, substitutionOutput(part, frame));
      return path;
    }
    case 'BraceExpansion': {
      if (!part.parts) return markBraces(part.text);
      const inner = part.parts.map((child) =>
        child.type === 'Literal' ? markBraces(child.value) : expandPart(child, frame, splits),
      );
      return markBraces('{') + inner.join('') + markBraces('}');
    }
    default:
      frame.analysis.walk(part, frame);
      return part.type === 'ArithmeticExpansion' ? UNKNOWN : part.text;
  }
}

function joinItems(items: string[], frame: Frame, splits: boolean): string {
  const text = items.join(SPLIT);
  frame.analysis.countWork(text.length);
  return splits ? text.replace(/[ \t\n]+/g, SPLIT) : text;
}

function substitutionOutput(
  { script, text }: { script: ParsedScript | undefined; text: string },
  frame: Frame,
): string {
  // The parser reads a substitution again for each one that it is nested in.
  frame.analysis.countWork(text.length * 2);
  if (script) return frame.analysis.walk(script, { ...frame, scope: frame.scope.subshell() });
  frame.analysis.reportUnreadable('it is nested too deeply');
  return UNKNOWN;
}

function expandTilde(text: string, word: Word, frame: Frame): string {
  if (!text.startsWith('~') || !/^[~{]/.test(word.text)) return text;
  return text.replace(/^~([\w.+-]*)(?=\/|$)/, (_, user: string) => {
    const name = { '': 'HOME', '+': 'PWD', '-': 'OLDPWD' }[user];
    if (typeof name === 'string') return parameterItems(name, frame).join(' ');
    return user === 'root' ? '/root' : join(dirname(frame.analysis.context.home), user);
  });
}
