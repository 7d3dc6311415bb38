import { copyFileSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'vitest';
import { expectBlock, expectPass, gated } from '../../support/git-hooks.ts';
import { emptyRepository } from '../../support/projects.ts';
import { PYTHON_TOOLS } from '../../support/tools.ts';
import { variants } from '../../support/variants.ts';

const USES_NEW = { 'src/shop/uses.py': 'from shop.new import X\n\nY = X\n' };
const NEW = { 'src/shop/new.py': 'X = 1\n' };

/** A src layout, installed as editable into an environment that also has mypy. */
function project(config, venv = '.venv', lead = (repository) => repository.path('src')) {
  const repository = emptyRepository().write({ '.gitignore': '.venv\n', ...config, 'src/shop/__init__.py': '' });
  repository.must(join(PYTHON_TOOLS, 'python3'), ['-m', 'venv', '--without-pip', venv]);
  const packages = join('lib', readdirSync(repository.path(`${venv}/lib`))[0], 'site-packages');
  return repository.write({
    [`${venv}/${packages}/_editable_shop.pth`]: lead(repository, repository.path(`${venv}/${packages}`)),
    [`${venv}/${packages}/tools.pth`]: join(dirname(PYTHON_TOOLS), packages),
    [`${venv}/bin/mypy`]: `#!${repository.path(venv)}/bin/python\nfrom mypy.__main__ import console_entry\nconsole_entry()\n`,
  });
}

test.each(
  variants([
    ['mypy', () => project({ 'mypy.ini': '[mypy]\n' })],
    ['ty', () => project({ 'ty.toml': '' }).withPrograms('ty')],
    ['pyright', () => project({ 'pyrightconfig.json': { venvPath: '.', venv: '.venv' } }).withPackages('pyright')],
    [
      'mypy in an active environment outside the project',
      () => {
        const repository = project({ 'mypy.ini': '[mypy]\n' }, '../active');
        repository.sandbox.env.VIRTUAL_ENV = repository.path('../active');
        return repository;
      },
    ],
  ]),
)('%s does not see an untracked module through an editable install', (_, make) => {
  const repository = gated(make()).write(NEW);
  expectBlock(repository.stage(USES_NEW).commit(), 'src/shop/uses.py:1');
  rmSync(repository.stage(NEW).path('src/shop/new.py'));
  expectPass(repository.commit());
});

test("a worktree that borrows an environment does not see the main checkout's modules", () => {
  const main = project(
    { 'api/mypy.ini': '[mypy]\n', 'api/uses.py': 'import shop.new\n', 'src/shop/py.typed': '', ...NEW },
    'api/.venv',
  );
  const worktree = gated(main).worktree();
  worktree.git('rm', '--quiet', 'src/shop/new.py');
  expectBlock(worktree.stage({ 'api/other.py': '' }).commit(), 'api/uses.py:1');
});

/** Each checker lies in the environment, as after "uv sync". `high` imports `shop`, which is no part of its project. */
const CHECKERS = {
  mypy: (make) => make({ 'high/mypy.ini': '[mypy]\n' }),
  pyright: (make) => make({ 'high/pyrightconfig.json': {} }).withPackages('pyright'),
  ty: (make, venv = '.venv') => {
    const repository = make({ 'high/ty.toml': '' });
    copyFileSync(join(PYTHON_TOOLS, 'ty'), repository.path(`${venv}/bin/ty`));
    return repository;
  },
};
const WORKSPACE = {
  'pyproject.toml': '[tool.uv.workspace]\nmembers = ["high"]\n',
  'high/pyproject.toml': '[project]\nname = "high"\nversion = "1"\n',
  'src/shop/py.typed': '',
};

function expectOnlyStagedIsSeen(repository) {
  const shop = { 'src/shop/__init__.py': 'TWO = 2\n' };
  repository.write(shop).stage({ 'high/uses.py': 'from shop import TWO\n\nprint(TWO)\n' });
  expectBlock(repository.commit(), /high\/uses\.py:1.*TWO/);
  expectPass(repository.stage(shop).write({ 'src/shop/__init__.py': '' }).commit());
}

test.each(variants(Object.keys(CHECKERS)))('%s does not see an unstaged change to another workspace member', (name) => {
  expectOnlyStagedIsSeen(gated(CHECKERS[name]((config) => project({ ...WORKSPACE, ...config }))));
});

test.each(
  variants([
    ['a relative path', () => '../../../../src'],
    [
      'a link to the checkout',
      (repository) => {
        symlinkSync(repository.root, repository.path('../alias'));
        return repository.path('../alias/src');
      },
    ],
    [
      'a link among the packages',
      (repository, packages) => {
        symlinkSync(repository.path('src/shop'), join(packages, 'shop'));
        return '';
      },
    ],
    [
      'a strict editable install',
      (repository) => {
        const links = 'build/__editable__.shop-1-py3-none-any';
        repository.write({ '.gitignore': '.venv\nbuild\n', [`${links}/shop/py.typed`]: '' });
        symlinkSync(repository.path('src/shop/__init__.py'), repository.path(`${links}/shop/__init__.py`));
        return repository.path(links);
      },
    ],
    [
      'PYTHONPATH',
      (repository) => {
        repository.sandbox.env.PYTHONPATH = repository.path('src');
        return '';
      },
    ],
  ]),
)('%s does not lead out of the snapshot', (_, lead) => {
  expectOnlyStagedIsSeen(gated(CHECKERS.mypy((config) => project({ ...WORKSPACE, ...config }, '.venv', lead))));
});

test('nor does an environment that is only on PATH', () => {
  const repository = CHECKERS.ty((config) => project({ ...WORKSPACE, ...config }, '../tools'), '../tools');
  repository.sandbox.env.PATH = `${repository.path('../tools/bin')}:${repository.sandbox.env.PATH}`;
  expectOnlyStagedIsSeen(gated(repository));
});
