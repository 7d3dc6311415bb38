import { isRecord } from '../../../shared/collections.ts';
import { type Document, readDocument, strings, variablesIn } from '../documents.ts';
import { type Frame, type Launch, resolveFolder } from '../frame.ts';
import { workflowLaunches } from './github.ts';

const OTHER_SERVICES = [
  '.gitlab-ci',
  '.circleci/config',
  'azure-pipelines',
  'bitbucket-pipelines',
  '.travis',
  '.woodpecker',
];
const COMMAND_KEYS = ['run', 'script', 'command', 'commands', 'bash'];

export function ciLaunches(frame: Frame): Launch[] {
  const documents = OTHER_SERVICES.map((name) => readDocument(frame.folders(''), `${name}.yml`, `${name}.yaml`));
  return [
    ...workflowLaunches(frame),
    ...documents.flatMap((document) => launchesIn(document.data, frame, document, [])),
  ];
}

/**
 * The commands at any depth of a CI config. These services differ in layout, and agree on the names of the keys that
 * hold commands.
 */
function launchesIn(value: unknown, outer: Frame, document: Document, above: unknown[]): Launch[] {
  if (typeof value !== 'object' || value === null || above.includes(value)) return [];
  const job = isRecord(value) ? value : {};
  const place = strings(job.working_directory ?? job.workingDirectory).find((path) => /^[\w.]/.test(path));
  const own = {
    folder: resolveFolder(outer, place) ?? outer.folder,
    variables: { ...outer.variables, ...variablesIn(job.variables) },
    advisory: outer.advisory || job.allow_failure === true || job.continueOnError === true || job.when === 'manual',
  };
  const lines = COMMAND_KEYS.flatMap((key) => strings([job[key]].flat(2)));
  const run = [...strings(job.before_script), ...lines].join('\n');
  const inner = Object.values(value).flatMap((each) =>
    launchesIn(each, { ...outer, ...own }, document, [...above, value]),
  );
  return lines.length > 0 ? [{ ...own, run, errexit: true, written: document.at() }, ...inner] : inner;
}
