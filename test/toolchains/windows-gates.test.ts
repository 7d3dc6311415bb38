// The built package and its hook scripts under Windows Node. Git and sh are this machine's, behind a bridge.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectBlock, expectPass } from '../support/git-hooks.ts';
import { CLEAN, TYPE_ERROR, UNFORMATTED } from '../support/projects.ts';
import { Repository } from '../support/repository.ts';
import { PROJECT } from '../support/tools.ts';
import { useGitBridge } from './windows/git-bridge.ts';
import { useWine } from './windows/wine.ts';

const wine = useWine();
const bridge = useGitBridge(wine);
const crlf = (text) => text.replaceAll('\n', '\r\n');

/** Wine has no junctions, so a snapshot cannot link node_modules. The tools are batch files on PATH instead. */
function windowsProject(name, files) {
  const shim = (script) => `@node "${wine.path(join(PROJECT, 'test/tools/node_modules', script))}" %*\r\n`;
  const onDrive = { ...wine.sandbox, base: wine.driveC };
  new Repository(onDrive, 'npm').write({
    'prettier.cmd': shim('prettier/bin/prettier.cjs'),
    'tsc.cmd': shim('typescript5/bin/tsc'),
  });
  const repository = new Repository(onDrive, `work/${name}`);
  repository.git('init', '--quiet');
  repository.git('config', 'core.autocrlf', 'true');
  const options = { cwd: repository.root, env: { ...bridge, Path: `${bridge.Path};C:\\npm` } };
  const script = (args, input) => wine.node(['.hookwright/hookwright', ...args], { ...options, input });
  return Object.assign(repository.save(files), {
    hookwright: (args) => wine.node([wine.path(join(PROJECT, 'bin/hookwright.js')), ...args], options),
    preCommit: () => script(['git', 'pre-commit']),
    fire: (event, payload) => {
      const common = { session_id: 'session', cwd: wine.path(repository.root), hook_event_name: event };
      return script(['claude'], JSON.stringify({ ...common, ...payload }));
    },
  });
}

test('init, audit, a commit, edits, Stop and removal in a checkout with CRLF', () => {
  const project = windowsProject('José & co', {
    'package.json': crlf('{\n  "scripts": {\n    "format:check": "prettier --check src"\n  }\n}\n'),
    '.prettierrc': crlf('{}\n'),
    'src/old.ts': crlf(CLEAN),
  });
  const before = project.fingerprint();
  expectPass(project.hookwright(['init', '--yes', '--no-trial']));
  expect(JSON.parse(project.hookwright(['init', '--yes', '--no-trial', '--json']).stdout).changes).toEqual([]);
  expectPass(project.save().hookwright(['audit']));

  const name = 'src/a & b.ts';
  expectPass(project.stage({ [name]: crlf(UNFORMATTED) }).preCommit(), 'fixed');
  expect([project.git('show', `:${name}`), project.read(name)]).toEqual([CLEAN, crlf(CLEAN)]);
  expectBlock(project.stage({ [name]: 'export const = ;\r\n' }).preCommit(), name);

  const edit = (tool_use_id, content) => {
    const call = { tool_name: 'Write', tool_use_id, tool_input: { file_path: wine.path(project.path(name)), content } };
    expectPass(project.fire('PreToolUse', call));
    return project.write({ [name]: content }).fire('PostToolUse', call);
  };
  project.stage({ [name]: crlf(CLEAN) });
  expectPass(project.fire('SessionStart', { source: 'startup' }));
  expectPass(edit('1', crlf(UNFORMATTED)));
  expect(project.read(name)).toBe(crlf(CLEAN));
  edit('2', 'export const = ;\r\n');
  expect(JSON.parse(project.fire('Stop', { stop_hook_active: false }).stdout).reason).toContain(name);

  project.git('rm', '--quiet', '--force', name);
  expectPass(project.hookwright(['--remove', '--yes']));
  expect(project.fingerprint()).toEqual(before);
}, 600_000);

test("a script runs in cmd.exe, an old error that names a path stays old, and a step finds git's sh", () => {
  const tsconfig = { compilerOptions: { strict: true, noEmit: true, lib: ['es5'], types: [] }, include: ['src'] };
  const project = windowsProject('typed', {
    'package.json': { scripts: { typecheck: 'set TSC=1&& tsc -p .\\tsconfig.json' } },
    'tsconfig.json': tsconfig,
    'src/empty.ts': CLEAN,
    'src/old.ts': "import * as all from './empty';\nexport const old = all.missing;\n",
    'hookwright.yml': { version: 1, git: { 'pre-commit': [{ name: 'posix', run: 'test $((1 + 1)) = 2' }] } },
  });
  expectPass(project.hookwright(['init', '--yes', '--no-trial', '--git-only']));
  expectPass(project.save().stage({ 'src/new.ts': CLEAN }).preCommit(), 'typecheck', 'posix', '1 old');
  expectBlock(project.stage({ 'src/new.ts': TYPE_ERROR }).preCommit(), 'src/new.ts', 'TS2322');
}, 600_000);

test('a formatter that wants CRLF on Windows passes files that git converts, and still reports the others', () => {
  const project = windowsProject('native', {
    'package.json': crlf('{\n  "scripts": {\n    "format:check": "prettier --check src"\n  }\n}\n'),
    '.prettierrc': '{ "endOfLine": "crlf" }\r\n',
    'src/good.ts': crlf(CLEAN),
    'src/bad.ts': crlf(UNFORMATTED),
  });
  const { findings } = JSON.parse(project.hookwright(['check', '--all', '--json']).stdout);
  expect(findings.map(({ file }) => file)).toEqual(['src/bad.ts']);
}, 600_000);
