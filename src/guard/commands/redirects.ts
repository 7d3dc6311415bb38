import type { Redirection } from '../../shell/syntax.ts';
import { UNKNOWN } from '../../shell/unknown.ts';
import { judgeDevicePath } from '../command-rules/devices.ts';
import { judgeHookPath } from '../command-rules/hook-removal.ts';
import { exposuresOf } from '../command-rules/secrets.ts';
import { secretKindOf } from '../secret-files.ts';
import type { Frame, Input } from './analysis.ts';
import { absolutePath } from './shell-path.ts';
import { expandParts, expandText } from './words.ts';

/** Runs a command with its redirections, and gives what is left on its standard output. */
export function withRedirects(redirects: readonly Redirection[], frame: Frame, run: (frame: Frame) => string): string {
  if (redirects.length === 0) return run(frame);
  const { analysis, scope } = frame;
  let input: Input | undefined;
  let destination: { path: string; appends: boolean } | undefined;
  for (const redirect of redirects) {
    const [source, exposures] = analysis.captureExposures(() => targetOf(redirect, frame));
    if (redirect.type !== 'Redirect') {
      input = { text: source, exposures };
      continue;
    }
    analysis.countPathWork(source, scope.cwd);
    const path = absolutePath(source, scope.cwd);
    if (redirect.operator === '<') {
      const text = analysis.writtenFiles.get(path) ?? UNKNOWN;
      input = { text, exposures: [...exposures, ...exposuresOf(source, scope.cwd, analysis.context)] };
      continue;
    }
    analysis.exposures.push(...exposures);
    if (redirect.operator.endsWith('&') && /^[\d-]+$/.test(source)) continue;
    analysis.findings.push(...judgeDevicePath(path));
    const appends = redirect.operator.endsWith('>>');
    if (!appends) analysis.findings.push(...judgeHookPath(path, analysis.context));
    const { descriptor } = redirect;
    if (!descriptor || (descriptor.type === 'FileDescriptor' && descriptor.value === 1)) {
      destination = { path, appends };
    }
  }

  const [output, exposures] = analysis.captureExposures(() => run({ ...frame, input: input ?? frame.input }));
  exposures.push(...(input?.exposures ?? []));
  // Secrets that go into another guarded file stay guarded.
  const staysSecret =
    exposures.length > 0 && destination && secretKindOf(destination.path, scope.cwd, analysis.context);
  if (!staysSecret) analysis.exposures.push(...exposures);
  if (!destination) return output;
  const earlier = destination.appends ? (analysis.writtenFiles.get(destination.path) ?? '') : '';
  analysis.writtenFiles.set(destination.path, earlier + output);
  return '';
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
