import * as v from 'valibot';
import { argv, described, droppable, enabled, globs, seconds, text } from './fields.ts';

export const selection = {
  files: v.optional(described('Globs of the files it applies to.', globs)),
  exclude: v.optional(described('Globs of files to leave out.', globs)),
  timeout: v.optional(described('Seconds before it is ended, with all its child processes.', seconds)),
};

export const place = v.optional(
  described(
    'Where it runs: in a copy of the content being committed or pushed, or in the checkout as it is.',
    v.picklist(['content', 'checkout']),
  ),
);

const folder = v.pipe(
  text,
  v.check((path) => !/^(?:[\\/]|\w:)|(?:^|[\\/])\.\.(?:[\\/]|$)/.test(path), 'must be a folder in the repository'),
);

const variables = v.record(
  v.pipe(v.string(), v.regex(/^[^=\0]+$/, 'must be the name of a variable')),
  v.union([v.string(), v.number(), v.boolean()], 'must be text, a number, true or false'),
);

const occasion = v.picklist(['merge', 'rebase', 'ci']);

const common = {
  name: described('Shown in the output, and the name to give HOOKWRIGHT_SKIP.', text),
  run: described('A list of words, or a line for sh. "{files}" and "{args}" are filled in.', v.union([argv, text])),
  ...selection,
  enabled,
  in: place,
  cwd: v.optional(described('The folder to run in. "{files}" are those in it, named from there.', folder)),
  env: v.optional(described('Variables to set, taken as they are written.', variables)),
  branches: v.optional(described('Run only on these branches. "*" is any text, and "!" leaves one out.', globs)),
  skip: v.optional(
    described(
      'When not to run.',
      v.union([occasion, v.array(occasion)], 'must be merge, rebase, ci or a list of them'),
    ),
  ),
  parallel: v.optional(described('Run side by side with the neighbouring steps that say so too.', v.boolean())),
};

const interactive = v.optional(described('Give it the terminal, for questions and live output.', v.boolean()));

export const step = droppable(v.object({ ...common, interactive }), 'name');

export const agentStep = droppable(v.object(common), 'name');
