// A package holds the same files after `init` as before.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { emptyRepository } from '../../../support/projects.ts';
import { PYTHON_TOOLS } from '../../../support/tools.ts';
import { variants } from '../../../support/variants.ts';

const IGNORED = {
  '.gitignore': 'private.txt\n*.egg-info\n/build\n.pdm-build\n.yarn\n.pnp*\n',
  'private.txt': 'Not for others\n',
};

/** Runs a command that packs into $OUT, and gives the names of the files in all that it made. */
function packed(repository, command, cwd) {
  const OUT = join(repository.sandbox.base, 'out');
  rmSync(OUT, { recursive: true, force: true });
  repository.must('sh', ['-c', `mkdir "$OUT" && ${command} && rm -rf *.egg-info build .pdm-build`], {
    cwd,
    env: { OUT },
  });
  const listings = readdirSync(OUT).map((name) =>
    name.endsWith('.whl')
      ? repository.must(`${PYTHON_TOOLS}/python`, ['-m', 'zipfile', '-l', join(OUT, name)])
      : repository.must('tar', ['tvf', join(OUT, name)]).replace(/^d.*|^(?:\S+ +){5}/gm, ''),
  );
  return (listings.join('').match(/^\S+/gm) ?? []).sort();
}

function expectSameFiles(repository, commands, cwd = '') {
  const listings = () => commands.map((command) => packed(repository, command, cwd));
  const before = listings();
  expect(before.filter((names) => names.length === 0)).toEqual([]);
  const original = repository.fingerprint();
  repository.init('--agent', 'claude', '--cwd', repository.path(cwd));
  repository.save({ 'hookwright.local.yml': 'timeout: 9\n' });
  const tracked = repository.git('ls-files').split('\n');
  expect(tracked).toEqual(
    expect.arrayContaining(['hookwright.yml', '.claude/settings.json', '.hookwright/hookwright']),
  );
  expect(tracked).not.toContain('hookwright.local.yml');
  expect(listings()).toEqual(before);
  repository.remove('hookwright.local.yml').hookwright(['--remove', '--yes']);
  expect(repository.fingerprint()).toEqual(original);
}

const NPM = 'npm pack --ignore-scripts --pack-destination "$OUT"';
const OTHERS = ['pnpm pack --pack-destination "$OUT"', 'bun pm pack --ignore-scripts --destination "$OUT"'];
const YARN = 'yarn pack --filename "$OUT/a.tgz"';
const library = (more = {}) => ({ 'package.json': { name: 'a', version: '1.0.0', ...more }, 'index.js': '' });

const NPM_CASES = [
  ['no list of files', library(), [NPM, ...OTHERS, YARN]],
  ['an .npmignore', { ...library(), '.npmignore': 'private.txt' }, [NPM, ...OTHERS, YARN]],
  // Yarn 1 reads no "!" in "files".
  ['patterns in "files"', library({ files: ['*.js', '*.yml', '*.json', '.claude'] }), [NPM, ...OTHERS]],
];

test.each(variants(NPM_CASES))('an npm package with %s', (_, files, commands) => {
  const repository = emptyRepository().withPrograms('pnpm', 'bun', 'yarn1');
  expectSameFiles(repository.save({ ...IGNORED, ...files }), variants(commands));
});

test.each(variants(NPM_CASES))('a package of Yarn 4 with %s', (_, files) => {
  const repository = emptyRepository().withPrograms('yarn4');
  repository.write({ ...IGNORED, ...files, 'yarn.lock': '' }).must('yarn', ['install']);
  expectSameFiles(repository.save(), [YARN]);
});

test.runIf(process.env.ALL_VARIANTS)('a package in the subfolder where init was started', () => {
  const files = { 'web/package.json': { name: 'a', version: '1.0.0' }, 'web/private.txt': '' };
  expectSameFiles(emptyRepository().save({ ...IGNORED, ...files }), [NPM], 'web');
});

const pyproject =
  (more = '', requires = '') =>
  (backend) => ({
    'pyproject.toml': `[build-system]\nrequires = [${requires}]\nbuild-backend = "${backend}"\n\n[project]\nname = "a"\nversion = "1"\ndescription = "A"\n\n${more}`,
  });
const [HATCH, SETUPTOOLS] = ['hatchling.build', 'setuptools.build_meta'];

/** The backend, what is special, its pyproject.toml, and other files. */
const PYTHON_CASES = [
  [HATCH, 'its defaults', pyproject()],
  [
    HATCH,
    'a shared exclude',
    pyproject('[tool.hatch.build]\nexclude = [\n  "docs", # prose\n]\n'),
    { 'docs/a.md': '' },
  ],
  [HATCH, 'patterns for both targets', pyproject('[tool.hatch.build]\ninclude = ["*.py", "*.json", "*.yml"]\n')],
  [HATCH, 'hatch.toml', pyproject(), { 'hatch.toml': '[build.targets.sdist]\nignore-vcs = true\n' }],
  [SETUPTOOLS, 'graft', pyproject(), { 'MANIFEST.in': 'graft .\nprune .git' }],
  [SETUPTOOLS, 'global-include', pyproject(), { 'MANIFEST.in': 'global-include *.json *.yml\n' }],
  [SETUPTOOLS, 'setuptools-scm', pyproject('', '"setuptools-scm"')],
  [SETUPTOOLS, 'setuptools-scm and MANIFEST.in', pyproject('', '"setuptools-scm"'), { 'MANIFEST.in': 'prune docs\n' }],
  ['flit_core.buildapi', 'patterns', pyproject('[tool.flit.sdist]\ninclude = ["*.yml", "**/*.json"]\n')],
  ['poetry.core.masonry.api', 'its defaults', pyproject()],
  [
    'pdm.backend',
    'patterns',
    pyproject('[tool.pdm.build]\nsource-includes = ["*.yml", "**/*.json"]\n'),
    { 'tests/test_a.py': '' },
  ],
  ['uv_build', 'patterns', pyproject('[tool.uv.build-backend]\nsource-include = ["*.yml", "**/*.json"]\n')],
  [
    'scikit_build_core.build',
    'dotted keys',
    pyproject('[tool.scikit-build]\nsdist.reproducible = true\nwheel.cmake = false\n'),
  ],
];

test.each(variants(PYTHON_CASES))('%s with %s', (backend, name, config, files = {}) => {
  const repository = emptyRepository().withPrograms('uv-build');
  // Wherever it is installed, it takes part in every build by setuptools.
  if (!name.includes('scm')) repository.sandbox.env.SETUPTOOLS_SCM_IGNORE_VCS_ROOTS = repository.root;
  repository.save({ ...IGNORED, ...config(backend), 'src/a/__init__.py': '', ...files });
  const wheel = backend === HATCH ? `; backend.build_wheel('$OUT')` : '';
  const build = `import ${backend} as backend; backend.build_sdist('$OUT')${wheel}`;
  expectSameFiles(repository, [`${PYTHON_TOOLS}/python -B -c "${build}"`]);
});

test('git archive, in a project that chooses what it holds', () => {
  const repository = emptyRepository().save({ ...IGNORED, '.gitattributes': '/docs export-ignore\n', 'docs/a.md': '' });
  expectSameFiles(repository, ['git archive --output "$OUT/a.tar" HEAD']);
});
