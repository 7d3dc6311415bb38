import type { Diagnostic, Output } from '../types.ts';
import { NOT_FORMATTED } from './common.ts';

interface Reported {
  category?: string;
  severity: string;
  /** Biome 1 has the text here, and markup in `message`. */
  description?: string;
  message?: unknown;
  tags?: string[];
  location?: {
    path?: string | { file?: string };
    start?: { line: number; column: number };
    span?: [number, number] | null;
    sourceCode?: string | null;
  };
}

/**
 * The rules about what is unused. `useConst` is among them: a `let` is often written one edit before its second
 * assignment.
 */
export const UNUSED_RULES = [
  'correctness/noUnusedImports',
  'correctness/noUnusedVariables',
  'correctness/noUnusedFunctionParameters',
  'correctness/noUnusedPrivateClassMembers',
  'style/useConst',
];

export function readBiomeReport({ stdout }: Output): Diagnostic[] {
  const { diagnostics } = JSON.parse(stdout.slice(stdout.indexOf('{"summary"'))) as { diagnostics: Reported[] };
  return diagnostics.filter(({ severity }) => /^(?:error|fatal|warning)$/.test(severity)).flatMap(toDiagnostic);
}

function toDiagnostic({ category = 'biome', severity, description, message, location, tags }: Reported): Diagnostic[] {
  const text = description ?? String(message);
  // It only repeats the syntax error that is reported beside it.
  if (category === 'format' && text.includes('parsing errors')) return [];
  const path = location?.path;
  return [
    {
      file: (typeof path === 'string' ? path : path?.file) ?? '',
      ...position(location),
      rule: category,
      severity: severity === 'warning' ? 'warning' : 'error',
      message: category === 'format' ? NOT_FORMATTED : text,
      masksOthers: /^(?:internalError|configuration|deserialize)/.test(category),
      unused: UNUSED_RULES.includes(category.replace('lint/', '')),
      fixable: category === 'format' || tags?.includes('fixable'),
    },
  ];
}

function position(location: Reported['location']): { line?: number; column?: number } {
  if (location?.start?.line) return location.start;
  if (!location?.span || !location.sourceCode) return {};
  const lines = Buffer.from(location.sourceCode).toString('utf8', 0, location.span[0]).split('\n');
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}
