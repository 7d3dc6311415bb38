import * as v from 'valibot';
import { described } from './fields.ts';

const amount = v.pipe(v.number(), v.gtValue(0, 'must be more than 0'));

const settings = v.object({
  enabled: v.optional(described('Save uncommitted work before each call that may write.', v.boolean()), true),
  maxFileMegabytes: v.optional(
    described('A larger file is named, and not saved.', v.pipe(amount, v.maxValue(1000))),
    25,
  ),
  maxMegabytes: v.optional(described('The most that is kept for one checkout.', amount), 500),
  days: v.optional(described('How long what a call took can be brought back.', amount), 14),
});

export const undoSchema = described(
  'Saved work, for "hookwright undo". false turns it off.',
  v.union([
    v.pipe(
      v.boolean(),
      v.transform((enabled) => v.parse(settings, { enabled })),
    ),
    settings,
  ]),
);
