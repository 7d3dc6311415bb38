import { startsUnknown, UNSET } from '../../shell/unknown.ts';
import type { Call } from '../commands/analysis.ts';
import { nativePath } from '../commands/shell-path.ts';
import { type SecretKind, secretKindOf } from '../secret-files.ts';
import type { GuardContext } from '../types.ts';
import { type GuardFinding, quoted } from '../verdict.ts';
import { fileReadOf } from './file-reads.ts';

const REMEDY: Record<SecretKind, string> = {
  'env-file': 'List its names with `cut -d= -f1`, test for one with `grep -q`, or load it unseen with `source`.',
  'private-key': 'Pass its path to the program that needs it, or read the public half.',
};

/** What printing the file would give away. */
export function exposuresOf(path: string, cwd: string, context: GuardContext): GuardFinding[] {
  const rule = secretKindOf(nativePath(path), startsUnknown(cwd) ? context.root : cwd, context);
  return rule ? [{ rule, reason: `This would print the secrets in ${quoted(path)}. ${REMEDY[rule]}` }] : [];
}

/** Notes the secrets that a call prints, and forgets those that it takes in without printing them. */
export function trackSecrets(call: Call): void {
  const { analysis, program, args, cwd, context } = call;
  if (program === 'source' || program === '.') analysis.loadedSecrets ??= exposuresOf(args[0] ?? '', cwd, context)[0];
  if (analysis.loadedSecrets && printsVariables(call)) analysis.exposures.push(analysis.loadedSecrets);
  const read = fileReadOf(call);
  if (!read) return;
  if (!read.reveals) {
    call.input.exposures.length = 0;
    return;
  }
  for (const file of read.files) {
    analysis.countPathWork(file, cwd);
    analysis.exposures.push(...exposuresOf(file, cwd, context));
  }
}

/**
 * Whether the call prints variables of a loaded file. A variable that nothing else has set can only have come from
 * there.
 */
function printsVariables({ program, args }: Call): boolean {
  if (program === 'echo' || program === 'printf') return args.some((arg) => arg.includes(UNSET));
  return program === 'printenv' || ((program === 'env' || program === 'set') && args.length === 0);
}
