import { GIT_HOOKS } from '../config/git-hooks.ts';
import type { Config } from '../config/schema/config.ts';
import type { Project } from '../installer/detect/types.ts';
import { SCRIPT_NAMES } from '../project/scripts.ts';
import { openRules } from '../rules/judge.ts';
import { type Globs, globMatcher } from '../shared/glob.ts';
import { CONFIG_FILE } from '../shared/paths.ts';
import { didYouMean } from '../shared/suggest.ts';
import { TOOLS } from '../tools/registry.ts';
import { type Finding, type FindingId, finding, placeOf } from './finding.ts';

const PLACE = { file: CONFIG_FILE };
const NO_EFFECT = 'What it was meant to set has no effect.';

export function configFindings({ loadedConfig: { config, error, warnings }, files }: Project): Finding[] {
  if (error) {
    const cost = 'Commits are refused, agents are guarded by the defaults, and the installation cannot be audited.';
    return [fromParser('config-invalid', error, cost)];
  }
  return [
    ...warnings.map((warning) => fromParser('config-unknown-key', warning, NO_EFFECT)),
    ...unknownTools(config),
    ...badRules(config),
    ...unmatchedGlobs(config, files),
  ];
}

/** Turns a message of the parser, such as "hookwright.yml:3: cause", into a finding. */
function fromParser(id: FindingId, message: string, cost: string): Finding {
  const [where = '', ...rest] = message.split(': ');
  const cause = rest.join(': ').replace(/^unknown/, 'Unknown');
  return finding(id, placeOf(where), { problem: cause.replace(/(?<![.?])$/, '.'), cost, fix: 'Correct that line.' });
}

function unknownTools({ tools }: Config): Finding[] {
  const known = [...TOOLS.map(({ name }) => name), ...Object.keys(SCRIPT_NAMES)];
  return Object.entries(tools)
    .filter(([name, entry]) => !known.includes(name) && !(typeof entry === 'object' && (entry.check ?? entry.fix)))
    .map(([name]) =>
      finding('config-unknown-key', PLACE, {
        problem: `"tools.${name}" is no tool that hookwright knows.${didYouMean(name, known)}`,
        cost: NO_EFFECT,
        fix: 'Correct the name, or give it a "check" command.',
      }),
    );
}

function badRules({ rules }: Config): Finding[] {
  const judge = openRules(rules);
  const wrongExamples = judge.wrongExamples().map(({ rule, message }) => `"${rule}": ${message}.`);
  const failures = judge.failures.map(({ tool, cause }) => `The ${tool} ${cause}.`);
  return [...failures, ...wrongExamples].map((problem) =>
    finding('config-bad-rule', PLACE, {
      problem,
      cost: 'The rule does not do its job.',
      fix: 'Correct its expression.',
    }),
  );
}

function unmatchedGlobs({ rules, tools, git, agent }: Config, files: string[]): Finding[] {
  type Scoped = [name: string, scope: { files?: Globs; exclude?: Globs }];
  const scoped = [
    ...rules.map((rule): Scoped => [`rule "${'preset' in rule ? rule.preset : rule.id}"`, rule]),
    ...Object.entries(tools).flatMap(([name, tool]): Scoped[] =>
      typeof tool === 'object' ? [[`tool "${name}"`, tool]] : [],
    ),
    ...[...GIT_HOOKS.flatMap((hook) => git[hook] ?? []), ...Object.values(agent.steps).flat()].map(
      (step): Scoped => [`step "${step.name}"`, step],
    ),
  ];
  return scoped.flatMap(([name, scope]) =>
    scope.files === undefined || files.some(globMatcher(scope.files, scope.exclude))
      ? []
      : finding('config-idle-glob', PLACE, {
          problem: `No file matches ${[scope.files].flat().join(', ')}, the "files" of the ${name}.`,
          cost: 'It never runs.',
          fix: 'Correct the glob, unless such files are still to come.',
        }),
  );
}
