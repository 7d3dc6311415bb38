// The tools that the helper keeps loaded, as the edit hook uses them. No gate does.
import { join, resolve } from 'node:path';
import type { Site } from '../snapshot/site.ts';
import { toolEnvironment, toolSettings } from '../snapshot/tool-environment.ts';
import type { WarmRequest } from '../warm/types.ts';
import type { Invocation, Job } from './types.ts';

/** The helper's form of a run with these arguments. Undefined for a tool that it cannot hold. */
export function warmRequest(site: Site, job: Job, invocation: Invocation, args: string[]): WarmRequest | undefined {
  const { script, input } = invocation;
  if (!script || !job.files || job.place === 'checkout') return undefined;
  const env = { ...toolEnvironment(site, job.folder), ...invocation.env };
  const files = job.files.map((file) => resolve(site.dir, file));
  return { script, args, files, cwd: join(site.dir, job.folder), env, settings: toolSettings(env).join('\n'), input };
}
