import assert from 'node:assert';
import { withTypedLint, withWorkspace } from '../support/slow-tools.ts';
import { hook, silent } from './agent-hooks.ts';
import { withLefthook } from './commits.ts';
import { compare } from './measure.ts';
import { repositoryOf, withHookwright } from './samples.ts';

const FILES = 300;
const PACKAGES = 50;
/** The observer's variable would void the verdicts, and load the tools a second time. */
const ROUNDS = { rounds: 7, warmUps: 2, observes: false };
const ESLINT = 'eslint on that file';
const BOTH = 'eslint on that file, then tsc';

const modulePath = (number) => `src/module${number}.ts`;

/** A module that builds on an earlier one, so that the files form a tree. */
function moduleText(number, revision = 0) {
  const parent = (number - 1) >> 1;
  const source = number > 0 ? `await load${parent}(ids)` : 'await Promise.resolve(ids.map((id) => ({ id })))';
  return `${number > 0 ? `import { load${parent} } from "./module${parent}";\n\n` : ''}export interface Order${number} {
  id: string;
  amounts: Map<string, number>;
}

export async function load${number}(ids: string[]): Promise<Order${number}[]> {
  const found = ${source};
  return found.map(({ id }) => ({ id, amounts: new Map([[id, ${revision}]]) }));
}

export function totals${number}(orders: Order${number}[]): Record<string, number> {
  const entries = orders.flatMap(({ amounts }) => [...amounts.entries()]);
  return Object.fromEntries(entries.filter(([, amount]) => amount > 0));
}
`;
}

/** The resident memory of the helper and of each worker. */
function helperMegabytes(repository) {
  const rows = repository.must('ps', ['-A', '-ww', '-o', 'rss=,command=']).split('\n');
  return rows.flatMap((row) =>
    row.includes(`${repository.path('.hookwright/hookwright')} helper`)
      ? Math.round(Number.parseInt(row, 10) / 1024)
      : [],
  );
}

export function typed(sandbox) {
  const files = Array.from({ length: FILES }, (_, number) => [modulePath(number), moduleText(number)]);
  const repository = withHookwright(withTypedLint(repositoryOf(sandbox, 'typed', Object.fromEntries(files))));
  const event = (hook_event_name, more = {}) => silent(hook(repository, () => ({ hook_event_name, ...more })));
  let revision = 0;
  let file = modulePath(0);
  let wanted = '';
  const call = () => ({ tool_name: 'Edit', tool_input: { file_path: repository.path(file) } });

  // Each edit is to another file, as an agent's are.
  const write = () => {
    const number = (++revision * 37) % FILES;
    file = modulePath(number);
    event('PreToolUse', call()).run();
    wanted = moduleText(number, revision);
    repository.write({ [file]: wanted.replaceAll(' = ', '=') });
  };
  const afterEdit = {
    run: (env) => event('PostToolUse', call()).run(env),
    verify: (output) => assert.deepEqual([output, repository.read(file)], ['', wanted]),
  };
  const edit = () => {
    repository.save();
    write();
    afterEdit.verify(afterEdit.run());
  };
  const stop = event('Stop');
  const eslint = () => repository.must('node_modules/.bin/eslint', [file]);
  const both = { run: () => eslint() + repository.must('node_modules/.bin/tsc', ['--noEmit']) };
  const commit = {
    prepare() {
      edit();
      stop.verify(stop.run());
      repository.git('add', '--all');
    },
    run: (env) => repository.must('git', ['commit', '--quiet', '-m', 'Change'], { env }),
    verify: () => assert.equal(repository.git('status', '--short'), ''),
  };

  event('SessionStart').run();
  const title = `among ${FILES} files, with type-aware ESLint, Prettier and TypeScript 5`;
  const edits = { [ESLINT]: { run: eslint }, hookwright: { ...afterEdit, prepare: write } };
  compare(sandbox, `An edit ${title}`, edits, { ...ROUNDS, baseline: ESLINT });
  console.log(`  The helper then holds ${helperMegabytes(repository).join(' + ')} MB`);
  const turns = {
    [BOTH]: both,
    'hookwright, Stop after one edit': { ...stop, prepare: edit },
    'hookwright, a commit after that Stop': commit,
  };
  compare(sandbox, `A turn ${title}`, turns, { ...ROUNDS, baseline: BOTH });
}

export function monorepo(sandbox) {
  // Five libraries, and the packages that use one each.
  const packages = Object.fromEntries(
    Array.from({ length: PACKAGES }, (_, number) => [`p${number}`, number < 5 ? [] : [`p${number % 5}`]]),
  );
  const committing = (name, setUp) => {
    const repository = withWorkspace(repositoryOf(sandbox, name, {}), { packages, typecheck: 'turbo run typecheck' });
    setUp(repository.withPackages('turbo').write({ 'turbo.json': { tasks: { typecheck: { cache: false } } } }));
    let revision = 0;
    return {
      prepare: () =>
        repository.stage({ [`packages/p${PACKAGES - 1}/src/more.ts`]: `export const n = ${++revision};\n` }),
      run: (env) => repository.must('git', ['commit', '--quiet', '-m', 'Change'], { env }),
      verify: () => assert.equal(repository.git('status', '--short'), ''),
    };
  };
  const lefthook = 'lefthook + turbo run typecheck';
  const contenders = {
    [lefthook]: committing('lefthook', (each) => withLefthook(each, { run: 'node_modules/.bin/turbo run typecheck' })),
    hookwright: committing('ours', withHookwright),
  };
  const title = `git commit: one leaf package of ${PACKAGES}`;
  compare(sandbox, title, contenders, { baseline: lefthook, rounds: 5, warmUps: 1, observes: false });
}
