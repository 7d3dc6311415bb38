import { expect, test } from 'vitest';
import { expectBlock, expectPass, gated, gatedTypescript, status } from '../../support/git-hooks.ts';
import { CLEAN, emptyRepository, TYPE_ERROR } from '../../support/projects.ts';

const project = (version, files) => gated(emptyRepository().withPackages(version).write(files));

test.each(['typescript5', 'typescript'])(
  '%s runs with tsconfig.json, and sees importers that are not staged',
  (version) => {
    const compilerOptions = { strict: true, jsx: 'preserve', types: [], lib: ['es5'], paths: { '@/*': ['./src/*'] } };
    const repository = project(version, {
      'tsconfig.json': { compilerOptions, include: ['src'] },
      'src/value.ts': CLEAN,
      'src/jsx.d.ts': 'declare namespace JSX { interface IntrinsicElements { p: { id: number } } }\n',
    });
    const view = 'import { value } from "@/value";\nexport const view = <p id={value} />;\n';
    expectPass(repository.stage({ 'src/view.tsx': view }).commit(), 'tsc');
    expectBlock(repository.stage({ 'src/value.ts': 'export const value = "";\n' }).commit(), 'src/view.tsx:2');
    expect(status(repository)).toBe('M  src/value.ts\n');
  },
);

test.each(['typescript5', 'typescript'])(
  '%s follows project references, and writes nothing into the checkout',
  (version) => {
    const compilerOptions = { composite: true, strict: true, outDir: 'dist', types: [], lib: ['es5'] };
    const repository = project(version, {
      'tsconfig.json': { files: [], references: [{ path: 'lib' }, { path: 'app' }] },
      'lib/tsconfig.json': { compilerOptions },
      'lib/index.ts': CLEAN,
      'app/tsconfig.json': { compilerOptions, references: [{ path: '../lib' }] },
    });
    const importer = 'import { value } from "../lib/index";\nexport const copy: number = value;\n';
    // Here tsc gives the time as "PM 8:30:00".
    const env = { LC_ALL: 'ko_KR.UTF-8' };
    expectPass(repository.stage({ 'app/index.ts': importer }).commit([], { env }), 'tsc');
    expectBlock(repository.stage({ 'lib/index.ts': 'export const value = "";\n' }).commit(), 'app/index.ts:2');
    expect(status(repository)).toBe('M  lib/index.ts\n');
  },
);

test.each([
  ['typescript54', {}, 'lib/old.ts:1', 'keeps tsc from checking the rest'],
  ['typescript54', { typecheck: 'tsc -b' }, 'lib/old.ts:1', 'keeps typecheck from checking the rest'],
  ['typescript5', {}, 'app/new.ts:1', '1 old error'],
])(
  'under %s with scripts %j, an old error hides no new one in a project that needs it',
  (version, scripts, ...said) => {
    const compilerOptions = { composite: true, strict: true, outDir: 'dist', types: [], lib: ['es5'] };
    const repository = emptyRepository().write({
      'package.json': { scripts },
      'tsconfig.json': { files: [], references: [{ path: 'app' }] },
      'lib/tsconfig.json': { compilerOptions },
      'lib/index.ts': CLEAN,
      'app/tsconfig.json': { compilerOptions, references: [{ path: '../lib' }] },
      'app/old.ts': TYPE_ERROR,
    });
    // Nothing needs this project, so nothing hides behind its error.
    expectPass(gated(repository.withPackages(version)).stage({ 'app/more.ts': CLEAN }).commit(), '1 old error');
    repository.remove('app/old.ts').save({ 'lib/old.ts': TYPE_ERROR });
    expectBlock(repository.stage({ 'app/new.ts': TYPE_ERROR }).commit(), ...said);
  },
);

test('an import of a package that is declared and not installed is never old debt', () => {
  const repository = gatedTypescript({ 'src/uses.ts': 'export { a } from "absent/part";\n' });
  expectPass(repository.stage({ 'src/a.ts': CLEAN }).commit(), '1 old error');
  const manifest = { ...JSON.parse(repository.read('package.json')), dependencies: { absent: '1' } };
  expectBlock(repository.save({ 'package.json': manifest }).stage({ 'src/b.ts': CLEAN }).commit(), 'not installed');
});

test.each([{}, { typecheck: 'tsc -b' }])(
  'stale build output cannot stand in for a deleted source, with scripts %j',
  (scripts) => {
    const compilerOptions = { composite: true, strict: true, outDir: 'dist', types: [], lib: ['es5'] };
    const repository = emptyRepository().write({ 'package.json': { scripts } }).withPackages('typescript');
    gated(
      repository.write({
        '.gitignore': 'node_modules\ndist\n',
        'tsconfig.json': { files: [], references: [{ path: 'lib' }, { path: 'app' }] },
        'lib/tsconfig.json': { compilerOptions },
        'lib/index.ts': CLEAN,
        'lib/other.ts': CLEAN,
        'app/tsconfig.json': { compilerOptions, references: [{ path: '../lib' }] },
        'app/index.ts': 'export { value } from "../lib/dist/index";\n',
      }),
    ).must('node_modules/.bin/tsc', ['-b']);
    expectPass(repository.stage({ 'lib/third.ts': CLEAN }).commit());
    repository.git('rm', '--quiet', 'lib/index.ts');
    expectBlock(repository.commit(), 'app/index.ts:1');
  },
);

test("a framework's stale route types do not keep a page from being deleted", () => {
  const repository = gatedTypescript({
    'tsconfig.json': { compilerOptions: { types: [], lib: ['es5'] }, include: ['src', '.next/types'] },
    '.gitignore': 'node_modules\n.next\n',
    '.next/types/page.ts': 'export { value } from "../../src/page";\n',
    'src/page.ts': CLEAN,
  });
  repository.git('rm', '--quiet', 'src/page.ts');
  expectPass(repository.commit(), '1 warning');
});
