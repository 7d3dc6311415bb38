// Programs outside the catalogue, each matched by the start of its command line.

function startsWithAny(...lists: string[]): RegExp {
  return new RegExp(`^(?:${lists.join('|')})(?: |$)`);
}

/** They judge nothing, or are our own hook. */
export const IDLE_PROGRAMS = startsWithAny(
  'echo|printf|true|:|test|\\[|sleep|rm|rimraf|mkdir|cp|mv|touch|ls|cat|tee|pwd|which|command|dirname|find|sort|grep',
  'read|head|tail|cut|tr|wc|uniq|sed|awk|basename',
  'git (?:ls-files|rev-parse)|go list|(?:npm|pnpm|yarn|bun|pip|poetry|go) (?:install|ci)|uv (?:sync|pip)',
  'sh \\.hookwright/git-hook',
);

/** They write the types that a framework's type check needs. */
export const GENERATORS = startsWithAny(
  '(?:svelte-kit|astro) sync|(?:next|react-router) typegen|(?:nuxt|nuxi|wxt) prepare|tsr generate|fumadocs-mdx',
);

/** Where one of these formats, a formatter of ours would only undo its work. */
export const OTHER_FORMATTERS = startsWithAny(
  'dprint|deno fmt|yapf|autopep8|blue|ufmt|pyink|darker|hatch fmt|rye fmt|treefmt|nx format\\S*|pretty-quick|prettierd|gts',
  'standard|ts-standard|semistandard|golines',
);

export const OTHER_CHECKERS = startsWithAny(
  'tslint|deno (?:lint|check)|ng lint|expo lint|vue-cli-service lint|nuxi? typecheck|nuxt typecheck|flow|glint|tsd',
  'attw|publint|depcheck|madge|depcruise|syncpack|sherif|cspell|remark|textlint|htmlhint|spectral',
  'pyrefly|pyre|pytype|zuban|pyflakes|pycodestyle|pydocstyle|pydoclint|deptry|interrogate|lint-imports|codespell|typos',
  'staticcheck|revive|errcheck|gosec|gofumpt|goimports|gci|golangci-lint fmt|cargo (?:deny|machete|udeps|hack|sort)',
  'actionlint|zizmor|phpstan|psalm|phpcs|ktlint|swiftlint|clang-format|clang-tidy|sqlfluff|buf lint|tflint|vale',
);
