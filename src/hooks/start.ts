// Sets up the loader; each event then loads the code that it uses.
import { basename, dirname, join } from 'node:path';
import { type Checkout, findCheckout } from '../git/checkout.ts';
import { errorMessage } from '../shared/errors.ts';
import { writeStream } from '../shared/files.ts';
import { LOCAL_FOLDER } from '../shared/paths.ts';
import { adoptProjectNode } from '../shared/project-node.ts';
import { openLoader } from './loader.ts';
import { scriptFile } from './script-file.ts';

/** Runs the command line. `home` is the folder of the entry script, and `code` that of the scripts to load. */
export function start(home: string, code: string): void {
  // Should the work ever end without an answer, that must not read as a pass.
  process.exitCode = 1;
  run(home, code).then(
    (exitCode) => process.exit(exitCode),
    (error) =>
      writeStream(
        2,
        `hookwright: nothing was checked: ${errorMessage(error)}\nRun "hookwright init" to repair the scripts.\n`,
      ),
  );
}

async function run(home: string, scripts: string): Promise<number> {
  // Only a launcher from before old-node.cjs gets here with such a Node.
  if (Number.parseInt(process.versions.node, 10) < 20) {
    throw new Error(`it needs Node 20.12 or later, and this is ${process.version}`);
  }
  adoptProjectNode();
  const isLocal = basename(home) === LOCAL_FOLDER;
  const checkout = isLocal ? checkoutUsing(dirname(home)) : findCheckout(home);
  const loader = openLoader(
    (name) => scriptFile(name, scripts, checkout),
    checkout && join(checkout.stateDir, 'code'),
    require,
  );
  const { dispatch } = loader.require('./dispatch') as typeof import('./dispatch.ts');
  const { code, event } = await dispatch(process.argv.slice(2), { home, isLocal, checkout });
  // A probe writes nothing.
  if (!process.env.HOOKWRIGHT_PROBE) loader.saveCodeCache(event);
  return code;
}

/** A checkout of this git folder. That of a submodule, or of a bare repository, lies in none of its own. */
function checkoutUsing(commonDir: string): Checkout | undefined {
  for (const folder of [process.env.CLAUDE_PROJECT_DIR, process.cwd(), commonDir]) {
    const checkout = folder ? findCheckout(folder) : undefined;
    if (checkout?.commonDir === commonDir) return checkout;
  }
  return undefined;
}
