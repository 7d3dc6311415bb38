import * as v from 'valibot';
import { parseObject } from '../../shared/collections.ts';
import { UserError } from '../../shared/errors.ts';
import { MANIFEST_VERSION, type Manifest } from '../../shared/manifest.ts';
import { MANIFEST_FILE } from '../../shared/paths.ts';
import { fromStored } from '../exclusions/records.ts';

// A manifest arrives with a clone, so no path in it may lead out of the project or into git's own folder.
const innerPath = v.pipe(
  v.string(),
  v.check((path) => !/[\\:\0]/.test(path) && path.split('/').every((name) => !/^(?:|\.|\.\.|\.git)$/i.test(name))),
);
const count = v.pipe(v.number(), v.integer(), v.minValue(0));

const manifestSchema = v.object({
  version: v.literal(MANIFEST_VERSION),
  program: v.string(),
  runtime: v.optional(v.literal('package')),
  detected: v.record(v.string(), v.string()),
  git: v.optional(
    v.object({
      manager: v.string(),
      hooks: v.string(),
      adopted: v.optional(v.picklist(['package', 'setup'])),
      local: v.optional(v.literal(true)),
    }),
  ),
  agents: v.optional(v.record(v.string(), v.record(v.string(), v.unknown()))),
  starterConfig: v.optional(v.string()),
  scripts: v.pipe(v.string(), v.regex(/^[\w. -]*$/)),
  digests: v.optional(v.array(v.pipe(v.string(), v.regex(/^SHA256 \(\w[\w.-]*\) = [0-9a-f]{64}$/)))),
  files: v.record(
    innerPath,
    v.object({
      editors: v.string(),
      exclusions: v.optional(v.record(v.string(), v.pipe(v.string(), v.regex(/^[\w. -]+$/)))),
      created: v.optional(v.literal(true)),
      createdFolder: v.optional(innerPath),
      cache: v.optional(v.record(v.string(), v.nullable(v.pipe(v.string(), v.regex(/^(?:true|null)$/))))),
      layout: v.optional(
        v.object({ digest: v.string(), splices: v.array(v.object({ at: count, length: count, text: v.string() })) }),
      ),
    }),
  ),
});

/** Gives the manifest, or undefined when it is damaged; our entries are then found by their text. */
export function parseManifest(text: string, file = MANIFEST_FILE): Manifest | undefined {
  const data = parseObject(text);
  if (typeof data?.version === 'number' && data.version > MANIFEST_VERSION) {
    throw new UserError(
      file,
      `has format ${data.version}, from a later hookwright`,
      'Upgrade hookwright, then try again. Nothing was written.',
    );
  }
  const result = v.safeParse(manifestSchema, data);
  return result.success ? fromStored(result.output) : undefined;
}
