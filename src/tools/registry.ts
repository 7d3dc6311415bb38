import { astGrep } from './definitions/ast-grep.ts';
import { astroCheck } from './definitions/astro-check.ts';
import { bandit } from './definitions/bandit.ts';
import { biome } from './definitions/biome.ts';
import { black } from './definitions/black.ts';
import { clippy } from './definitions/clippy.ts';
import { eslint } from './definitions/eslint.ts';
import { fallow } from './definitions/fallow.ts';
import { flake8 } from './definitions/flake8.ts';
import { goVet } from './definitions/go-vet.ts';
import { gofmt } from './definitions/gofmt.ts';
import { golangciLint } from './definitions/golangci-lint.ts';
import { hadolint } from './definitions/hadolint.ts';
import { isort } from './definitions/isort.ts';
import { json } from './definitions/json.ts';
import { knip } from './definitions/knip.ts';
import { markdownlint, markdownlintCli2 } from './definitions/markdownlint.ts';
import { mypy } from './definitions/mypy.ts';
import { oxfmt } from './definitions/oxfmt.ts';
import { oxlint } from './definitions/oxlint.ts';
import { prettier } from './definitions/prettier.ts';
import { pylint } from './definitions/pylint.ts';
import { basedpyright, pyright } from './definitions/pyright.ts';
import { rubocop } from './definitions/rubocop.ts';
import { ruff } from './definitions/ruff.ts';
import { ruffian } from './definitions/ruffian.ts';
import { rustfmt } from './definitions/rustfmt.ts';
import { semgrep } from './definitions/semgrep.ts';
import { shellcheck } from './definitions/shellcheck.ts';
import { shfmt } from './definitions/shfmt.ts';
import { stylelint } from './definitions/stylelint.ts';
import { svelteCheck } from './definitions/svelte-check.ts';
import { taplo } from './definitions/taplo.ts';
import { ty } from './definitions/ty.ts';
import { tsc, tsgo, vueTsc } from './definitions/typescript.ts';
import { vpFmt, vpLint } from './definitions/vite-plus.ts';
import { vulture } from './definitions/vulture.ts';
import { xo } from './definitions/xo.ts';
import { yamllint } from './definitions/yamllint.ts';
import type { Tool } from './types.ts';

/** Where two formatters are configured in one folder, the earlier one wins. A tool comes before those it replaces. */
export const TOOLS: Tool[] = [
  biome,
  vpFmt,
  oxfmt,
  prettier,
  vpLint,
  oxlint,
  xo,
  eslint,
  stylelint,
  svelteCheck,
  astroCheck,
  vueTsc,
  tsgo,
  tsc,
  knip,
  fallow,
  ruff,
  ruffian,
  isort,
  black,
  flake8,
  pylint,
  mypy,
  basedpyright,
  pyright,
  ty,
  bandit,
  vulture,
  gofmt,
  golangciLint,
  goVet,
  rustfmt,
  clippy,
  rubocop,
  shellcheck,
  shfmt,
  yamllint,
  markdownlintCli2,
  markdownlint,
  taplo,
  hadolint,
  json,
  astGrep,
  semgrep,
];
