import { posix } from 'node:path';
import { flavourOf } from '../../shared/windows-paths.ts';
import { parseOptions } from '../../shell/options.ts';
import { UNKNOWN } from '../../shell/unknown.ts';
import type { Call } from '../commands/analysis.ts';
import { readFind } from '../commands/find.ts';
import { readGit } from '../commands/git.ts';
import { absolutePath } from '../commands/shell-path.ts';
import { recordCopies, recordRemovals } from './copies.ts';
import { editorOf } from './editors.ts';
import { expandPath } from './expand-path.ts';
import { recordPackageEdit } from './package-edit.ts';
import { isStream } from './read-only.ts';

const CURL_OPTIONS = 'output|o= output-dir= remote-name|O header|H= data|d= request|X= user|u= A= b= e= F= m= T= w= x=';

/** Notes the files that a call plainly writes, replaces, moves or deletes. */
export function recordWrites(call: Call): void {
  const { program, args } = call;
  if (/^(?:g?cp|g?mv|install|ln|rsync)$/.test(program)) recordCopies(call);
  else if (/^(?:g?rm|unlink|rimraf)$/.test(program)) recordRemovals(parseOptions(args, '').operands, call);
  else if (program === 'find' && readFind(args).deletes) recordRemovals(readFind(args).paths, call);
  else if (program === 'git') recordGit(call);
  else if (program === 'npm' || program === 'pnpm') recordPackageEdit(call);
  else if (program === 'tee' || program === 'sponge') recordInput(call);
  else if (/^(?:g?sed|perl|yq)$/.test(program)) recordInPlaceEdit(call);
  else if (program === 'mkdir') recordFolders(parseOptions(args, 'mode|m=').operands, call.cwd, call);
  else for (const path of pathsOf(outputFiles(call), call)) recordText(path, UNKNOWN, false, call);
}

function recordText(path: string, text: string, appends: boolean, { analysis }: Call): void {
  analysis.writes.write(path, text, appends);
  if (!appends) analysis.steps.noteFile({ kind: 'overwrite', path });
}

function recordFolders(operands: string[], cwd: string, { analysis }: Call): void {
  const { dirname } = flavourOf(cwd);
  for (const operand of operands) {
    analysis.countPathWork(operand, cwd);
    // With -p, those above it are made too.
    for (let path = absolutePath(operand, cwd); path !== dirname(path); path = dirname(path)) {
      analysis.steps.folders.add(path);
    }
  }
}

function pathsOf(operands: string[], call: Call): string[] {
  return operands.filter((operand) => operand !== '-' && !isStream(operand)).flatMap((file) => expandPath(file, call));
}

function recordGit(call: Call): void {
  const git = readGit(call);
  const { subcommand, args, cwd } = git;
  call.analysis.steps.git.push(git);
  if (subcommand === 'init') recordFolders(parseOptions(args, 'initial-branch|b= template=').operands, cwd, call);
  const options = parseOptions(args, 'dry-run|n cached');
  if (options.has('dry-run', 'cached')) return;
  if (subcommand === 'worktree' && options.operands[0] === 'remove') {
    const path = absolutePath(options.operands[1] ?? UNKNOWN, cwd);
    call.analysis.steps.noteFile({ kind: 'delete', path, isRecursive: true, isByGit: true });
  }
  if (subcommand === 'rm') recordRemovals(options.operands, { ...call, cwd });
  if (subcommand === 'mv') recordCopies({ ...call, program: 'mv', args, cwd });
}

function recordInput(call: Call): void {
  const options = parseOptions(call.args, 'append|a');
  for (const path of pathsOf(options.operands, call)) recordText(path, call.input.text, options.has('append'), call);
}

function recordInPlaceEdit(call: Call): void {
  const { writes } = call.analysis;
  const { isInPlace, files, edit } = editorOf(call);
  if (!isInPlace) return;
  for (const path of pathsOf(files, call)) writes.write(path, writes.edited(writes.textOf(path), edit));
}

/** The files that a program fills with text that cannot be known. */
function outputFiles({ program, args }: Call): string[] {
  switch (program) {
    case 'truncate':
      return parseOptions(args, 'size|s= reference|r=').operands;
    case 'dd':
      return args.filter((arg) => arg.startsWith('of=')).map((arg) => arg.slice('of='.length));
    case 'sort':
      return parseOptions(args, 'output|o= key|k= field-separator|t=').values('output');
    case 'wget':
      return parseOptions(args, 'output-document|O= o= P= U=').values('output-document');
    case 'curl': {
      const options = parseOptions(args, CURL_OPTIONS);
      const urls = options.has('remote-name') ? options.operands.filter((operand) => operand.includes('://')) : [];
      const names = [...options.values('output'), ...urls.map((url) => posix.basename(url.split(/[?#]/)[0] ?? ''))];
      const folder = options.value('output-dir');
      return folder === undefined ? names : names.map((name) => `${folder}/${name}`);
    }
    default:
      return [];
  }
}
