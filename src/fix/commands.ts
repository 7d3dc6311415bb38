import { join } from 'node:path';
import { shellCommand } from '../checks/script-job.ts';
import { redactSecrets } from '../secrets/find.ts';
import { UserError } from '../shared/errors.ts';
import { CONFIG_FILE } from '../shared/paths.ts';
import { run } from '../shared/process.ts';
import { splitLines, stripAnsi } from '../shared/text.ts';
import type { Site } from '../snapshot/site.ts';
import { toolEnvironment } from '../snapshot/tool-environment.ts';
import { withCleanUp } from './clean-up.ts';
import type { FixReport } from './types.ts';

type CommandResult = NonNullable<FixReport['verify']>;

const LAST_LINES = 30;

/** Runs one of the user's own commands in the checkout. */
export async function runInCheckout(
  site: Site,
  folder: string,
  command: string | string[],
  timeoutSeconds?: number,
): Promise<CommandResult> {
  const words = typeof command === 'string' ? shellCommand(command) : command;
  const options = { cwd: join(site.dir, folder), env: toolEnvironment(site, folder), timeoutSeconds };
  const {
    code,
    fault = '',
    stdout,
    stderr,
  } = await withCleanUp(
    () => {},
    () => run(words, options),
  );
  const output = splitLines(stripAnsi(`${stdout}\n${stderr}\n${fault}`)).filter((line) => line.trim());
  return {
    command: [command].flat().join(' '),
    passed: code === 0,
    output: redactSecrets(output.slice(-LAST_LINES).join('\n')),
  };
}

export async function generateCode(site: Site): Promise<void> {
  for (const step of site.config.fix.generate) {
    const { command, passed, output } = await runInCheckout(site, '', step, site.config.timeout);
    if (!passed) {
      throw new UserError(
        command,
        `failed\n${output}`,
        `Make it work, or take it out of "fix.generate" in ${CONFIG_FILE}.`,
      );
    }
  }
}
