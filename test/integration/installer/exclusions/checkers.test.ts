// The project's own checks pass the files of `init` as they are.
import { expect, test } from 'vitest';
import { dependingOnPackage } from '../../../support/packed.ts';
import { emptyRepository } from '../../../support/projects.ts';
import { variants } from '../../../support/variants.ts';

const PYTHON_PROGRAMS = [
  'codespell',
  'typos',
  'pretty-format-json',
  'detect-secrets',
  'detect-secrets-hook',
  'yamllint',
];
const FIXERS = ['end-of-file-fixer', 'trailing-whitespace-fixer', 'check-added-large-files --enforce-all'];
const PACKAGE = ['--runtime', 'package'];

const hook = (entry, type = 'text') => ({
  id: entry.split(' ')[0],
  name: 'check',
  entry,
  language: 'system',
  types: [type],
});
const preCommit = (...hooks) => ({
  '.pre-commit-config.yaml': `repos:\n  - repo: local\n    hooks:\n${hooks.map((each) => `      - ${JSON.stringify(each)}\n`).join('')}`,
});
const lefthook = (command) => ({ 'lefthook.yml': `pre-commit:\n  jobs:\n    - run: ${command} {staged_files}\n` });
const onEveryFile = (command) => `git ls-files -z | xargs -0 ${command}`;
const inCi = (command) => ({ '.github/workflows/ci.yml': `jobs:\n  check:\n    steps:\n      - run: ${command}\n` });

function project(files, ...packages) {
  const repository = emptyRepository().write(files);
  repository.withPrograms(
    'pre-commit',
    'prek',
    'lefthook',
    ...PYTHON_PROGRAMS,
    ...FIXERS.map((each) => each.split(' ')[0]),
  );
  repository.sandbox.env.PATH += `:${repository.path('node_modules/.bin')}`;
  return packages.length > 0 ? repository.withPackages(...packages) : repository;
}

/** The command passes before `init` and after it, rewriting nothing, and removal leaves no trace. */
function expectUndisturbed(repository, command, flags = []) {
  repository.save().must('sh', ['-c', command]);
  const before = repository.fingerprint();
  repository.init(...flags);
  const after = repository.fingerprint();
  repository.git('add', '--all');
  repository.must('sh', ['-c', command]);
  expect(repository.fingerprint()).toEqual(after);
  repository.hookwright(['--remove', '--yes']);
  expect(repository.fingerprint()).toEqual(before);
}

const STRICT = preCommit(
  hook('codespell --write-changes'),
  hook('typos --write-changes --force-exclude'),
  hook('pretty-format-json --autofix', 'json'),
  hook('detect-secrets-hook'),
  ...FIXERS.map((each) => hook(each)),
);

test.each(
  variants([
    ['prek', ['--claude-only']],
    ['pre-commit', []],
  ]),
)('%s with spell checkers, fixers and a secret scanner, after init %j', (manager, flags) => {
  const repository = project({ ...STRICT, 'package.json': { private: true, version: '1.0.0' } });
  const skip = 'SKIP=hookwright-pre-commit';
  expectUndisturbed(repository, `${skip} ${manager} run --all-files`, flags);
});

const sorted = { '.claude/settings.json': '{\n    "model": "caf\\u00e9",\n    "theme": "dark"\n}\n' };
const JSON_FILES = "git ls-files -z '*.json' | xargs -0 pretty-format-json --indent=4 --top-keys=model,version";
const words = ['xargs'];

/** What it shows, the project's files, its command, and the npm packages that it needs. */
const CASES = [
  ['codespell on staged files', lefthook('codespell -w'), onEveryFile('codespell -w')],
  [
    'codespell on hidden files',
    { 'pyproject.toml': '[tool.codespell]\ncheck-hidden = true\nskip = ".git,*.lock"\n' },
    'codespell -w',
  ],
  [
    'codespell on absolute paths',
    { 'setup.cfg': '[codespell]\nskip =\n  a.txt,\n  b.txt\n', '.lintstagedrc': '{ "*": "codespell" }\n' },
    'git ls-files | sed "s,^,$PWD/," | xargs codespell',
  ],
  ['typos on given files', lefthook('typos -w'), onEveryFile('typos -w')],
  [
    'typos on hidden files',
    { '_typos.toml': '[files]\nignore-hidden = false\nextend-exclude = [".git"]\n' },
    'typos -w',
  ],
  ['cspell', { 'cspell.json': { words } }, onEveryFile('cspell --no-must-find-files'), 'cspell'],
  [
    'cspell with a config of its own choice',
    { 'ci/words.yaml': `words: [${words}]\n`, ...inCi('cspell -c ci/words.yaml .') },
    onEveryFile('cspell -c ci/words.yaml'),
    'cspell',
  ],
  ['pretty-format-json', { ...sorted, ...inCi(JSON_FILES) }, JSON_FILES],
  ['sort-package-json', {}, 'sort-package-json --check', 'sort-package-json'],
  ['yamllint', { 'a.yml': '---\na: 1\n' }, 'yamllint --strict .'],
];

test.each(variants(CASES))('%s', (_, files, command, ...packages) => {
  expectUndisturbed(project(files, ...packages), command, ['--agent', 'claude,codex']);
});

test.runIf(process.env.ALL_VARIANTS)('detect-secrets with a baseline', () => {
  const command = 'detect-secrets-hook --baseline .secrets.baseline';
  const repository = project(lefthook(command));
  repository.write({ '.secrets.baseline': repository.must('detect-secrets', ['scan']) });
  expectUndisturbed(repository, onEveryFile(command));
});

test.runIf(process.env.ALL_VARIANTS)(
  'the package runtime passes the spell checkers with no entry for codespell or pre-commit',
  () => {
    const files = {
      ...preCommit(hook('typos')),
      ...inCi(onEveryFile('codespell')),
      'cspell.json': { words: [...words, 'codespell', 'hookwright'] },
    };
    const repository = dependingOnPackage(project(files, 'cspell'));
    const commands = ['codespell', 'typos', 'cspell'].map(onEveryFile).join(' && ');
    expectUndisturbed(
      repository,
      `${commands} && ! test -e .codespellrc && ! grep exclude .pre-commit-config.yaml`,
      PACKAGE,
    );
  },
);

test('knip takes the package for used, and so lets the first push through', () => {
  const manifest = {
    private: true,
    scripts: { build: 'node index.js', unused: 'knip --treat-config-hints-as-errors' },
  };
  const repository = project({ 'package.json': manifest, 'index.js': '' }, 'knip');
  const before = dependingOnPackage(repository).save().fingerprint();
  expect(repository.run('knip', []).output).toContain('hookwright');
  repository.init(...PACKAGE);
  repository.save().must('npm', ['run', 'unused']);
  repository.hookwright(['--remove', '--yes']);
  expect(repository.fingerprint()).toEqual(before);
});

test("the project's own mistakes are still found", () => {
  const repository = project(lefthook('codespell')).save();
  repository.init();
  repository.write({ 'a.txt': `${['t', 'e', 'h'].join('')} end\n` }).save();
  for (const checker of ['codespell', 'typos']) {
    expect(repository.run(checker, ['a.txt']).output).toContain('a.txt:1');
  }
});
