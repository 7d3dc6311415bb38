import { type Checkout, findCheckout } from '../../git/checkout.ts';
import { queryGit } from '../../git/query.ts';
import { parseStatus, type StatusFile } from '../../git/status.ts';
import { isKnown } from '../../shell/unknown.ts';
import { realFile } from '../disk-spelling.ts';
import type { Disk } from '../letter-case.ts';
import { entryAt } from '../paths.ts';
import type { GuardContext } from '../types.ts';

/** For all the questions about one command. The agents give a hook 30 seconds, and the work is still to be saved. */
const TIME_LIMIT_MS = 6000;
const deadlines = new WeakMap<GuardContext, number>();

/** A repository as seen from one folder. Its answers are undefined if git fails, or once time has run out. */
export class Repository {
  readonly checkout: Checkout;
  private readonly cwd: string;
  private readonly deadline: number;
  private readonly disk: Disk;

  private constructor(checkout: Checkout, cwd: string, deadline: number, disk: Disk) {
    this.disk = disk;
    this.checkout = checkout;
    this.cwd = cwd;
    this.deadline = deadline;
  }

  static at(folder: string, context: GuardContext): Repository | undefined {
    if (!isKnown(folder)) return undefined;
    const real = realFile(folder, context.root, context);
    const checkout = entryAt(real)?.isDirectory() && findCheckout(real);
    const deadline = deadlines.get(context) ?? Date.now() + TIME_LIMIT_MS;
    deadlines.set(context, deadline);
    return checkout ? new Repository(checkout, real, deadline, context) : undefined;
  }

  ask(...args: string[]): string | undefined {
    if (Date.now() > this.deadline || !args.every(isKnown)) return undefined;
    return queryGit(['--no-optional-locks', '-c', 'core.fsmonitor=false', ...args], this.cwd);
  }

  lines(...args: string[]): string[] | undefined {
    return this.ask(...args)
      ?.split('\n')
      .filter(Boolean);
  }

  /** What is changed, untracked or ignored among the paths. A folder that is ignored as a whole is one row. */
  status(pathspecs: string[]): StatusFile[] | undefined {
    const options = ['--untracked-files=all', '--ignored=matching', '--no-renames', '--ignore-submodules=none'];
    // Git matches paths by their case, whatever `core.ignorecase` says.
    const anyCase = this.disk.ignoresCase ? ['--icase-pathspecs'] : [];
    const output = this.ask(...anyCase, 'status', '--porcelain=v2', '-z', ...options, '--', ...pathspecs);
    return output === undefined ? undefined : parseStatus(output).files;
  }
}
