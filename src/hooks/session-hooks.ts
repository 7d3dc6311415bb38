// The events that ask git but run no checks share one script.
export { sessionEnd } from '../context/handoff.ts';
export { notify } from './handlers/notify.ts';
export { prompt } from './handlers/prompt.ts';
export { sessionStart } from './handlers/session-start.ts';
export { stop } from './handlers/stop.ts';
