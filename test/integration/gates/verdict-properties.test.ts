import { cpSync, rmSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startSession } from '../../support/agent-session.ts';
import { QUICK_TSCONFIG } from '../../support/git-hooks.ts';
import { emptyRepository, installed } from '../../support/projects.ts';
import { Repository } from '../../support/repository.ts';

const TYPES = 'node_modules/dependency/index.d.ts';
/** The texts that each file may have. They have one length, and each is right with some texts of the others. */
const TEXTS = {
  'src/a.ts': ['export const a = 111;\n', 'export const a = "1";\n', 'export const a = 222;\n'],
  'src/b.ts': ['number', 'string', '{}    '].map((type) => `import { a } from "./a";\nexport const b: ${type} = a;\n`),
  'src/c.ts': ['// FINE', '// TODO', '// HACK'].map(
    (note) => `${note}\nimport { d } from "dependency";\nexport const c = d * 2;\n`,
  ),
  'banned.txt': ['TODO\n', 'HACK\n'],
  [TYPES]: ['number', 'string'].map((type) => `export const d: ${type};\n`),
};
const SOURCES = ['src/a.ts', 'src/b.ts', 'src/c.ts'];
const LINT = `! grep -Hnf banned.txt "$@" | sed 's/:\\([0-9]*\\):.*/:\\1:1: error: banned word/' | grep .\n`;

const edit = (paths, text) => fc.record({ path: fc.constantFrom(...paths), text });
const rarely = (arbitrary) => fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });
/** A turn, what else happens before the commit, and how that is made. */
const round = fc.record({
  edits: fc.array(edit(SOURCES, fc.constantFrom(2, 0, 2, 2, 1)), { minLength: 1, maxLength: 2 }),
  between: rarely(edit(Object.keys(TEXTS), fc.constantFrom(1, 0))),
  branch: rarely(fc.constantFrom('main', 'other')),
  only: rarely(fc.constantFrom(...SOURCES)),
  pushes: fc.boolean(),
});

const textOf = ({ path, text }) => ({ [path]: TEXTS[path][text % TEXTS[path].length] });

function project(typecheck) {
  const repository = emptyRepository().write({
    'package.json': { private: true, scripts: { typecheck } },
    'hookwright.yml': { version: 1, tools: { words: { files: 'src/*.ts', check: ['sh', 'lint.sh', '{files}'] } } },
    'lint.sh': LINT,
    'tsconfig.json': QUICK_TSCONFIG.replace('"strict"', '"composite": true, "outDir": "dist", "strict"'),
    '.gitignore': 'dist\n',
    ...Object.fromEntries(Object.entries(TEXTS).map(([path, [text]]) => [path, text])),
  });
  installed(repository.withPackages('typescript5')).withRemote().git('branch', 'other');
  return repository;
}

/** Runs git here, and before that in a copy that has no verdict and no cache. */
function expectSameAsFresh(repository, args, seen) {
  const copy = new Repository(repository.sandbox, 'copy');
  cpSync(repository.root, copy.root, { recursive: true, verbatimSymlinks: true });
  rmSync(copy.path('.git/hookwright'), { recursive: true, force: true });
  const fresh = copy.run('git', args, { env: { XDG_CACHE_HOME: copy.path('../cache') } });
  for (const folder of [copy.root, copy.path('../cache')]) rmSync(folder, { recursive: true, force: true });

  const { code, output } = repository.run('git', args);
  expect(output.replaceAll(' (passed before)', '')).toBe(fresh.output);
  expect(code).toBe(fresh.code);
  if (output.includes('passed before')) seen.add(`${args[0]} kept`);
  if (/hookwright: \S+ failed/.test(output)) seen.add('refused');
}

test.each(['tsc --noEmit', 'tsc --build'])(
  'with %s, a commit and a push say what they would with nothing kept',
  (typecheck) => {
    const seen = new Set();
    const property = fc.property(fc.array(round, { minLength: 4, maxLength: 4 }), (rounds) => {
      const repository = project(typecheck);
      const session = startSession(repository);
      for (const { edits, between, branch, only, pushes } of rounds) {
        for (const each of edits) session.run(`tee ${each.path}`, textOf(each));
        session.stop();
        if (between) repository.write(textOf(between));
        if (branch) repository.run('git', ['switch', '--quiet', branch]);
        repository.git('add', '--', only ?? '.');
        expectSameAsFresh(repository, ['commit', '--quiet', '--allow-empty', '-m', 'Change'], seen);
        if (pushes) expectSameAsFresh(repository, ['push', '--quiet', '--dry-run', 'origin', 'HEAD'], seen);
      }
    });
    fc.assert(property, {
      unbiased: true,
      seed: Number(process.env.SEED ?? 18),
      numRuns: Number(process.env.RUNS ?? 2),
      endOnFailure: true,
    });
    expect([...seen].sort()).toEqual(['commit kept', 'push kept', 'refused']);
  },
  900_000,
);
