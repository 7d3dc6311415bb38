import { GIT_HOOKS } from '../config/git-hooks.ts';
import { entryName } from '../config/merge.ts';
import type { LoadedConfig } from '../config/types.ts';
import type { Project } from '../installer/detect/types.ts';
import { SCRIPT_NAMES } from '../project/scripts.ts';
import { openRules } from '../rules/judge.ts';
import { uniqueBy } from '../shared/collections.ts';
import { type Globs, globMatcher } from '../shared/glob.ts';
import { CONFIG_FILE, LOCAL_CONFIG_FILE } from '../shared/paths.ts';
import { didYouMean } from '../shared/suggest.ts';
import { TOOLS } from '../tools/registry.ts';
import { type Finding, type FindingId, finding, type Place, placeOf } from './finding.ts';

const NO_EFFECT = 'What it was meant to set has no effect.';

/** Judges the team's settings by themselves too, since a personal file may hide a fault in them. */
export function configFindings({ loadedConfig, effectiveConfig, files }: Project): Finding[] {
  const guard = effectiveConfig.usesDefaults ? 'by the defaults' : 'without these settings';
  const cost = loadedConfig.error
    ? `Commits are refused, agents are guarded ${guard}, and the installation cannot be audited.`
    : `Commits are refused, and agents are guarded ${guard}.`;
  const findings = [loadedConfig, effectiveConfig].flatMap((loaded) =>
    loaded.error
      ? fromParser('config-invalid', loaded.error, cost, loaded.nextStep)
      : [
          ...loaded.warnings.map((warning) => fromParser('config-unknown-key', warning, NO_EFFECT)),
          ...unknownTools(loaded),
          ...badRules(loaded),
          ...unmatchedGlobs(loaded, files),
        ],
  );
  return [...uniqueBy(findings, (found) => JSON.stringify(found)), ...sharedPersonalFile(files)];
}

function sharedPersonalFile(files: string[]): Finding[] {
  if (!files.includes(LOCAL_CONFIG_FILE)) return [];
  const wording = {
    problem: 'Git tracks it, or does not ignore it.',
    cost: "Once it is committed, one person's settings apply to everyone.",
    fix: `Run "git rm --cached ${LOCAL_CONFIG_FILE}" if it is tracked, and have .gitignore name it.`,
  };
  return [finding('config-not-personal', { file: LOCAL_CONFIG_FILE }, wording)];
}

/** Turns a message of the parser, such as "hookwright.yml:3: cause", into a finding. */
function fromParser(id: FindingId, message: string, cost: string, nextStep = 'Correct that line.'): Finding {
  const [where = '', ...rest] = message.split(': ');
  const cause = rest
    .join(': ')
    .replace(/^unknown/, 'Unknown')
    .replace(/^(?=(?:has|is|extends|cannot) )/, 'It ');
  const fix = nextStep.replace(', then try again', '');
  return finding(id, placeOf(where), { problem: cause.replace(/(?<![.?])$/, '.'), cost, fix });
}

function originOf({ origins }: LoadedConfig, key: string): Place {
  return origins[key] ?? { file: CONFIG_FILE };
}

function unknownTools(loaded: LoadedConfig): Finding[] {
  const known = [...TOOLS.map(({ name }) => name), ...Object.keys(SCRIPT_NAMES)];
  return Object.entries(loaded.config.tools)
    .filter(([name]) => !known.includes(name) && !loaded.definedTools.includes(name))
    .map(([name]) =>
      finding('config-unknown-key', originOf(loaded, `tools.${name}`), {
        problem: `"tools.${name}" is no tool that hookwright knows.${didYouMean(name, known)}`,
        cost: NO_EFFECT,
        fix: 'Correct the name, or give it a "check" command.',
      }),
    );
}

function badRules(loaded: LoadedConfig): Finding[] {
  return loaded.config.rules.flatMap((settings) => {
    const judge = openRules([settings]);
    const wrongExamples = judge.wrongExamples().map(({ rule, message }) => `"${rule}": ${message}.`);
    const failures = judge.failures.map(({ tool, cause }) => `The ${tool} ${cause}.`);
    return [...failures, ...wrongExamples].map((problem) =>
      finding('config-bad-rule', originOf(loaded, `rules.${entryName(settings, 'rules')}`), {
        problem,
        cost: 'The rule does not do its job.',
        fix: 'Correct its expression.',
      }),
    );
  });
}

interface Scoped {
  list: string;
  kind: string;
  name: string;
  files?: Globs;
  exclude?: Globs;
}

function scopedSettings({ config: { rules, tools, git, agent } }: LoadedConfig): Scoped[] {
  return [
    ...rules.map((rule) => ({ ...rule, list: 'rules', kind: 'rule', name: entryName(rule, 'rules') })),
    ...Object.entries(tools).flatMap(([name, tool]) =>
      typeof tool === 'object' ? { ...tool, list: 'tools', kind: 'tool', name } : [],
    ),
    ...GIT_HOOKS.flatMap((hook) => (git[hook] ?? []).map((step) => ({ ...step, list: `git.${hook}`, kind: 'step' }))),
    ...Object.entries(agent.steps).flatMap(([event, steps]) =>
      steps.map((step) => ({ ...step, list: `agent.steps.${event}`, kind: 'step' })),
    ),
  ];
}

function unmatchedGlobs(loaded: LoadedConfig, files: string[]): Finding[] {
  return scopedSettings(loaded).flatMap(({ list, kind, name, ...scope }) => {
    const place = originOf(loaded, `${list}.${name}`);
    // A package, or the user's file, serves many projects, and not all have every kind of file.
    const isForThisProject = [CONFIG_FILE, LOCAL_CONFIG_FILE, ...files].includes(place.file);
    if (scope.files === undefined || !isForThisProject || files.some(globMatcher(scope.files, scope.exclude)))
      return [];
    return finding('config-idle-glob', place, {
      problem: `No file matches ${[scope.files].flat().join(', ')}, the "files" of the ${kind} "${name}".`,
      cost: 'It never runs.',
      fix: 'Correct the glob, unless such files are still to come.',
    });
  });
}
