import { statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { startSession } from '../../support/agent-session.ts';
import { configure, expectBlock, expectPass, gated, spaced, status } from '../../support/git-hooks.ts';
import { biomeProject, CLEAN, emptyRepository, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';
import { variants } from '../../support/variants.ts';

const crlf = (text) => text.replaceAll('\n', '\r\n');

test('with autocrlf, the commit has LF and a partly staged file keeps CRLF', () => {
  const repository = gated();
  repository.git('config', 'core.autocrlf', 'true');
  repository.stage({ 'src/a.ts': crlf(UNFORMATTED), 'src/b.ts': crlf(spaced(UNFORMATTED)), 'src/c.ts': crlf(CLEAN) });
  repository.write({ 'src/b.ts': crlf(spaced(UNFORMATTED, '// unstaged\n')) });
  expectPass(repository.commit(), 'fixed src/a.ts, src/b.ts');
  expect([repository.committed('src/a.ts'), repository.committed('src/b.ts')]).toEqual([CLEAN, spaced(CLEAN)]);
  expect(repository.read('src/b.ts')).toBe(crlf(spaced(CLEAN, '// unstaged\n')));
  expect(repository.read('src/c.ts')).toBe(crlf(CLEAN));
  expect(status(repository)).toBe(' M src/b.ts\n');
});

test('with autocrlf, a push is judged by the line ends that are stored', () => {
  const repository = gated(biomeProject().write({ '.gitlab-ci.yml': 'lint:\n  script: biome ci src\n' }));
  repository.withRemote().git('config', 'core.autocrlf', 'true');
  expectPass(repository.save({ 'src/a.ts': crlf(CLEAN) }).push());
  expectBlock(repository.save({ 'src/b.ts': crlf(UNFORMATTED) }).push(), 'src/b.ts');
});

test('a file that is stored with CRLF keeps it', () => {
  const config = { formatter: { indentStyle: 'space', lineEnding: 'crlf' } };
  const repository = gated(biomeProject().write({ 'biome.json': config, 'src/a.ts': crlf(CLEAN) }));
  repository.git('config', 'core.autocrlf', 'input');
  expectPass(repository.stage({ 'src/a.ts': crlf(spaced(UNFORMATTED)) }).commit());
  expect(repository.committed('src/a.ts')).toBe(crlf(spaced(CLEAN)));
});

const CI = { '.gitlab-ci.yml': 'lint:\n  script: biome ci src\n' };
const LINT_SCRIPT = { name: 'sample', private: true, scripts: { lint: 'biome check src' } };

/** Has git write every file again, with the line ends that these settings give. */
function converting(repository, settings = { 'core.autocrlf': 'true' }) {
  for (const [name, value] of Object.entries(settings)) repository.git('config', name, value);
  repository.remove('.git/index').git('-c', 'core.hooksPath=/dev/null', 'reset', '--quiet', '--hard');
  return repository;
}

function withAgents(files = {}, repository = biomeProject()) {
  repository.save(files).init();
  return converting(repository.save());
}

const stampOf = (repository, name) => statSync(repository.path(name)).ctimeMs;

test.each(
  variants([
    ['core.autocrlf', {}, { 'core.autocrlf': 'yes' }],
    ['core.eol', { '.gitattributes': '* text=auto\n' }, { 'core.eol': 'crlf' }],
  ]),
)('with %s, scripts and steps see what is committed at every gate', (_, files, settings) => {
  const project = biomeProject()
    .write({ 'package.json': LINT_SCRIPT, 'src/a.ts': CLEAN, ...files })
    .withPackages('@biomejs/biome');
  const steps = [{ name: 'lf', run: '! grep -rq "$(printf "\\r")" src' }];
  const repository = configure(gated(project), { git: { 'pre-commit': steps, 'pre-push': steps } }).withRemote();
  converting(repository, settings);
  expect(repository.read('src/a.ts')).toBe(crlf(CLEAN));
  expectPass(repository.stage({ 'src/b.ts': crlf(CLEAN) }).commit());
  expectPass(repository.push());
  expectPass(repository.hookwright(['check', '--all']));
  const { commits } = JSON.parse(repository.hookwright(['rehearse', '--commits', '1', '--json']).stdout);
  expect(commits.map(({ verdict }) => verdict)).toEqual(['passed']);
  expect([repository.read('src/b.ts'), status(repository)]).toEqual([crlf(CLEAN), '']);
});

test('a fix keeps the line ends on disk, whichever they are', () => {
  const repository = converting(gated());
  expectPass(repository.stage({ 'src/crlf.ts': crlf(UNFORMATTED), 'src/lf.ts': UNFORMATTED }).commit());
  expect([repository.read('src/crlf.ts'), repository.read('src/lf.ts')]).toEqual([crlf(CLEAN), CLEAN]);
  expect([repository.committed('src/crlf.ts'), status(repository)]).toEqual([CLEAN, '']);
});

test('check and fix report and repair what CI would, and leave line ends alone', () => {
  const repository = converting(gated(biomeProject().write({ ...CI, 'src/a.ts': CLEAN })));
  const untouched = stampOf(repository, 'src/a.ts');
  for (const command of [
    ['check', '--all', '--fix'],
    ['fix', '--no-agent'],
  ]) {
    repository.write({ 'src/new/b.ts': crlf(spaced(UNFORMATTED)) });
    const { findings } = JSON.parse(repository.hookwright(['check', '--all', '--json']).stdout);
    expect(findings.map(({ file }) => file)).toEqual(['src/new/b.ts']);
    expectPass(repository.hookwright(command));
    expect(repository.read('src/new/b.ts')).toBe(crlf(spaced(CLEAN)));
  }
  expect(stampOf(repository, 'src/a.ts')).toBe(untouched);
});

test('an edit and a Stop neither block nor rewrite for line ends, and still fix and report the rest', () => {
  const repository = withAgents({ ...CI, 'src/a.ts': CLEAN });
  const session = startSession(repository);
  session.run('generate', { 'src/a.ts': crlf(spaced(CLEAN)) });
  const untouched = stampOf(repository, 'src/a.ts');
  expect(session.write('src/b.ts', crlf(spaced(UNFORMATTED)))?.decision).toBeUndefined();
  expect(repository.read('src/b.ts')).toBe(crlf(spaced(CLEAN)));
  expect(session.stop()?.decision).toBeUndefined();
  expect(stampOf(repository, 'src/a.ts')).toBe(untouched);

  const broken = crlf(`// only on disk\n${LINT_ERROR}`);
  expect(JSON.stringify(session.write('src/c.ts', broken))).toContain('noDebugger');
  expect(session.stop().reason).toContain('noDebugger');
  expect(repository.read('src/c.ts')).toBe(broken);
  expect(repository.run('git', ['cat-file', '-e', repository.git('hash-object', 'src/c.ts').trim()]).code).toBe(1);
  expect(repository.run('grep', ['-rl', 'only on disk', `${repository.sandbox.home}/.cache`]).stdout).toBe('');
});

describe.runIf(process.env.ALL_VARIANTS)('in other set-ups', () => {
  const eslintProject = (style) =>
    emptyRepository()
      .withPackages('eslint')
      .write({
        'eslint.config.mjs': `export default [{ files: ['src/*.js'], rules: { 'linebreak-style': [2, '${style}'] } }];\n`,
      });

  test('what passed at Stop with the committed line ends is not checked again', () => {
    const repository = withAgents({}, eslintProject('unix'));
    const session = startSession(repository);
    expect(session.write('src/a.js', crlf(CLEAN))).toBeUndefined();
    expect(session.stop()?.decision).toBeUndefined();
    expect(repository.read('src/a.js')).toBe(crlf(CLEAN));
    expectPass(repository.stage({ 'src/a.js': crlf(CLEAN) }).commit(), 'eslint (passed before)');
  });

  test('a pass on LF at Stop is not carried to a file that the project checks out with CRLF', () => {
    const repository = withAgents({ '.gitattributes': '*.js eol=crlf\n' }, eslintProject('unix')).withRemote();
    const session = startSession(repository);
    session.write('src/a.js', CLEAN);
    session.stop();
    expect(repository.stage({ 'src/a.js': CLEAN }).commit().output).not.toContain('passed before');
  });

  test('an eol attribute holds in a snapshot', () => {
    const files = { '.gitattributes': '*.bat eol=crlf\n', 'a.bat': 'one\r\n', 'a.txt': 'one\n' };
    const run = 'test $(wc -c <a.bat) = 5 && test $(wc -c <a.txt) = 4';
    const repository = configure(gated(biomeProject().write(files)), { git: { 'pre-commit': [{ name: 'eol', run }] } });
    expectPass(converting(repository).stage({ 'b.txt': 'two\r\n' }).commit(), 'eol');
  });

  test('CRLF that git would commit is still reported', () => {
    const repository = converting(gated(biomeProject().write({ ...CI, '.gitattributes': 'src/raw.ts -text\n' })));
    repository.write({ 'src/raw.ts': crlf(CLEAN), 'src/text.ts': crlf(CLEAN) });
    const { findings } = JSON.parse(repository.hookwright(['check', '--all', '--json']).stdout);
    expect(findings.map(({ file }) => file)).toEqual(['src/raw.ts']);
  });

  test('with autocrlf=input, CRLF that an editor wrote is no finding', () => {
    const repository = converting(gated(biomeProject().write(CI)), { 'core.autocrlf': 'input' });
    expectPass(repository.write({ 'src/a.ts': crlf(CLEAN) }).hookwright(['check', '--all']));
  });

  test('a formatter that writes CRLF gets none past autocrlf', () => {
    const config = { formatter: { indentStyle: 'space', lineEnding: 'crlf' } };
    const repository = converting(gated(biomeProject().write({ ...CI, 'biome.json': config })));
    expectPass(repository.stage({ 'src/a.ts': crlf(UNFORMATTED) }).commit());
    expect([repository.committed('src/a.ts'), repository.read('src/a.ts')]).toEqual([CLEAN, crlf(CLEAN)]);
  });

  test('what a step stages reaches the disk as git would check it out', () => {
    const run = 'echo new >new.txt; echo two >>old.txt; git add new.txt old.txt';
    const project = gated(biomeProject().write({ 'old.txt': 'one\n' }));
    const repository = converting(configure(project, { git: { 'pre-commit': [{ name: 'generate', run }] } }));
    expectPass(repository.stage({ 'b.txt': 'b\r\n' }).commit());
    expect([repository.read('new.txt'), repository.read('old.txt')]).toEqual(['new\r\n', 'one\r\ntwo\r\n']);
    expect([repository.committed('old.txt'), status(repository)]).toEqual(['one\ntwo\n', '']);
  });

  test('a tool in the checkout gets the fixes so far, with the line ends that are there', () => {
    const tool = { files: 'src/*.ts', in: 'checkout', fix: ['sed', '-i', 's/value/other/', '{files}'] };
    const repository = converting(configure(gated(biomeProject().write(CI)), { tools: { rename: tool } }));
    const fixed = CLEAN.replace('value', 'other');
    expectPass(repository.stage({ 'src/a.ts': crlf(UNFORMATTED) }).commit());
    expect([repository.committed('src/a.ts'), repository.read('src/a.ts')]).toEqual([fixed, crlf(fixed)]);
    expectPass(repository.write({ 'src/b.ts': crlf(UNFORMATTED) }).hookwright(['check', '--fix', 'src/b.ts']));
    expect(repository.read('src/b.ts')).toBe(crlf(fixed));
  });

  test('a snapshot that an earlier version made with CRLF is written anew', () => {
    const steps = [{ name: 'lf', run: 'pwd >"$HOME/snapshot"; test $(wc -c <a.txt) = 4' }];
    const project = gated(biomeProject().write({ 'a.txt': 'one\n' }));
    const repository = converting(configure(project, { git: { 'pre-commit': steps } }));
    expectPass(repository.stage({ 'b.txt': 'b\n' }).commit());
    const cwd = repository.read(`${repository.sandbox.home}/snapshot`).trim();
    repository
      .remove(`${cwd}/.git/unconverted`, `${cwd}/a.txt`)
      .must('git', ['checkout-index', '-u', 'a.txt'], { cwd });
    expect(repository.read(`${cwd}/a.txt`)).toBe('one\r\n');
    expectPass(repository.stage({ 'c.txt': 'c\n' }).commit());
  });
});
