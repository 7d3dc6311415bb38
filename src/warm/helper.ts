// The process that keeps tools loaded for one checkout. It runs none itself, so it answers even when one hangs.
import { createServer, type Socket } from 'node:net';
import { dirname } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { removePath, statOf } from '../shared/files.ts';
import { openPool, type Pool } from './pool.ts';
import { hasActiveSession, readHelper } from './state.ts';
import { HEARTBEAT_MS, type WarmRequest } from './types.ts';
import { runWorker } from './worker.ts';

const WATCH_MS = 250;

/** Runs as the helper, or as one of its workers, until it is ended. */
export async function runHelper([folder = '', root = '', socket = '']: string[]): Promise<number> {
  if (process.send) return runWorker();
  if (!socket) return 2;
  const pool = openPool();
  let clients = 0;
  const end = (): void => {
    removePath(dirname(socket));
    process.kill(-process.pid, 'SIGKILL');
  };
  for (const event of ['SIGTERM', 'SIGINT', 'SIGHUP', 'uncaughtException']) process.on(event, end);
  createServer((connection) => {
    clients++;
    connection.on('close', () => clients--);
    serve(connection, pool);
  }).listen(socket);

  const isWanted = (): boolean =>
    readHelper(folder)?.pid === process.pid && hasActiveSession(folder) && [root, socket].every(statOf);
  setInterval(() => clients > 0 || isWanted() || end(), WATCH_MS);
  for (const request of JSON.parse((await text(process.stdin)) || '[]') as WarmRequest[]) void pool.run(request);
  return new Promise(() => {});
}

/** Answers one request. A hook that has left gets nothing written in its name. */
function serve(connection: Socket, pool: Pool): void {
  const left = new AbortController();
  const heartbeat = setInterval(() => connection.write('\n'), HEARTBEAT_MS);
  connection.on('close', () => {
    clearInterval(heartbeat);
    left.abort();
  });
  connection.on('error', () => {});
  createInterface(connection)
    .on('error', () => {})
    .once('line', async (line) => {
      const output = await pool.run(JSON.parse(line) as WarmRequest, left.signal);
      clearInterval(heartbeat);
      connection.end(JSON.stringify({ output }));
    });
}
