import { groupBy } from '../shared/collections.ts';
import type { Finding } from '../tools/findings.ts';
import type { Difficulty } from './types.ts';

const TYPE_CHECKERS = /^(?:typecheck|tsc|tsgo|vue-tsc|svelte-check|astro-check|mypy|(?:based)?pyright|ty|pyrefly)$/;
const TYPE_RULES = /^TS\d+$|^E0\d{3}$|\/no-unsafe-|\/no-explicit-any|noExplicitAny|^ANN\d/;
const COMPLEXITY_RULES = /complexity$|cyclo|cognit|Excessive|too[-_]many|(?:^|\/)max-(?!len)|^C901$|^PLR(?:09|1702)/i;
const MAX_STYLE_FINDINGS = 5;

/**
 * Identifies a finding across edits. It is looser than a debt key, since an agent rewrites the very words and numbers
 * that a finding points at.
 */
function keyOf({ file, tool, rule, message }: Finding): string {
  // Output that we could not read holds times and counts that differ in every run.
  return [file, tool, rule, file || rule !== 'failed' ? message.replace(/\b\d+\b/g, '') : ''].join('\0');
}

/** The findings that `known` does not account for. Each known one excuses one like it. */
export function withoutKnown(findings: Finding[], known: Finding[]): Finding[] {
  const excuses = groupBy(known, keyOf);
  return findings.filter((finding) => !excuses.get(keyOf(finding))?.pop());
}

/** Whether it is a syntax error, which keeps tools from reporting the rest until it is repaired. */
export function hidesOthers({ masksOthers, rule }: Finding): boolean {
  return Boolean(masksOthers) || /^(?:parse|syntax|invalid-syntax)$/.test(rule);
}

export function isAboutTypes({ tool, rule }: Finding): boolean {
  return TYPE_CHECKERS.test(tool) || TYPE_RULES.test(rule);
}

export function isAboutComplexity({ rule }: Finding): boolean {
  return COMPLEXITY_RULES.test(rule);
}

export function difficultyOf(findings: Finding[]): Difficulty {
  if (findings.some(isAboutTypes)) return 'types';
  const isHard = (finding: Finding): boolean => isAboutComplexity(finding) || finding.file === '';
  return findings.length > MAX_STYLE_FINDINGS || findings.some(isHard) ? 'complex' : 'style';
}

/** `noDebugger` and `suspicious/noDebugger` both name `lint/suspicious/noDebugger`. */
export function hasRule({ rule }: Finding, name: string): boolean {
  return rule === name || rule.endsWith(`/${name}`);
}
