import * as v from 'valibot';
import { described, text } from './fields.ts';
import { agentStep } from './step.ts';

function optIn(description: string): v.OptionalSchema<v.GenericSchema<boolean>, false> {
  return v.optional(described(description, v.boolean()), false);
}

export const agentSchema = v.object({
  steps: v.optional(
    v.object({
      afterEdit: v.optional(described('Commands of your own that run after each edit.', v.array(agentStep)), []),
      stop: v.optional(described('Commands of your own that run at the end of a turn.', v.array(agentStep)), []),
    }),
    {},
  ),
  unsafeFixes: optIn('Apply the fixes that tools call unsafe, at the end of a turn.'),
  remindOfMissingTests: optIn('At the end of a turn, name changed source files that have no test.'),
  remindToRunTests: v.optional(
    described(
      "At the end of a turn that changed source, ask for the tests to be run: the project's, or this command.",
      v.union([v.boolean(), text]),
    ),
    false,
  ),
  keepWarm: v.optional(
    described('Keep ESLint and Prettier loaded between edits, in a background process.', v.boolean()),
    true,
  ),
  contextMonitor: v.optional(described('Warn the agent when 35% and 25% of its context is left.', v.boolean()), true),
  contextWindow: v.optional(
    described('The number of tokens at which the agent compacts its context.', v.pipe(v.number(), v.minValue(1000))),
  ),
  gitStateOnPrompt: optIn(
    'Give the agent one line on git with a prompt, when it has changed. Run init after turning it on.',
  ),
  handoff: optIn('Leave a note at the end of a session for the next one. Run init after turning it on.'),
  notify: optIn('Show a desktop notification when the agent waits for you. Run init after turning it on.'),
});
