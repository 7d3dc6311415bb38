import type { Redirection } from '../../shell/syntax.ts';
import { UNKNOWN } from '../../shell/unknown.ts';
import { judgeDevicePath } from '../command-rules/devices.ts';
import { judgeHookPath } from '../command-rules/hook-removal.ts';
import { exposuresOf } from '../command-rules/secrets.ts';
import { spelledAsOnDisk } from '../disk-spelling.ts';
import { secretKindOf } from '../secret-files.ts';
import { isStream } from '../writes/read-only.ts';
import type { Frame, Input } from './analysis.ts';
import { absolutePath } from './shell-path.ts';
import { expandParts, expandText, isComputed } from './words.ts';

/** A file that output goes to. */
interface Destination {
  path: string;
  appends: boolean;
  isFile: boolean;
}

/** The streams that redirections have replaced. */
interface Streams {
  input?: Input;
  destination?: Destination;
}

/** Runs a command with its redirections, and gives what is left on its standard output. */
export function withRedirects(redirects: readonly Redirection[], frame: Frame, run: (frame: Frame) => string): string {
  if (redirects.length === 0) return run(frame);
  const streams: Streams = {};
  for (const redirect of redirects) applyRedirect(redirect, streams, frame);
  return withStreams(streams, frame, run);
}

/** Runs a command with its output sent to a file, as `>` or `>>` does. */
export function redirectOutput(target: string, appends: boolean, frame: Frame, run: () => string): string {
  frame.analysis.countPathWork(target, frame.scope.cwd);
  return withStreams({ destination: openDestination(target, appends ? '>>' : '>', '', frame) }, frame, run);
}

function withStreams({ input, destination }: Streams, frame: Frame, run: (frame: Frame) => string): string {
  const { analysis, scope } = frame;
  const [output, exposures] = analysis.captureExposures(() => run({ ...frame, input: input ?? frame.input }));
  exposures.push(...(input?.exposures ?? []));
  // Secrets that go into another guarded file stay guarded.
  const staysSecret =
    exposures.length > 0 && destination && secretKindOf(destination.path, scope.cwd, analysis.context);
  if (!staysSecret) analysis.exposures.push(...exposures);
  if (!destination) return output;
  if (destination.isFile) analysis.writes.write(destination.path, output, true);
  const earlier = destination.appends ? (analysis.writtenFiles.get(destination.path) ?? '') : '';
  analysis.writtenFiles.set(destination.path, earlier + output);
  return '';
}

/** Judges one redirection, and notes in `streams` what it replaces. */
function applyRedirect(redirect: Redirection, streams: Streams, frame: Frame): void {
  const { analysis, scope } = frame;
  const [target, exposures] = analysis.captureExposures(() => targetOf(redirect, frame));
  if (redirect.type !== 'Redirect') {
    streams.input = { text: target, exposures };
    return;
  }
  analysis.countPathWork(target, scope.cwd);
  if (redirect.operator === '<') {
    const path = spelledAsOnDisk(absolutePath(target, scope.cwd), analysis.context);
    const text = analysis.writtenFiles.get(path) ?? analysis.writes.textOf(path);
    streams.input = { text, exposures: [...exposures, ...exposuresOf(target, frame)] };
    return;
  }
  analysis.exposures.push(...exposures);
  if (redirect.target && isComputed(redirect.target)) analysis.mayWrite = true;
  const targetsDescriptor = redirect.operator.endsWith('&') && /^[\d-]+$/.test(target);
  if (targetsDescriptor) return;
  const { descriptor } = redirect;
  const isStdout = !descriptor || (descriptor.type === 'FileDescriptor' && descriptor.value === 1);
  const destination = openDestination(target, redirect.operator, isStdout ? '' : UNKNOWN, frame);
  if (isStdout) streams.destination = destination;
}

/** Judges opening a file for writing. It is given `text` before the command runs, and the output afterwards. */
function openDestination(target: string, operator: string, text: string, frame: Frame): Destination {
  const { analysis, scope } = frame;
  const path = spelledAsOnDisk(absolutePath(target, scope.cwd), analysis.context);
  const destination = { path, appends: operator.endsWith('>>'), isFile: !isStream(target) };
  judgeDestination(destination, frame);
  if (!destination.isFile) return destination;
  analysis.mayWrite = true;
  if (!destination.appends && operator !== '<>') analysis.steps.noteFile({ kind: 'overwrite', path });
  analysis.writes.write(path, text, destination.appends);
  return destination;
}

function judgeDestination({ path, appends }: Destination, { analysis }: Frame): void {
  analysis.findings.push(...judgeDevicePath(path));
  if (!appends) analysis.findings.push(...judgeHookPath(path, analysis.context));
}

/** The path that is redirected, or the text of a here-document or here-string. */
function targetOf(redirect: Redirection, frame: Frame): string {
  if (redirect.type !== 'HereDoc') return redirect.target ? expandText(redirect.target, frame) : '';
  const { body, delimiter } = redirect;
  frame.analysis.countWork(body.text.length);
  const expanded = body.parts ? expandParts(body.parts, frame) : undefined;
  const text = expanded ?? (delimiter?.quoted ? body.text : body.text.replace(/\\([$`\\])/g, '$1'));
  return redirect.operator === '<<-' ? text.replace(/^\t+/gm, '') : text;
}
