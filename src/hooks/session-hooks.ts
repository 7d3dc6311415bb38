// The events that ask git but run no checks share one script.

export { notify } from './handlers/notify.ts';
export { prompt } from './handlers/prompt.ts';
export { sessionEnd } from './handlers/session-end.ts';
export { sessionStart, subagentStart } from './handlers/session-start.ts';
export { stop } from './handlers/stop.ts';
