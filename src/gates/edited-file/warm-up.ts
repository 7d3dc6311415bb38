// Has the helper load ESLint and Prettier while the agent is still reading, by checking a file of the kind that it may edit.
import { join } from 'node:path';
import { choiceContextAt } from '../../checks/choice-context.ts';
import { commandLines } from '../../checks/invoke.ts';
import { selectChecks } from '../../checks/selection.ts';
import { toolJob } from '../../checks/tool-job.ts';
import { warmRequest } from '../../checks/warm-tools.ts';
import type { ConfiguredCheckout } from '../../config/load.ts';
import { askGit } from '../../git/git.ts';
import type { Status } from '../../git/status.ts';
import { unique, uniqueBy } from '../../shared/collections.ts';
import { statOf } from '../../shared/files.ts';
import { checkoutSite, type Site } from '../../snapshot/site.ts';
import { SCRIPTS } from '../../tools/languages.ts';
import { chooseFileChecks } from '../../usage/file-checks.ts';
import { ensureHelper } from '../../warm/client.ts';
import type { WarmRequest } from '../../warm/types.ts';

const MAX_SAMPLES = 20;
/** These are often linted without types, or not at all. */
const UNTYPICAL = /(?:^|\/)\.|\.config\.|\.d\.ts$|node_modules/;

export async function warmUp({ checkout, config }: ConfiguredCheckout, session: string, status: Status): Promise<void> {
  const site = checkoutSite(checkout, config);
  const recent = await askGit(checkout, [
    'log',
    '-n',
    '30',
    '-z',
    '--format=',
    '--name-only',
    '--no-renames',
    '--no-show-signature',
  ]);
  const files = unique([...status.files.map(({ path }) => path), ...(recent?.split('\0') ?? [])]).filter(
    (path) => SCRIPTS.test(path) && !UNTYPICAL.test(path),
  );
  const samples = [...files.filter((path) => /\.tsx?$/.test(path)), ...files].slice(0, MAX_SAMPLES);
  const requests = requestsFor(
    site,
    samples.filter((path) => statOf(join(site.dir, path))?.isFile()),
  );
  if (requests.length > 0) await ensureHelper(checkout, session, requests);
}

function requestsFor(site: Site, files: string[]): WarmRequest[] {
  const checks = chooseFileChecks(choiceContextAt(site, selectChecks([])), files);
  return uniqueBy(checks, ({ tool }) => tool.name).flatMap((check) => {
    const job = toolJob({ ...check, files: [check.file] });
    const invocations = check.tool.slow ? [] : job.checks(site);
    const [invocation] = Array.isArray(invocations) ? invocations : [];
    const [words = []] = invocation ? commandLines(job, invocation) : [];
    return (invocation && warmRequest(site, job, invocation, words.slice(1))) ?? [];
  });
}
