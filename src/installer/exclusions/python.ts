// What each build backend would put into a Python package, and how it is told not to.
import { listAt, type Settings, settingAt } from '../../project/settings.ts';
import { isRecord } from '../../shared/collections.ts';
import { inFolder, LOCAL_CONFIG_FILE, SCRIPTS_FOLDER } from '../../shared/paths.ts';
import { splitLines } from '../../shared/text.ts';
import { archiveEntries } from './archive.ts';
import { linesNaming } from './commands.ts';
import { type Exclusion, LINE } from './entry.ts';
import { anchored, patternFor, reachedBy } from './our-files.ts';
import type { Entry } from './records.ts';
import type { Survey } from './survey.ts';

interface Package {
  survey: Survey;
  folder: string;
  pyproject: Settings;
  /** As paths from the folder. */
  ours: string[];
}

/** By the module that `build-backend` names. */
const BACKENDS: Record<string, (pkg: Package) => Omit<Exclusion, 'risk'>[]> = {
  hatchling,
  setuptools,
  flit_core(pkg) {
    // Before version 4, "flit build" packs all that git tracks.
    const isOld = listAt(pkg.pyproject, 'build-system.requires').some((each) =>
      /^flit.core.*(?:<\s*4|[=~]=\s*3)/.test(each),
    );
    const usesGit = isOld || linesNaming(pkg.survey.project, 'flit').some(({ text }) => text.includes('--use-vcs'));
    const paths = [...(usesGit ? tracked(pkg) : []), ...included(pkg, 'tool.flit.sdist.include')];
    return inPyproject(pkg, 'tool.flit.sdist.exclude', paths);
  },
  poetry(pkg) {
    const includes = [settingAt(pkg.pyproject, 'tool.poetry.include') ?? []].flat();
    const patterns = includes.map((each) => anchored(String(isRecord(each) ? each.path : each)));
    const remedy = 'Poetry lets "include" win over "exclude", so narrow its patterns to leave out';
    return inPyproject(pkg, 'tool.poetry.exclude', reachedBy(patterns, pkg.ours)).map((each) => ({ ...each, remedy }));
  },
  pdm: (pkg) =>
    inPyproject(
      pkg,
      'tool.pdm.build.excludes',
      included(pkg, 'tool.pdm.build.includes', 'tool.pdm.build.source-includes'),
    ),
  uv_build: (pkg) =>
    inPyproject(pkg, 'tool.uv.build-backend.source-exclude', included(pkg, 'tool.uv.build-backend.source-include')),
  maturin: (pkg) => inPyproject(pkg, 'tool.maturin.exclude', tracked(pkg), '/**'),
  scikit_build_core: (pkg) => inPyproject(pkg, 'tool.scikit-build.sdist.exclude', tracked(pkg)),
  mesonpy: (pkg) => archiveEntries(pkg.survey, pkg.folder, pkg.ours),
};

/** Keeps our files out of the sdist and the wheel of the Python package in a folder. */
export function pythonExclusions(survey: Survey, folder: string, ours: string[]): Exclusion[] {
  const pyproject = survey.settings(inFolder(folder, 'pyproject.toml'));
  const isPrivate =
    listAt(pyproject, 'project.classifiers').some((each) => each.startsWith('Private ::')) ||
    ['tool.uv.package', 'tool.poetry.package-mode'].some((key) => settingAt(pyproject, key) === false);
  const usesDefault = pyproject['build-system'] || survey.text(inFolder(folder, 'setup.py')) !== undefined;
  const [backend = usesDefault ? 'setuptools' : ''] = listAt(pyproject, 'build-system.build-backend');
  const [, entriesFor] = Object.entries(BACKENDS).find(([module]) => backend.split('.')[0] === module) ?? [];
  if (isPrivate || !entriesFor) return [];
  const entries = entriesFor({ survey, folder, pyproject, ours });
  return entries.map((entry) => ({ ...entry, risk: 'the Python package ships our files' }));
}

function tracked({ ours }: Package): string[] {
  return ours.filter((path) => path !== LOCAL_CONFIG_FILE);
}

function included({ pyproject, ours }: Package, ...keys: string[]): string[] {
  return reachedBy(listAt(pyproject, ...keys).map(anchored), ours);
}

function inPyproject({ folder }: Package, key: string, paths: string[], inOurFolder = ''): Entry[] {
  return paths.map((path) => ({ path: inFolder(folder, 'pyproject.toml'), key, item: patternFor(path, inOurFolder) }));
}

function hatchling(pkg: Package): Entry[] {
  const { survey, folder } = pkg;
  const [name, build] = survey.settings(inFolder(folder, 'hatch.toml')).build
    ? ['hatch.toml', 'build']
    : ['pyproject.toml', 'tool.hatch.build'];
  const path = inFolder(folder, name);
  const settings = survey.settings(path);

  return ['sdist', 'wheel'].flatMap((target) => {
    const own = `${build}.targets.${target}`;
    // A target's key replaces the shared one.
    const keyFor = (option: string): string =>
      [own, build].map((table) => `${table}.${option}`).find((key) => settingAt(settings, key) !== undefined) ??
      `${own}.${option}`;
    const [only = [], packages = [], include = []] = ['only-include', 'packages', 'include'].map((option) =>
      listAt(settings, keyFor(option)),
    );
    const byDefault = target === 'sdist' ? ['*'] : [];
    const patterns = [only.map(anchored), packages.map(anchored), include].find((list) => list.length > 0) ?? byDefault;
    // It ships a .gitignore whatever it is told.
    const candidates = (settingAt(settings, keyFor('ignore-vcs')) ? pkg.ours : tracked(pkg)).filter(
      (each) => each !== '.gitignore',
    );
    return reachedBy(patterns, candidates).map((each) => ({
      path,
      key: keyFor('exclude'),
      item: `/${patternFor(each)}`,
    }));
  });
}

function setuptools(pkg: Package): Entry[] {
  const { survey, folder, ours } = pkg;
  const path = inFolder(folder, 'MANIFEST.in');
  const template = survey.text(path);
  // Once it is installed for the build, it adds all that git tracks.
  const usesGit = ['pyproject.toml', 'setup.py', 'setup.cfg'].some((name) =>
    /setuptools[-_]scm|use_scm_version/.test(survey.text(inFolder(folder, name)) ?? ''),
  );
  if (template === undefined) return usesGit ? archiveEntries(survey, folder, ours) : [];
  // check-manifest wants each tracked file either shipped or excluded by name.
  const listsAll = usesGit || linesNaming(survey.project, 'check-manifest').length > 0;
  const reached = reachedBy(splitLines(template).flatMap(includedByLine), ours);
  return ours
    .filter((each) => reached.includes(each) || (listsAll && each !== LOCAL_CONFIG_FILE))
    .map((each) => ({ path, key: LINE, item: `${each === SCRIPTS_FOLDER ? 'prune' : 'exclude'} ${patternFor(each)}` }));
}

/** The patterns of the files that a line of MANIFEST.in adds. */
function includedByLine(line: string): string[] {
  const [command, ...words] = line.replace(/#.*/, '').trim().split(/\s+/);
  const [folder, ...names] = words;
  if (command === 'include') return words.map((word) => `/${word.replace(/^\.\//, '')}`);
  if (command === 'recursive-include') return names.map((name) => `${folder}/**/${name}`);
  if (command === 'graft') return words.map(anchored);
  return command === 'global-include' ? words : [];
}
