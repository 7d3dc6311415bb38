import * as v from 'valibot';
import { argv, described, droppable, enabled, globs, seconds, text } from './fields.ts';

export const selection = {
  files: v.optional(described('Globs of the files it applies to.', globs)),
  exclude: v.optional(described('Globs of files to leave out.', globs)),
  timeout: v.optional(described('Seconds before it is ended, with all its child processes.', seconds)),
};

const settings = v.object({
  name: described('Shown in the output, and the name to give HOOKWRIGHT_SKIP.', text),
  run: described('A list of words, or a line for sh. "{files}" and "{args}" are filled in.', v.union([argv, text])),
  ...selection,
  enabled,
  in: v.optional(
    described(
      'Where it runs: in a copy of the content being committed or pushed, or in the checkout as it is.',
      v.picklist(['content', 'checkout']),
    ),
  ),
});

export const step = droppable(settings, 'name');
