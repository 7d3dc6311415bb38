import { LEFTHOOK_CONFIGS, LEFTHOOK_LOCAL_CONFIGS } from '../../../project/manager-files.ts';
import type { Settings } from '../../../project/settings.ts';
import { isRecord } from '../../../shared/collections.ts';
import { SCRIPTS_FOLDER } from '../../../shared/paths.ts';
import { globPattern } from '../../../shared/picomatch.ts';
import { type Document, readDocument, record, records, strings, variablesIn } from '../documents.ts';
import { filterOf, flatGlobPattern, pythonPattern } from '../filters.ts';
import { type Frame, GIVEN_FILES, type Launch, resolveFolder } from '../frame.ts';

const CONDITIONS = ['skip', 'only', 'files', 'file_types', 'exclude_tags'];

/** The jobs of one hook, in lefthook's config and the files that it extends. */
export function lefthookLaunches(frame: Frame, hook: string): Launch[] {
  const top = frame.folders('');
  const main = readDocument(top, ...LEFTHOOK_CONFIGS);
  const extended = strings(main.data.extends)
    .map((path) => path.replace(/^\.\//, ''))
    .filter((path) => !path.startsWith(SCRIPTS_FOLDER));
  const isOverridden = readDocument(top, ...LEFTHOOK_LOCAL_CONFIGS).data[hook] !== undefined;
  return [main, ...extended.map((path) => readDocument(top, path))].flatMap((document) => {
    const settings = record(document.data[hook]);
    // lefthook skips a job when it sees no changed file.
    const outer = { ...frame, triggers: [filterOf('', [])], certain: frame.certain && !isOverridden };
    return jobLaunches({ ...settings, group: settings }, outer, { ...document, data: main.data }, hook);
  });
}

function jobLaunches(job: Settings, outer: Frame, document: Document, hook: string): Launch[] {
  const { data } = document;
  const folder = job.root ? resolveFolder({ ...outer, folder: '' }, String(job.root)) : outer.folder;
  if (folder === undefined || job.skip === true) return [];
  const pattern = data.glob_matcher === 'doublestar' ? globPattern : flatGlobPattern;
  const excluded = Array.isArray(job.exclude)
    ? strings(job.exclude).map(pattern)
    : strings(job.exclude).map(pythonPattern);
  const own = {
    folder,
    variables: { ...outer.variables, ...variablesIn(job.env) },
    triggers: [...outer.triggers, filterOf(folder, []), filterOf('', strings(job.glob).map(pattern), excluded)],
    certain: outer.certain && !CONDITIONS.some((key) => job[key]),
  };
  if (isRecord(job.group)) {
    const scripts = Object.entries(record(job.group.scripts)).map(([script, each]) => ({ ...record(each), script }));
    const jobs = [...records(job.group.jobs), ...records(job.group.commands), ...scripts];
    return jobs.flatMap((each) => jobLaunches(each, { ...outer, ...own }, document, hook));
  }
  return [{ ...own, ...commandOfJob(job, document, hook) }];
}

/** A job's command or script, with lefthook's templates filled in. */
function commandOfJob(job: Settings, { data, at }: Document, hook: string): Launch {
  const script = job.script && `${job.runner ?? 'sh'} ${data.source_dir ?? '.lefthook'}/${hook}/${job.script}`;
  const line = String(job.run ?? script ?? '');
  const run = line.replace(/\{(\w+)\}/g, (whole, name: string) => {
    return /^(?:(?:staged|push|all)_)?files$/.test(name)
      ? GIVEN_FILES
      : (strings(record(data.templates)[name])[0] ?? whole);
  });
  return { run, written: at(hook, line.split('\n')[0] ?? ''), staged: line.includes('{staged_files}') };
}
