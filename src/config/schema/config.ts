import * as v from 'valibot';
import { GIT_HOOKS } from '../git-hooks.ts';
import type { Sources } from '../types.ts';
import { agentSchema } from './agent.ts';
import { argv, described, globs, seconds, text } from './fields.ts';
import { fixSchema } from './fix.ts';
import { guardSchema } from './guard.ts';
import { type RuleSettings, ruleSchema } from './rules.ts';
import { place, selection, step } from './step.ts';
import { undoSchema } from './undo.ts';

const tool = v.object({
  enabled: v.optional(described('true forces it on, and false turns it off.', v.boolean())),
  ...selection,
  format: v.optional(described("Whether it formats, whatever the project's commands say.", v.boolean())),
  lint: v.optional(described("Whether it lints, whatever the project's commands say.", v.boolean())),
  typecheck: v.optional(described("Whether it typechecks, whatever the project's commands say.", v.boolean())),
  args: v.optional(described("Flags to give it, after those of the project's command.", v.array(v.string()))),
  check: v.optional(described('The command that reports problems. "{files}" stands for the files.', argv)),
  fix: v.optional(described('The command that repairs files in place.', argv)),
  in: place,
  slow: v.optional(described('Run it at Stop, commit and push, but not after each edit.', v.boolean())),
});

const contextCommand = v.union([argv, v.object({ run: argv, timeout: v.optional(seconds) })]);

const allowEntry = v.pipe(
  v.string(),
  v.regex(/#[0-9a-f]{4,16}$/, 'must be copied from the scan, as in "keys.json#3f9a"'),
);

const steps = Object.fromEntries(GIT_HOOKS.map((hook) => [hook, v.optional(v.array(step))])) as Record<
  (typeof GIT_HOOKS)[number],
  v.OptionalSchema<v.ArraySchema<typeof step, undefined>, undefined>
>;

const version = v.pipe(
  v.union([v.literal(1), v.literal('1')], 'must be 1; a later format needs a later hookwright'),
  v.transform((): 1 => 1),
);

/** Any one file, or all of them merged. */
export const configSchema = v.object({
  version: v.optional(described('The format of this file. hookwright.yml must state it.', version), 1),
  extends: v.optional(
    described(
      'Files or installed packages whose settings lie under those of this file.',
      v.union([text, v.array(text)], 'must be a path, a package or a list of them'),
    ),
  ),
  tools: v.optional(
    described(
      'Detected tools need no entry. false turns one off, true forces it on, a mapping adjusts or defines one.',
      v.record(v.string(), v.union([v.boolean(), tool])),
    ),
    {},
  ),
  timeout: v.optional(described('Seconds that any one check may take.', seconds), 300),
  context: v.optional(
    v.object({
      files: v.optional(described('Files given to the agent when a session starts.', v.array(text)), [
        '.claude/context.md',
      ]),
      commands: v.optional(described('Commands whose output it is given too.', v.array(contextCommand)), []),
      timeout: v.optional(described('Seconds that each command may take.', seconds), 5),
    }),
    {},
  ),
  git: v.optional(
    v.object({
      conventionalCommits: v.optional(
        described(
          'Refuse commit messages that are not Conventional Commits.',
          v.union([v.boolean(), v.object({ types: v.optional(v.array(text)), scopes: v.optional(v.array(text)) })]),
        ),
        false,
      ),
      maxFileMegabytes: v.optional(
        described(
          'Refuse a larger new file outside Git LFS. Without it, one over 5 MB gets a warning.',
          v.pipe(v.number(), v.gtValue(0, 'must be more than 0')),
        ),
      ),
      ...steps,
    }),
    {},
  ),
  agent: v.optional(agentSchema, {}),
  rules: v.optional(
    described("The team's own rules, enforced before a write, at commit and in check.", v.array(ruleSchema)),
    [],
  ),
  undo: v.optional(undoSchema, true),
  fix: v.optional(fixSchema, {}),
  guard: v.optional(guardSchema, {}),
  secrets: v.optional(
    v.object({
      exclude: v.optional(described('Globs of files not to scan.', globs), []),
      allow: v.optional(
        described('Single values that are no secret, as the scan names them.', v.array(allowEntry)),
        [],
      ),
    }),
    {},
  ),
});

export type Settings = Omit<v.InferOutput<typeof configSchema>, 'rules' | 'extends'> & { rules: RuleSettings[] };
export type Config = Settings & { sources: Sources };
export type ToolSettings = v.InferOutput<typeof tool>;
export type StepSettings = v.InferOutput<typeof step>;
