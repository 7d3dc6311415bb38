import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { filesOnDisk, foldersOf } from '../../../src/project/folders.ts';
import { stripAnsi } from '../../../src/shared/text.ts';
import { FILES } from '../../../src/tools/types.ts';
import { emptyRepository } from '../../support/projects.ts';

/** Runs `hookwright check`. `found` has each finding as "file:line rule", with "warning" after one that is. */
export function check(repository, ...args) {
  const { code, stdout, stderr } = repository.hookwright(['check', '--json', ...args]);
  const report = JSON.parse(stdout);
  const found = report.findings?.map(
    ({ file, line, rule, severity }) => `${file}:${line} ${rule}${severity === 'warning' ? ' warning' : ''}`,
  );
  return { ...report, code, found, stderr };
}

/** Fixes and checks one file with options that `check` has no flag for. */
export async function fixWith(options, repository, file) {
  for (const [name, value] of Object.entries(repository.sandbox.env)) vi.stubEnv(name, value);
  onTestFinished(() => vi.unstubAllEnvs());
  // A hook reads its environment once.
  vi.resetModules();
  const { loadConfig, requireValid } = await import('../../../src/config/load.ts');
  const { requireCheckout } = await import('../../../src/git/checkout.ts');
  const { planFileJobs } = await import('../../../src/checks/file-jobs.ts');
  const { outcomeOf } = await import('../../../src/checks/outcome.ts');
  const { checkJobs, fixFiles } = await import('../../../src/checks/run-jobs.ts');
  const { selectChecks } = await import('../../../src/checks/selection.ts');
  const { checkoutSite } = await import('../../../src/snapshot/site.ts');
  const checkout = requireCheckout(repository.root);
  const site = checkoutSite(checkout, requireValid(await loadConfig(checkout, { cache: false })));
  const jobs = await planFileJobs(site, [file], selectChecks(['format', 'lint']), options);
  const outcome = outcomeOf(await checkJobs(jobs, site, await fixFiles(jobs, site)));
  expect(outcome.failures).toEqual([]);
  return outcome;
}

/** Runs the one check pass of an npm tool with the flags of a project's command. Gives its findings as "rule severity". */
export function checkWithFlags(tool, repository, flags, files = []) {
  const folder = foldersOf(filesOnDisk(repository.root))('');
  const request = { roles: tool.roles, flags, folder, above: [folder], beside: [], unused: true, unsafe: false };
  const [pass] = tool.check(request);
  const args = [...pass.args.filter((word) => word !== FILES), ...(pass.flags ?? flags), ...files];
  const program = repository.path(`node_modules/.bin/${tool.program.bin}`);
  const { code, stdout, stderr } = repository.run(program, args, { env: pass.env });
  const diagnostics = pass.read({ code, stdout: stripAnsi(stdout), stderr: stripAnsi(stderr) });
  const found = diagnostics.map(({ rule, severity }) => `${rule} ${severity}`);
  return { code, found, failsOnWarnings: tool.failsOnWarnings(request) };
}

/** Names that a tool could take for a pattern, an option or two words. */
export function oddNames(ending) {
  return ['-a', '!b', 'app/(shop)/[id]/{c,d}', 'é f/+g', '@h/[...i]'].map((name) => `${name}.${ending}`);
}

/** Checks a bad file under each of these names. Gives the files in which the tool found the rule. */
export function filesFoundWith(rule, repository, names, bad) {
  repository.write(Object.fromEntries(names.map((name) => [name, bad])));
  const { findings } = check(repository, ...names.map((name) => `./${name}`));
  return findings.flatMap((finding) => (finding.rule === rule ? finding.file : [])).sort();
}

/** A repository with these npm packages and programs of test/tools, and these files. */
export function projectWith({ packages = [], programs = [], config = {}, prepare }) {
  const repository = emptyRepository()
    .write(config)
    .withPrograms(...programs);
  if (packages.length > 0) repository.withPackages(...packages);
  prepare?.(repository);
  return repository;
}

/**
 * The tests that every tool has. `file` is `good` or `bad`, and `finds` is what the bad one gives, as "line rule".
 * Optional: `unfixed` is fixed to `good`; `ignoring` is config that excludes the file; `broken` is config that the
 * tool refuses; `unparsable` is text with a syntax error. Gives a function that makes such a project.
 */
export function testTool(name, sample, title = name) {
  const { file, good, bad, finds, unfixed, ignoring, broken, unparsable } = sample;
  const project = (files = {}) => projectWith(sample).write(files);

  describe(title, () => {
    test('passes a good file, and leaves nothing in the project', () => {
      const repository = project().save({ [file]: good });
      const status = () => repository.git('status', '--porcelain', '--ignored');
      const before = status();
      expect(check(repository, file)).toMatchObject({ code: 0, findings: [], ran: expect.arrayContaining([name]) });
      expect(status()).toEqual(before);
    });

    test('reports a bad file that is staged', () => {
      const repository = project()
        .save({ [file]: good })
        .stage({ [file]: bad })
        .write({ [file]: good });
      const { findings, found, code, stderr } = check(repository, '--staged');
      expect(found, stderr).toEqual(finds.map((finding) => `${file}:${finding}`));
      expect(findings[0]).toMatchObject({ tool: name, message: expect.stringMatching(/\w/) });
      expect(code).toBe(1);
    });

    if (unfixed) {
      test('fixes a file', () => {
        const repository = project({ [file]: unfixed });
        expect(check(repository, '--fix', file)).toMatchObject({ code: 0, findings: [], fixed: [file] });
        expect(repository.read(file)).toBe(good);
      });
    }

    if (ignoring) {
      test('leaves out a file that its config ignores, even when it is named', () => {
        const repository = project({ ...ignoring, [file]: bad });
        expect(check(repository, '--fix', file)).toMatchObject({ code: 0, findings: [], fixed: [] });
      });
    }

    if (broken) {
      test('does not pass with a broken config', () => {
        const { code, findings } = check(project({ ...broken, [file]: good }), file);
        expect(findings).toContainEqual(expect.objectContaining({ tool: name, severity: 'error' }));
        expect(code).not.toBe(0);
      });
    }

    if (unparsable) {
      test('reports a syntax error in the file', () => {
        const repository = project({ [file]: unparsable });
        const { code, findings } = check(repository, '--fix', file);
        expect(findings).toContainEqual(expect.objectContaining({ file, tool: name, severity: 'error' }));
        expect(code).toBe(1);
        expect(repository.read(file)).toBe(unparsable);
      });
    }
  });
  return project;
}
