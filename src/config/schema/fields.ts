import * as v from 'valibot';
import { isRecord } from '../../shared/collections.ts';

/** Attaches the help that editors show from the JSON Schema. */
export function described<Schema extends v.GenericSchema>(
  description: string,
  schema: Schema,
): v.SchemaWithPipe<readonly [Schema, v.DescriptionAction<v.InferOutput<Schema>, string>]> {
  return v.pipe(schema, v.description(description));
}

export const text = v.pipe(v.string(), v.nonEmpty('must not be empty'));

export const globs = v.union([text, v.array(text)], 'must be a glob or a list of globs');

export const argv = v.pipe(
  v.array(v.union([v.string(), v.number(), v.boolean()]), 'must be a list of words, such as [npm, test]'),
  v.minLength(1, 'must name a program'),
  v.transform((words) => words.map(String)),
);

export const seconds = v.pipe(v.number(), v.gtValue(0, 'must be more than 0 seconds'), v.maxValue(86_400));

export const enabled = v.optional(described('false drops it, also if an earlier file defines it.', v.boolean()));

export function isDropped(entry: unknown): boolean {
  return isRecord(entry) && entry.enabled === false;
}

/**
 * A list's entry, or just its name with `enabled: false`. The type is that of the entry, since merging takes the
 * dropped ones out.
 */
export function droppable<Entry extends v.GenericSchema>(
  entry: Entry,
  ...nameKeys: string[]
): v.GenericSchema<v.InferInput<Entry>, v.InferOutput<Entry>> {
  const dropped = nameKeys.map((key) => v.looseObject({ [key]: text, enabled: v.literal(false) }));
  return v.lazy((input) => {
    // The JSON Schema is made with no input.
    if (input === undefined) return v.union([entry, ...dropped]);
    if (!isDropped(input)) return entry;
    return dropped[nameKeys.findIndex((key) => key in (input as object))] ?? entry;
  }) as v.GenericSchema<v.InferInput<Entry>, v.InferOutput<Entry>>;
}
