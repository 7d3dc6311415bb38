// Which files this process has loaded as code. Such a file cannot be loaded again.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';

type Resolve = (name: string, context: unknown) => { url: string };
type Hooks = typeof import('node:module') & {
  registerHooks?(hooks: { resolve(name: string, context: unknown, next: Resolve): unknown }): void;
};

/** For Node before 22.15, where hooks run in a thread of their own. */
const THREAD_HOOKS = `let port;
export const initialize = (given) => void (port = given);
export async function resolve(name, context, next) {
  const found = await next(name, context);
  port.postMessage(found.url);
  return found;
}`;

/** Starts to watch. Gives a function that lists the files so far. */
export function watchModules(): () => Set<string> {
  const files = new Set<string>();
  const add = (url: string): unknown => url.startsWith('file:') && files.add(fileURLToPath(url));
  const { port1, port2 } = new MessageChannel();
  const { register, registerHooks } = createRequire(process.execPath)('node:module') as Hooks;
  if (registerHooks) {
    registerHooks({
      resolve(name, context, next) {
        const found = next(name, context);
        add(found.url);
        return found;
      },
    });
  } else {
    register(`data:text/javascript,${encodeURIComponent(THREAD_HOOKS)}`, {
      data: port2,
      transferList: [port2],
    });
  }
  return () => {
    for (let next = receiveMessageOnPort(port1); next; next = receiveMessageOnPort(port1)) add(next.message);
    for (const file of Object.keys(requiredModules())) files.add(file);
    return files;
  };
}

export function requiredModules(): NodeJS.Require['cache'] {
  return createRequire(process.execPath).cache;
}
