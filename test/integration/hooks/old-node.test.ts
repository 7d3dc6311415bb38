import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import { expectCommitRefused, expectVerdict } from '../../support/gates.ts';
import { dependingOnPackage } from '../../support/packed.ts';
import { emptyRepository, installed } from '../../support/projects.ts';
import { OLD_NODE, PROJECT } from '../../support/tools.ts';
import { variants } from '../../support/variants.ts';

const RESET = { tool_name: 'Bash', tool_input: { command: 'git reset --hard' } };
const RUNTIMES = variants([
  ['vendored', () => emptyRepository().write({ 'package.json': { private: true } })],
  ['package', () => dependingOnPackage(emptyRepository())],
]);

function withOldNodeFirst(repository) {
  const { env } = repository.sandbox;
  env.PATH = `${dirname(OLD_NODE)}:${env.PATH}`;
  return repository;
}

/** The same repository as a new clone has it. */
const unwired = (repository) => repository.remove('.git/hooks/pre-commit').remove('.git/hookwright');
const prepare = (repository) =>
  repository.run('sh', ['-c', JSON.parse(repository.read('package.json')).scripts.prepare]);

describe.skipIf(!OLD_NODE)('with an old Node first on the PATH', () => {
  test.each(RUNTIMES)('%s: the install, the commit and the guard go on under a newer one', (runtime, make) => {
    const repository = withOldNodeFirst(unwired(installed(make(), '--runtime', runtime)));
    expect(prepare(repository)).toMatchObject({ code: 0, stderr: expect.stringContaining('activated pre-commit') });
    expect(repository.read('.git/hookwright/node').trim()).toBe(process.execPath);
    expectCommitRefused(repository, { 'notes.txt': `token=${fakeGithubToken()}\n` }, 'notes.txt:1');
    expectVerdict(repository.stage({ 'notes.txt': 'Hello\n' }).commit(), 'pre-commit passed');
    expect(JSON.stringify(repository.write({ 'notes.txt': 'Unsaved\n' }).fire('PreToolUse', RESET))).toContain(
      '"deny"',
    );
    const audit = repository.run(OLD_NODE, [join(PROJECT, 'bin/hookwright.js'), 'audit']);
    expect(audit).toMatchObject({ code: 0, stdout: expect.stringContaining('No drift') });
  });

  test("the project's tools run on the project's Node", () => {
    const config = 'require("fs").appendFileSync(process.env.HOME + "/nodes", process.execPath + "\\n");';
    const repository = installed(emptyRepository().withPackages('prettier').write({ '.prettierrc.cjs': config }));
    const log = join(repository.sandbox.home, 'nodes');
    withOldNodeFirst(repository).write({ [log]: '', 'a.js': 'a();\n' });
    const edit = { tool_name: 'Write', tool_input: { file_path: repository.path('a.js') } };
    repository.fire('PostToolUse', edit);
    expectVerdict(repository.stage({ 'a.js': 'b();\n' }).commit(), 'pre-commit passed');
    expect(new Set(repository.read(log).trim().split('\n'))).toEqual(new Set([OLD_NODE]));
  });

  test.each(RUNTIMES)('%s: with no newer one, an install passes and a commit is refused', (runtime, make) => {
    const repository = withOldNodeFirst(unwired(installed(make(), '--runtime', runtime)));
    // The usual places of this machine may hold a Node, so each must take itself for an old one.
    repository.write({ '../old.cjs': 'Object.defineProperty(process.versions, "node", { value: "20.11.1" });' });
    repository.sandbox.env.NODE_OPTIONS = `--require ${repository.path('../old.cjs')}`;
    const advice = expect.stringMatching(/^hookwright: .*needs Node 20\.12.*\n.*HOOKWRIGHT_NODE.*\n$/);
    expect(prepare(repository)).toMatchObject({ code: 0, stderr: advice });
    expect(repository.commit(['--allow-empty'])).toMatchObject({ code: 1, stderr: advice });
    expect(repository.commit(['--allow-empty'], { env: { HOOKWRIGHT: '0' } }).code).toBe(0);
    expect(repository.run('node', ['.hookwright/hookwright', 'codex'])).toMatchObject({ code: 1, stderr: advice });
    expect(repository.run('node', [join(PROJECT, 'bin/hookwright.js')])).toMatchObject({ code: 2, stderr: advice });
  });
});
