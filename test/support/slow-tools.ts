// Projects with the tools that most TypeScript projects use.
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';

const ESLINT_CONFIG = (parserOptions) => `import tseslint from "typescript-eslint";

export default tseslint.config({
  files: ["**/*.ts"],
  extends: [tseslint.configs.recommendedTypeChecked],
  languageOptions: { parserOptions: { ${parserOptions} } },
});
`;

/** Adds ESLint with type information, Prettier and TypeScript 5. */
export function withTypedLint(repository, parserOptions = 'projectService: true') {
  const scripts = { lint: 'eslint .', format: 'prettier --write .', typecheck: 'tsc --noEmit' };
  return repository
    .write({
      'package.json': { name: 'sample', private: true, type: 'module', scripts },
      'eslint.config.js': ESLINT_CONFIG(parserOptions),
      '.prettierrc': '{}\n',
      'tsconfig.json': {
        compilerOptions: { strict: true, target: 'es2022', module: 'preserve', skipLibCheck: true },
        include: ['src'],
      },
    })
    .withPackages('with-typescript5/eslint', 'with-typescript5/typescript', 'typescript-eslint', 'prettier');
}

/** Adds a workspace whose packages each run this script. `packages` gives, by name, the names that each depends on. */
export function withWorkspace(repository, { packages, typecheck, script = () => 'tsc --noEmit', version = '*' }) {
  repository.write({
    'package.json': {
      name: 'top',
      private: true,
      packageManager: 'npm@10.8.2',
      workspaces: ['packages/*'],
      scripts: { typecheck },
    },
    '.gitignore': 'node_modules\n.turbo\n.nx\ndist\n*.tsbuildinfo\n',
    'tsconfig.base.json': { compilerOptions: { strict: true, types: [], lib: ['es5'], skipLibCheck: true } },
  });
  mkdirSync(repository.path('node_modules'), { recursive: true });
  for (const [name, needs] of Object.entries(packages)) {
    const dependencies = Object.fromEntries(needs.map((other) => [other, version]));
    const imports = needs.map((other) => `import { value as ${other} } from "${other}";\n`).join('');
    repository.write({
      [`packages/${name}/package.json`]: {
        name,
        version: '1.0.0',
        types: 'src/index.ts',
        scripts: { typecheck: script(name) },
        dependencies,
      },
      [`packages/${name}/tsconfig.json`]: { extends: '../../tsconfig.base.json', include: ['src'] },
      [`packages/${name}/src/index.ts`]: `${imports}export const value: number = ${needs.join(' * ') || 1};\n`,
    });
    symlinkSync(`../packages/${name}`, repository.path(`node_modules/${name}`));
  }
  return repository.withPackages('typescript5');
}

/** A shell command that notes a run under this name. */
export const noting = (name) => `echo ${name} >>"$HOME/runs"`;

/** The runs that were noted since the last call, sorted. */
export function takeRuns(repository) {
  const log = `${repository.sandbox.home}/runs`;
  const runs = repository.exists(log) ? repository.read(log).trim().split('\n') : [];
  rmSync(log, { force: true });
  return runs.sort();
}
