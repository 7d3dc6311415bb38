import { isKnown, startsUnknown, UNKNOWN, UNSET } from '../../shell/unknown.ts';
import type { Analysis, Call, Frame } from '../commands/analysis.ts';
import { absolutePath } from '../commands/shell-path.ts';
import { isScratchPath } from '../commands/temp-folders.ts';
import { findsOnlySettings } from '../data/index.ts';
import { isOpenEnvFile, type SecretKind, secretKindOf } from '../secret-files.ts';
import { type GuardFinding, isSetByName, quoted } from '../verdict.ts';
import { fileReadOf } from './file-reads.ts';

const REMEDY: Record<SecretKind, string> = {
  'env-file': 'List its names with `cut -d= -f1`, test for one with `grep -q`, or load it unseen with `source`.',
  'private-key': 'Pass its path to the program that needs it, or read the public half.',
};

/** What printing the file would give away. Git may print an earlier version than the one on disk. */
export function exposuresOf(path: string, { analysis, scope }: Frame, isFromGit = false): GuardFinding[] {
  const { context } = analysis;
  const cwd = startsUnknown(scope.cwd) ? context.root : scope.cwd;
  const rule = secretKindOf(path, cwd, context);
  const isOpen = (): boolean =>
    isWrittenOut(absolutePath(path, scope.cwd), analysis) ||
    (!analysis.mayWrite && cwd === scope.cwd && isOpenEnvFile(path, cwd, context));
  if (!rule || (rule === 'env-file' && !isFromGit && isOpen())) return [];
  return [{ rule, reason: `This would print the secrets in ${quoted(path)}. ${REMEDY[rule]}` }];
}

/** Whether the line has made the file, from text that stands in the line. */
function isWrittenOut(path: string, { writes, context }: Analysis): boolean {
  const { text = UNKNOWN, removal } = writes.files.get(path) ?? {};
  const isPlain = !removal && text !== '' && isKnown(text) && !isSetByName('env-file', context.config);
  return isPlain && isScratchPath(path, context);
}

/** Notes the secrets that a call prints, and forgets those that it takes in without printing them. */
export function trackSecrets(call: Call): void {
  const { analysis, program, args } = call;
  if (program === 'source' || program === '.') analysis.loadedSecrets ??= exposuresOf(args[0] ?? '', call)[0];
  if (analysis.loadedSecrets && printsVariables(call)) analysis.exposures.push(analysis.loadedSecrets);
  const read = fileReadOf(call);
  if (!read) return;
  if (read.reveals) trackRead(read.files, call);
  else call.input.exposures.length = 0;
}

function trackRead(files: string[], call: Call): void {
  const { analysis, input, cwd, context } = call;
  const secretFiles: string[] = [];
  const exposures = files.flatMap((file) => {
    analysis.countPathWork(file, cwd);
    const found = exposuresOf(file, call, call.program === 'git');
    if (found.length > 0) secretFiles.push(file);
    return found;
  });
  const atStake = files.length > 0 ? exposures : input.exposures;
  const isEnvOnly = atStake.length > 0 && atStake.every(({ rule }) => rule === 'env-file');
  if (isEnvOnly && !isSetByName('env-file', context.config) && findsOnlySettings(call, secretFiles)) atStake.length = 0;
  analysis.exposures.push(...exposures);
}

/**
 * Whether the call prints variables of a loaded file. A variable that nothing else has set can only have come from
 * there.
 */
function printsVariables({ program, args }: Call): boolean {
  if (program === 'echo' || program === 'printf') return args.some((arg) => arg.includes(UNSET));
  return program === 'printenv' || ((program === 'env' || program === 'set') && args.length === 0);
}
