import { PRE_COMMIT_CONFIGS } from '../../../project/manager-files.ts';
import type { Settings } from '../../../project/settings.ts';
import { globPattern } from '../../../shared/picomatch.ts';
import { shellWord } from '../../../shared/text.ts';
import { valuesOf } from '../../../tools/flags.ts';
import type { FileFilter } from '../../types.ts';
import { parseData, readDocument, record, records, strings } from '../documents.ts';
import { filterOf, pythonPattern } from '../filters.ts';
import { type Call, type Frame, GIVEN_FILES, type Launch } from '../frame.ts';
import { publishedHook } from './published-hooks.ts';

/** The endings of pre-commit's file types, where a type is not its own ending. */
const ENDINGS: Record<string, string> = {
  python: 'py',
  jupyter: 'ipynb',
  javascript: 'js|mjs|cjs',
  ts: 'ts|mts|cts',
  markdown: 'md|markdown',
  yaml: 'yml|yaml',
  shell: 'sh|bash|bats',
  bash: 'sh|bash',
  rust: 'rs',
  ruby: 'rb',
};
const ANY_FILE = /^(?:file|text|non-executable)$/;
const HAS_ENVIRONMENT = /^(?:python|python_venv|node|golang|rust)$/;

/** The hooks of pre-commit or prek that run in this stage. */
export function preCommitLaunches(frame: Frame, stage: string, only?: string): Launch[] {
  const { data, at } = readDocument(frame.folders(frame.folder), ...PRE_COMMIT_CONFIGS);
  return records(data.repos).flatMap(({ repo, rev, hooks }) =>
    records(hooks).flatMap((given): Launch[] => {
      const id = String(given.id);
      const source = { repo: String(repo), rev: strings(rev)[0], dependencies: strings(given.additional_dependencies) };
      const published = repo === 'local' ? {} : definitionOf(id, frame.hookManifest(source));
      const hook = { ...published, ...given };
      const stages = strings(hook.stages ?? data.default_stages ?? stage);
      const isWanted = only === undefined || only === id || only === hook.alias;
      if (!isWanted || !stages.some((each) => stage === each || stage === `pre-${each}`)) return [];

      const takesFiles = hook.pass_filenames !== false;
      const entry = hook.language === 'script' ? `./${hook.entry}` : hook.entry;
      const hookSource = { ...source, dependencies: strings(hook.additional_dependencies) };
      return [
        {
          run: [entry, ...strings(hook.args).map(shellWord), takesFiles ? GIVEN_FILES : ''].join(' '),
          written: at(repo === 'local' ? '' : String(repo), ` ${id}`),
          triggers: hook.always_run && !takesFiles ? [] : filtersOf(frame.folder, data, hook),
          hookSource: HAS_ENVIRONMENT.test(String(hook.language)) ? hookSource : undefined,
        },
      ];
    }),
  );
}

/** `pre-commit run`, as CI and tox call it. */
export function throughPreCommit(call: Call): Launch[] | undefined {
  const { program, args } = call;
  if (!/^(?:pre[-_]commit|prek)$/.test(program)) return undefined;
  if (args[0] !== 'run' && !args[0]?.startsWith('-')) return [];
  const [stage = 'pre-commit'] = valuesOf(args, '--hook-stage', '--stage');
  const valued = /^--(?:hook-stage|stage|color|config|from-ref|to-ref|files)$|^-c$/;
  const only = args.find((word, at) => at > 0 && /^\w/.test(word) && !valued.test(args[at - 1] ?? ''));
  return preCommitLaunches(call, stage, only).map((launch) => ({ ...launch, certain: false }));
}

function definitionOf(id: string, manifest: string | undefined): Settings {
  return records(parseData('.yaml', manifest ?? '')).find((hook) => hook.id === id) ?? publishedHook(id);
}

function filtersOf(base: string, config: Settings, hook: Settings): FileFilter[] {
  const typed = (types: string[]): string[] =>
    types.map((type) =>
      ANY_FILE.test(type) ? '^' : type === 'dockerfile' ? '[Dd]ockerfile' : `\\.(?:${ENDINGS[type] ?? type})$`,
    );
  // prek also takes globs.
  const patterns = (value: unknown): string[] => [
    ...strings(value).filter(Boolean).map(pythonPattern),
    ...strings(record(value).glob).map(globPattern),
  ];
  return [
    ...[config, hook].map(({ files, exclude }) => filterOf(base, patterns(files), patterns(exclude))),
    ...strings(hook.types).map((type) => filterOf(base, typed([type]))),
    filterOf(base, typed(strings(hook.types_or)), typed(strings(hook.exclude_types))),
  ];
}
