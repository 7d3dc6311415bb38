// The script that every hook starts. It only sets up the loader; each event then loads the code that it uses.
import { join } from 'node:path';
import { findCheckout } from '../git/checkout.ts';
import { errorMessage } from '../shared/errors.ts';
import { writeStream } from '../shared/files.ts';
import { openLoader } from './loader.ts';

async function start(): Promise<number> {
  if (Number.parseInt(process.versions.node, 10) < 20) {
    throw new Error(`it needs Node 20 or later, and this is ${process.version}`);
  }
  const checkout = findCheckout(__dirname);
  const loader = openLoader(__dirname, checkout && join(checkout.stateDir, 'code'), require);
  const { dispatch } = loader.require('./dispatch') as typeof import('./dispatch.ts');
  const { code, event } = await dispatch(process.argv.slice(2), checkout);
  // A probe writes nothing.
  if (!process.env.HOOKWRIGHT_PROBE) loader.saveCodeCache(event);
  return code;
}

// Should the work ever end without an answer, that must not read as a pass.
process.exitCode = 1;
start().then(
  (code) => process.exit(code),
  (error) =>
    writeStream(
      2,
      `hookwright: nothing was checked: ${errorMessage(error)}\nRun "hookwright init" to repair the scripts.\n`,
    ),
);
