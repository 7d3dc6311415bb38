import type { FileMatcher } from './types.ts';

/**
 * Matches the files that have one of these endings, and the `others`. Every tool is asked about every changed file, and
 * a set answers without the compiling that a regular expression needs.
 */
export function fileTypes(endings: string, others?: RegExp): FileMatcher {
  const known = new Set(endings.split(' '));
  return { test: (path) => known.has(path.slice(path.lastIndexOf('.'))) || others?.test(path) === true };
}

export const JS_AND_TS = '.js .cjs .mjs .jsx .ts .cts .mts .tsx';
export const COMPONENTS = '.vue .svelte .astro';
/** The files that decide which packages are installed, besides the JSON ones. */
export const PACKAGE_LOCKS = /(?:^|\/)(?:pnpm-[\w-]+\.yaml|yarn\.lock|bun\.lockb?)$/;

export const SCRIPTS = fileTypes(`${JS_AND_TS} ${COMPONENTS}`);
export const PYTHON = fileTypes('.py .pyi');
export const SHELL = fileTypes('.sh .bash .bats');

/** What can change the verdict on a whole project: its sources, and the files that configure it. */
export const SCRIPT_PROJECT = fileTypes(`${JS_AND_TS} ${COMPONENTS} .mdx .json .jsonc`, /fallow\.toml$/);
export const PYTHON_PROJECT = fileTypes(
  '.py .pyi',
  /(?:^|\/)(?:pyproject\.toml|setup\.cfg|\.?mypy\.ini|pyrightconfig\.json|ty\.toml)$/,
);
export const GO_PROJECT = fileTypes('.go', /(?:^|\/)(?:go\.mod|\.golangci\.\w+)$/);

/** The sources and manifests of the languages that no JavaScript tool reads. */
export const NOT_JAVASCRIPT = fileTypes(
  '.py .pyi .ipynb .go .rs .rb .java .kt .kts .scala .swift .c .cpp .cxx .h .hpp .hxx .cc .cs .php .lua .ex .exs .hs .dart .nix .tf .hcl',
  /(?:^|\/)(?:pyproject\.toml|(?:uv|poetry|Cargo|Gemfile)\.lock|go\.(?:mod|sum|work)|Cargo\.toml|Gemfile|Dockerfile)$/,
);

/** The languages that structural search tools parse. */
export const ANY_SOURCE = fileTypes(
  `${JS_AND_TS} .vue .py .pyi .go .rs .rb .java .kt .kts .scala .swift .c .cpp .cxx .h .hpp .hxx .cc .cs .php .lua .ex .exs .hs .dart .sol .nix .tf .hcl .sh .bash .html .css .json .yaml .yml`,
  /(?:^|\/)Dockerfile$/,
);
