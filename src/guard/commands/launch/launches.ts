import type { Launch } from '../../../shell/launch.ts';
import { wrapperLaunches } from '../../../shell/wrappers.ts';
import type { Call } from '../analysis.ts';
import { fanOutLaunches } from './fan-out.ts';
import { gitLaunches } from './git.ts';
import { scriptLaunches } from './scripts.ts';

/** What a call goes on to start. `path` is the program as it was written. */
export function launchesOf(call: Call, path: string): Launch[] {
  if (call.program === 'git') return gitLaunches(call);
  return (
    scriptLaunches(call, path) ?? fanOutLaunches(call) ?? wrapperLaunches(call.program, call.args, call.input.text)
  );
}
