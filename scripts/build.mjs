// Builds the installer (dist/cli), the hook scripts (dist/hooks) and the config's schema.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { toJsonSchema } from '@valibot/to-json-schema';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** The modules that become scripts of their own, loaded only by the events that need them. */
const HOOK_SCRIPTS = {
  hookwright: 'src/hooks/entry.ts',
  dispatch: 'src/hooks/dispatch.ts',
  checks: 'src/hooks/commands.ts',
  fix: 'src/fix/after-edit.ts',
  session: 'src/hooks/session-hooks.ts',
  journal: 'src/hooks/handlers/watch-call.ts',
  undo: 'src/undo/command.ts',
  helper: 'src/warm/helper.ts',
  rules: 'src/rules/judge.ts',
  'write-rules': 'src/hooks/handlers/before-write.ts',
  'shell-guard': 'src/guard/commands/judge.ts',
  'powershell-guard': 'src/guard/powershell/index.ts',
  'file-guard': 'src/guard/files/judge.ts',
  'data-guard': 'src/guard/data/index.ts',
  stakes: 'src/guard/stakes/index.ts',
  secrets: 'src/secrets/find.ts',
  'secret-files': 'src/secrets/scan-file.ts',
  exemptions: 'src/exemptions/index.ts',
  install: 'src/wiring/install.ts',
  usage: 'src/usage/read/index.ts',
  config: 'src/config/parse.ts',
  yaml: 'src/shared/yaml.ts',
  picomatch: 'src/shared/picomatch.ts',
  windows: 'src/shared/windows.ts',
};

/**
 * Modules that most hook runs never call, with the functions that are imported from each. They load at the first call,
 * which saves 11% of a guard call on Node 24.
 */
const ON_FIRST_CALL = {
  './picomatch': ['picomatch', 'globPattern'],
  './secret-files': ['scanFile', 'holdsSecrets', 'isJudgedAlike'],
  './data-guard': ['judgeDataLoss', 'judgeRemoteDeletion', 'findsOnlySettings', 'guessLaunches'],
  './powershell-guard': ['dialectOf', 'walkPowerShell', 'walkWindowsShell'],
  './stakes': ['losesNothing', 'judgeDestruction', 'holdsNoSecret', 'namesOutput'],
  './usage': ['readFolder', 'findDelegations'],
  './windows': ['programAt', 'spawnOnWindows'],
  'node:child_process': ['fork', 'spawn', 'spawnSync'],
  'node:crypto': ['createHash', 'scryptSync'],
  'node:module': ['createRequire', 'syncBuiltinESMExports'],
  'node:net': ['connect', 'createServer'],
  'node:os': ['availableParallelism', 'homedir', 'tmpdir'],
  'node:timers/promises': ['setTimeout'],
  'node:zlib': ['gunzipSync', 'gzipSync'],
};

function sourceDigest() {
  const hash = createHash('sha256');
  const files = readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'));
  for (const name of files.map((each) => each.replaceAll('\\', '/')).sort()) {
    hash.update(readFileSync(join('src', name)));
  }
  return hash.digest('hex').slice(0, 16);
}

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20.12',
  define: { HOOKWRIGHT_BUILD: JSON.stringify(sourceDigest()) },
  logLevel: 'warning',
};

const linkScripts = {
  name: 'link-scripts',
  setup(bundler) {
    const names = new Map(Object.entries(HOOK_SCRIPTS).map(([name, path]) => [resolve(path), name]));
    bundler.onResolve({ filter: /^\..*\.ts$/ }, ({ path, importer, kind }) => {
      const name = kind !== 'entry-point' && names.get(resolve(dirname(importer), path));
      if (ON_FIRST_CALL[`./${name}`]) return { path: `./${name}`, namespace: 'on-first-call' };
      return name ? { path: `./${name}`, external: true } : undefined;
    });
    bundler.onResolve({ filter: /./, namespace: 'on-first-call' }, ({ path }) => ({ path, external: true }));
    bundler.onResolve({ filter: /^node:/ }, ({ path }) =>
      ON_FIRST_CALL[path] ? { path, namespace: 'on-first-call' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'on-first-call' }, ({ path }) => ({
      contents: ON_FIRST_CALL[path]
        .map((name) => `export const ${name} = (...args) => require('${path}').${name}(...args);`)
        .join('\n'),
    }));
  },
};

/** The licences of the libraries that a script bundles travel with it. */
function licences(inputs) {
  const names = new Set(inputs.flatMap((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []));
  return [...names].sort().map((name) => {
    const folder = join('node_modules', name);
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `${name}\n\n${readFileSync(join(folder, file), 'utf8')
      .replace(/[ \t\r]+$/gm, '')
      .trim()}\n`;
  });
}

async function buildHooks() {
  const { outputFiles, metafile } = await build({
    ...common,
    entryPoints: HOOK_SCRIPTS,
    outdir: 'dist/hooks',
    format: 'cjs',
    // The ES builds of the libraries shake down to what is used.
    mainFields: ['module', 'main'],
    alias: { yaml: './node_modules/yaml/browser/index.js', fflate: './node_modules/fflate/esm/browser.js' },
    // No raw line breaks in strings, so that whitespace fixers and line-end conversion cannot change the code.
    supported: { 'dynamic-import': false, 'template-literal': false },
    // Names stay, for whoever reads what was committed to their repository.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 240,
    legalComments: 'none',
    banner: { js: '// Generated: "hookwright init" rewrites it.' },
    plugins: [linkScripts],
    metafile: true,
    write: false,
  });
  mkdirSync('dist/hooks', { recursive: true });
  for (const { path, text } of outputFiles) {
    // All ASCII, so that no change of encoding can alter the code. esbuild leaves regular expressions as they are.
    const ascii = text.replace(/[^\0-~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
    // With no extension, the project's linters and formatters pass them by.
    writeFileSync(path.replace(/\.js$/, ''), ascii.replace(/[ \t]+$/gm, ''));
  }
  writeFileSync(
    'dist/hooks/LICENSES',
    [`hookwright\n\n${readFileSync('LICENSE', 'utf8')}`, ...licences(Object.keys(metafile.inputs))].join('\n---\n\n'),
  );
}

/** The entry for a repository that commits only launchers. */
function buildPackageEntry() {
  return build({
    ...common,
    entryPoints: ['src/hooks/package-entry.ts'],
    outfile: 'dist/launch.cjs',
    format: 'cjs',
  });
}

async function buildSchema() {
  const outfile = resolve('dist/schema.mjs');
  await build({
    ...common,
    entryPoints: ['src/config/schema/config.ts'],
    format: 'esm',
    packages: 'external',
    outfile,
  });
  const { configSchema } = await import(pathToFileURL(outfile));
  rmSync(outfile);
  const schema = toJsonSchema(configSchema, { typeMode: 'input', errorMode: 'ignore' });
  const tidy = (key, value) => {
    if (key === 'required' && value.length === 0) return undefined;
    // A long list of words would be wrapped differently by each formatter.
    return value?.enum?.length > 4
      ? { ...value, enum: undefined, anyOf: value.enum.map((word) => ({ const: word })) }
      : value;
  };
  writeFileSync('dist/schema.json', JSON.stringify({ title: 'hookwright.yml', ...schema }, tidy));
}

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  build({
    ...common,
    entryPoints: ['src/cli/main.ts'],
    outdir: 'dist/cli',
    format: 'esm',
    splitting: true,
    packages: 'external',
  }),
  buildHooks(),
  buildPackageEntry(),
  buildSchema(),
]);
