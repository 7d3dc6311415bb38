// Settles the caches of the tools that a script calls. Under turbo or a package manager we cannot give them flags.
import { neutralEnvironment } from '../git/git.ts';
import { readText, writeAtomically } from '../shared/files.ts';
import type { Environment } from '../shared/process.ts';
import type { Site } from '../snapshot/site.ts';

/**
 * Node loads it before each program. It lies beside the cache, since that may be removed while it is in use.
 *
 * tsc is made incremental, unless it writes output: it would not write again what has been deleted. ESLint goes without
 * its cache, which keeps a file's pass when what that imports has changed. An old tsc is made to name the projects that
 * its build skips.
 */
const PRELOAD = String.raw`const [, program = '', ...args] = process.argv;
try {
  if (/[\\/]eslint(?:\.js)?$/.test(program)) process.argv = process.argv.filter((word) => !/^--cache(?:=|$)/.test(word));
  if (/[\\/]next$/.test(program) && args[0] === 'lint') process.argv.splice(3, 0, '--no-cache');
  if (/[\\/](?:vue-)?tsc(?:\.js)?$/.test(program)) {
    const { readFileSync, realpathSync, statSync } = require('node:fs');
    const { join } = require('node:path');
    const { name, version } = JSON.parse(readFileSync(join(realpathSync(program), '../../package.json'), 'utf8'));
    const maySkip = name === 'vue-tsc' || (name === 'typescript' && /^(?:[34]|5\.[0-5])\./.test(version));
    if (maySkip && /^(?:-b|--build)$/.test(args[0]) && !args.includes('--clean')) process.argv.push('--verbose');
    const project = args.find((_, at) => /^(?:-p|--project)$/.test(args[at - 1])) ?? '.';
    const config = statSync(project).isDirectory() ? join(project, 'tsconfig.json') : project;
    const writesNothing = args.includes('--noEmit')
      ? args[args.indexOf('--noEmit') + 1] !== 'false'
      : /^(?!.*\/\/).*"noEmit"\s*:\s*true/m.test(readFileSync(config, 'utf8')) && !args.some((word) => /\.[cm]?[jt]sx?$/.test(word));
    const decidesItself = args.some((word) => /^(?:@.*|--?(?:b|build|w|watch|i|incremental|composite|tsBuildInfoFile|init|showConfig))$/i.test(word));
    if (name === 'typescript' && /^[4-6]\./.test(version) && writesNothing && !decidesItself) {
      const id = require('node:crypto').createHash('sha256').update(JSON.stringify([process.cwd(), args])).digest('hex');
      const file = join(__filename.slice(0, -'.cjs'.length), 'tsc-scripts', id.slice(0, 16));
      process.argv.push('--incremental', '--tsBuildInfoFile', file, '--assumeChangesOnlyAffectDirectDependencies', 'false');
    }
  }
} catch {}
`;

export function cacheEnvironment({ cacheDir }: Site): Environment {
  const file = `${cacheDir}.cjs`;
  try {
    if (readText(file) !== PRELOAD) writeAtomically(file, PRELOAD);
  } catch {
    return {};
  }
  const own = neutralEnvironment().NODE_OPTIONS ?? '';
  return { NODE_OPTIONS: `${own} --require "${file.replace(/["\\]/g, '\\$&')}"`.trim() };
}
