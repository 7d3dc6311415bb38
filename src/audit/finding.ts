import type { UserError } from '../shared/errors.ts';

/** Each kind of finding, with its usual severity. Scripts match on these ids, so none is renamed or reused. */
export const FINDING_KINDS = {
  'not-installed': 'warning',
  'newer-installation': 'error',
  'older-installation': 'error',
  'manifest-damaged': 'error',
  'unusable-file': 'error',
  'script-missing': 'error',
  'script-edited': 'error',
  'script-unneeded': 'warning',
  'package-missing': 'error',
  'package-not-pinned': 'error',
  'installed-twice': 'warning',
  'entry-missing': 'error',
  'entry-edited': 'error',
  'entry-duplicated': 'error',
  'entry-obsolete': 'error',
  'entry-unreachable': 'error',
  'entry-late': 'warning',
  'not-executable': 'error',
  'file-ignored': 'error',
  'project-changed': 'error',
  'tool-missing': 'error',
  'tool-broken': 'error',
  'turbo-cache-on': 'error',
  'turbo-not-asked': 'warning',
  'hooks-path-elsewhere': 'error',
  'manager-inactive': 'error',
  'manager-missing': 'error',
  'manager-not-called': 'warning',
  'hooks-switched-off': 'error',
  'hook-does-not-fire': 'error',
  'lfs-not-uploaded': 'error',
  'lfs-not-set-up': 'warning',
  'config-missing': 'error',
  'config-invalid': 'error',
  'config-unknown-key': 'error',
  'config-bad-rule': 'error',
  'config-idle-glob': 'warning',
  'config-not-personal': 'warning',
  'settings-rejected': 'error',
  'unknown-event': 'error',
  'dead-matcher': 'error',
  'hook-script-missing': 'error',
  'hook-program-missing': 'warning',
  'relative-path': 'warning',
  'unquoted-path': 'error',
  'empty-placeholder': 'error',
  'bash-syntax': 'warning',
  'timeout-in-milliseconds': 'warning',
  'competing-formatters': 'warning',
  'secret-in-command': 'error',
  'ci-only-check': 'warning',
} as const;

export type FindingId = keyof typeof FINDING_KINDS;

export interface Place {
  file: string;
  line?: number;
}

/** The text of a finding, in whole sentences. */
export interface Wording {
  problem: string;
  cost: string;
  fix: string;
}

export interface Finding extends Place, Wording {
  id: FindingId;
  /** Only errors are drift. */
  severity: 'error' | 'warning';
  /** `audit --fix` repairs it. */
  fixable: boolean;
}

export function finding(id: FindingId, { file, line }: Place, wording: Wording): Finding {
  return { id, file, line, severity: FINDING_KINDS[id], fixable: false, ...wording };
}

export function repairable(id: FindingId, file: string, problem: string, cost: string): Finding {
  return { ...finding(id, { file }, { problem, cost, fix: 'Run "hookwright audit --fix".' }), fixable: true };
}

export function asWarning(found: Finding): Finding {
  return { ...found, severity: 'warning' };
}

export function isDrift({ severity }: Finding): boolean {
  return severity === 'error';
}

/** Reads "file" or "file:line". */
export function placeOf(where: string): Place {
  const [, file = where, line] = /^(.*):(\d+)$/.exec(where) ?? [];
  return { file, line: line === undefined ? undefined : Number(line) };
}

/** What would make `init` refuse, as a finding. */
export function refusal(id: FindingId, { where, fault, nextStep }: UserError, cost: string): Finding {
  const fix = nextStep.replace(/,? then try again|\s*Nothing was \w+\./g, '');
  return finding(id, placeOf(where), { problem: `It ${fault}.`, cost, fix });
}
