// Run as a program: plays a script of model replies to a real agent client, and prints all that the client sent.
// It is a process of its own so that the server and the client can share a network namespace that has only loopback.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { PROTOCOLS } from './model-protocols.ts';

const { command, cwd, env, input, steps, subagent, protocol } = JSON.parse(readFileSync(0, 'utf8'));
const requests = [];

const server = createServer(async (request, response) => {
  const pieces = [];
  for await (const piece of request) pieces.push(piece);
  const text = Buffer.concat(pieces).toString();
  requests.push(text);
  const body = text.startsWith('{') ? JSON.parse(text) : {};
  // A subagent's conversation starts with its prompt.
  const script =
    subagent && JSON.stringify(body.messages?.[0] ?? '').includes(subagent.prompt) ? subagent.steps : steps;
  PROTOCOLS[protocol]({ path: request.url, body, response, nextStep: () => script.shift() ?? { text: 'Done.' } });
});

server.listen(0, '127.0.0.1', () => {
  const filled = (text) => text.replaceAll('{model}', `http://127.0.0.1:${server.address().port}`);
  const [program, ...args] = command.map(filled);
  const variables = Object.fromEntries(Object.entries(env).map(([name, value]) => [name, filled(value)]));
  const client = spawn(program, args, { cwd, env: variables, timeout: 150_000 });
  let output = '';
  for (const stream of [client.stdout, client.stderr]) stream.on('data', (piece) => (output += piece));
  client.stdin.on('error', () => {}).end(input);
  client.on('close', (code) => {
    const unusedSteps = steps.length + (subagent?.steps.length ?? 0);
    process.stdout.write(JSON.stringify({ code, output, requests, unusedSteps }), () => process.exit());
  });
});
