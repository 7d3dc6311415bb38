import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startSession } from '../../support/agent-session.ts';
import { expectBlock, expectPass, pausePoint } from '../../support/git-hooks.ts';
import { CLEAN, emptyRepository, installed, TYPE_ERROR } from '../../support/projects.ts';
import { noting, takeRuns } from '../../support/slow-tools.ts';
import { NPM_TOOLS } from '../../support/tools.ts';
import { variants } from '../../support/variants.ts';
import { fixWith } from '../fix/agents.ts';

const OPTIONS = { strict: true, types: [], lib: ['es5'] };
const referring = (...paths) => ({ references: paths.map((path) => ({ path })) });
const composite = (...paths) => ({
  compilerOptions: { ...OPTIONS, composite: true, outDir: 'dist' },
  ...referring(...paths),
});
const solution = (...paths) => ({ files: [], ...referring(...paths) });
const importing = (from) => `import { value } from "${from}";\nexport const copy: number = value;\n`;

/** Makes a command fail if another like it is at work in the same copy of the project. The pause makes sure that they meet. */
const alone = (command) => `#!/bin/sh
busy="$(git rev-parse --absolute-git-dir)/busy"
mkdir "$busy" || { ${noting('overlap')}; exit 9; }
sleep 0.3
${command}
code=$?
rmdir "$busy"
exit $code
`;

/** Has the real tsc on PATH, which notes the name of the folder that it runs in. */
function project(files) {
  const tsc = alone(`${noting('"$(basename "$PWD")"')}; '${join(NPM_TOOLS, 'typescript/bin/tsc')}' "$@"`);
  const shared = { '../bin/tsc': tsc, '.gitignore': 'dist\n*.tsbuildinfo\n', 'lib/tsconfig.json': composite() };
  return installed(emptyRepository().write({ ...shared, 'lib/index.ts': CLEAN, ...files }));
}

const TWO_APPS = {
  'a/tsconfig.json': composite('../lib'),
  'b/tsconfig.json': composite('../lib/tsconfig.json'),
  'a/index.ts': importing('../lib/index'),
  'b/index.ts': importing('../lib/index'),
};
const CHANGES = { 'a/more.ts': CLEAN, 'b/more.ts': CLEAN, 'lib/more.ts': CLEAN };

function stopAfter(repository, files) {
  const session = startSession(repository);
  session.run(`tee ${Object.keys(files).join(' ')}`, files);
  return session.stop();
}

test.each(
  variants([
    ['a commit', (repository) => expectPass(repository.stage(CHANGES).commit())],
    ['a push', (repository) => expectPass(repository.withRemote().save(CHANGES).push())],
    ['Stop', (repository) => expect(stopAfter(repository, CHANGES)).toBeUndefined()],
    ['check', (repository) => expectPass(repository.hookwright(['check', '--all']))],
  ]),
)('two builds of one library take turns at %s', (_, run) => {
  const repository = project(TWO_APPS);
  run(repository);
  expect(takeRuns(repository)).toEqual(['a', 'b']);
});

test("they take turns when an agent's fix is judged", () => {
  const repository = project({ ...TWO_APPS, 'a/wrong.ts': TYPE_ERROR });
  const { code, output } = fixWith(repository, `edit(() => ${JSON.stringify(CLEAN)});`);
  expect([code, repository.read('a/wrong.ts')], output).toEqual([0, CLEAN]);
  expect(takeRuns(repository)).not.toContain('overlap');
});

test('one build checks the projects that it refers to, and the others have their own run', () => {
  const repository = project({ ...TWO_APPS, 'tsconfig.json': solution('a') });
  expectPass(repository.stage({ ...CHANGES, 'top.ts': CLEAN }).commit());
  expect(takeRuns(repository)).toEqual(['b', 'project']);
  const wrong = { 'a/more.ts': TYPE_ERROR, 'b/more.ts': TYPE_ERROR, 'lib/more.ts': TYPE_ERROR, 'top.ts': '' };
  expectBlock(repository.stage(wrong).commit(), 'a/more.ts:1', 'b/more.ts:1', 'lib/more.ts:1');
});

test("a reference to another config in a folder does not stand for the folder's own", () => {
  const repository = project({
    'tsconfig.json': solution('lib/tsconfig.build.json'),
    'lib/tsconfig.build.json': { ...composite(), include: ['index.ts'] },
  });
  expectBlock(repository.stage({ 'lib/test.ts': TYPE_ERROR, 'top.ts': CLEAN }).commit(), 'lib/test.ts:1');
});

test('projects that refer to each other do not both go unchecked', () => {
  const repository = project(TWO_APPS);
  expectBlock(repository.stage({ 'lib/tsconfig.json': composite('../a'), 'a/more.ts': CLEAN }).commit(), 'circular');
});

test('a project with another version of the compiler keeps its own run', () => {
  const repository = project({
    'tsconfig.json': solution('lib'),
    '.gitignore': 'dist\nnode_modules\n',
    'lib/node_modules/typescript/package.json': { version: '5.0.0' },
    'lib/node_modules/.bin/tsc': `#!/bin/sh\n${noting('own')}\n`,
  });
  expectPass(repository.stage({ 'lib/more.ts': CLEAN, 'top.ts': CLEAN }).commit());
  expect(takeRuns(repository)).toEqual(['own', 'project']);
});

test("a check that reads a build's output gets the new one, and the base's when old errors are looked for", () => {
  const repository = project({
    'tsconfig.json': solution('lib'),
    'app/tsconfig.json': { compilerOptions: OPTIONS },
    'app/index.ts': importing('../lib/dist/index'),
    'app/old.ts': 'import { value } from "../lib/dist/index";\nexport const copy: boolean = value.length;\n',
  });
  expectPass(repository.stage({ 'app/more.ts': CLEAN, 'top.ts': CLEAN }).commit(), '1 old error');

  // The checkout's output has the change too, which does not make the error an old one.
  repository.stage({ 'lib/index.ts': 'export const value: string = "";\n', 'app/more.ts': '', 'top.ts': '' });
  repository.must('tsc', ['-b']);
  expectBlock(repository.commit(), 'app/index.ts:2');
  expect(takeRuns(repository)).not.toContain('overlap');
});

test('a tool that is given files does not run beside a build at a commit', () => {
  const repository = project({
    ...TWO_APPS,
    '../bin/reader': alone(noting('reader')),
    'hookwright.yml': { version: 1, tools: { reader: { files: '*.ts', check: ['reader', '{files}'] } } },
  });
  expectPass(repository.stage({ 'a/more.ts': CLEAN }).commit());
  expect(takeRuns(repository)).toEqual(['a', 'reader']);
});

const BUILD = 'mkdir -p dist && : >dist/types.d.ts && sleep 0.5 && echo whole >dist/types.d.ts';

test.each(
  variants([
    ['runs a build', { build: BUILD, typecheck: 'npm run build && tsc --noEmit -p lib' }],
    ['generates types', { typecheck: 'next typegen && tsc --noEmit -p lib' }],
  ]),
)('the lint script reads whole output of a typecheck script that %s', (_, scripts) => {
  const repository = project({
    '../bin/next': `#!/bin/sh\n${BUILD}\n`,
    'package.json': { scripts: { ...scripts, lint: 'sh lint.sh' } },
    'lint.sh': `${noting('"$(cat dist/types.d.ts)"')}\n`,
  }).withRemote();
  expectPass(repository.save({ 'lib/more.ts': CLEAN }).push());
  expect(takeRuns(repository)).toEqual(['project', 'whole']);
  expectPass(repository.hookwright(['check', '--all']));
  expect(takeRuns(repository)).toEqual(['project', 'whole']);
  // In a worktree, the ignored files are listed before the build has written any.
  expect(stopAfter(repository.remove('dist').worktree(), { 'lib/new.ts': CLEAN })).toBeUndefined();
  expect(takeRuns(repository)).toEqual(['whole', 'worktree']);
});

test('a build that writes nothing runs beside the other tools', async () => {
  const repository = emptyRepository();
  const pauses = ['build', 'other'].map((name) => pausePoint(repository, name));
  repository.write({
    '../bin/tsc': `#!/bin/sh\n${pauses[0].command.join(' ')}\n`,
    'tsconfig.json': solution('./tsconfig.app.json'),
    'tsconfig.app.json': { compilerOptions: { ...OPTIONS, noEmit: true }, include: ['src'] },
    'hookwright.yml': { version: 1, tools: { other: { check: pauses[1].command } } },
  });
  installed(repository).stage({ 'src/a.ts': CLEAN });
  for (const pause of pauses) pause.arm();
  const commit = repository.start('git', ['commit', '-m', 'Change']);
  for (const pause of pauses) await pause.reached();
  for (const pause of pauses) pause.release();
  expectPass(await commit.done, 'tsc');
});
