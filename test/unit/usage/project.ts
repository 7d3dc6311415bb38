import { foldersOf } from '../../../src/project/folders.ts';
import { chooseFileChecks } from '../../../src/usage/file-checks.ts';
import { usageOf } from '../../../src/usage/load.ts';
import { chooseProjectChecks } from '../../../src/usage/project-checks.ts';
import { readFolder } from '../../../src/usage/read/index.ts';
import { parseConfig } from '../config/layered.ts';

/** A project in memory. Objects are files in JSON, which YAML readers take too. */
export function readingOf(files) {
  const read = (path) => (typeof files[path] === 'object' ? JSON.stringify(files[path], null, 2) : files[path]);
  const list = (folder) => {
    const prefix = folder && `${folder}/`;
    return Object.keys(files).flatMap((path) =>
      path.startsWith(prefix) ? path.slice(prefix.length).split('/')[0] : [],
    );
  };
  return { folders: foldersOf({ list, read }), hookManifest: () => undefined };
}

/** A check or use as one line: "lint: eslint --quiet src in web". */
export function described({ tool, roles, flags, folder, paths = [] }) {
  return `${roles}: ${[tool.name ?? tool, ...flags, ...paths].join(' ')}${folder && ` in ${folder}`}`;
}

export function projectOf(files, { tools = {}, missing = [] } = {}) {
  const reading = readingOf(files);
  const notes = [];
  const choosing = {
    folders: reading.folders,
    usage: usageOf(reading.folders, (path) => readFolder(reading, path)),
    config: parseConfig(JSON.stringify({ version: 1, tools })).config,
    isInstalled: ({ tool }) => !missing.includes(tool.name),
    note: (text) => notes.push(text),
  };
  const fileChecks = (file) => chooseFileChecks(choosing, [file]).filter(({ tool }) => tool.name !== 'json');
  return {
    notes,
    usage: choosing.usage,
    fileChecks,
    checksOf: (file) => fileChecks(file).map(described),
    checksAfter: (changed, thorough = false) =>
      chooseProjectChecks(choosing, { changed: [changed], scripts: [], thorough }).map((check) =>
        described({ ...check, paths: check.use?.paths }),
      ),
  };
}

export function workflow(...steps) {
  const job = { 'runs-on': 'ubuntu-latest', steps: steps.map((step) => (step.length ? { run: step } : step)) };
  return { '.github/workflows/ci.yml': { on: 'push', jobs: { check: job } } };
}

export function scripts(all, rest = {}) {
  return { 'package.json': { scripts: all, ...rest } };
}
