import { protectedSections, SHARED_CONFIG } from './shared-config.ts';

const HOOK_CONFIG = [
  /(?:^|\/)\.claude\/(?:settings[^/]*\.json$|hooks\/|skills\/hookwright(?:\/|$))/,
  /(?:^|\/)(?:\.gemini\/settings|\.codex\/hooks|\.cursor\/hooks|\.github\/hooks\/[^/]+)\.json$/,
  /(?:^|\/)\.codex\/config\.toml$/,
  /(?:^|\/)(?:\.husky|\.vite-hooks|\.githooks|\.lefthook(?:-local)?|\.hookwright|\.git\/hooks)(?:\/|$)/,
  /(?:^|\/)\.git\/config(?:\.worktree)?$/,
  /(?:^|\/)(?:\.?lefthook(?:-local)?\.(?:ya?ml|toml|jsonc?)|\.pre-commit-config\.ya?ml|prek\.toml|hk\.pkl)$/,
  /(?:^|\/)(?:hookwright(?:\.local)?\.yml|\.overcommit\.yml|\.?simple-git-hooks\.(?:json|[cm]?js))$/,
  /(?:^|\/)(?:\.(?:husky|lintstaged)rc(?:\.\w+)?|(?:husky|lint-staged)\.config\.\w+)$/,
];

const CHECK_CONFIG_NAMES = [
  // JavaScript and CSS
  /^\.(?:eslint|prettier|stylelint|oxlint|oxfmt|commitlint|jshint)(?:rc(?:\.\w+)?|ignore)$/,
  /^(?:eslint|prettier|stylelint|oxlint|oxfmt|commitlint|xo|knip)\.config\.\w+$/,
  /^(?:\.?(?:biome|dprint|knip)\.jsonc?|[tj]sconfig(?:[.-][\w.-]+)?\.json|tslint\.json|eslint-suppressions\.json)$/,
  /^\.(?:flowconfig|editorconfig)$/,
  // Python
  /^(?:\.?(?:ruff|ty|pyrefly)\.toml|\.?mypy\.ini|\.?pylintrc(?:\.toml)?|pyrightconfig\.json)$/,
  /^\.(?:flake8|isort\.cfg|style\.yapf|yapfignore|bandit|pycodestyle|pydocstyle)$/,
  // Go, Rust, Ruby
  /^(?:\.golangci\.(?:ya?ml|toml|json)|staticcheck\.conf|\.?(?:revive|rustfmt|clippy)\.toml)$/,
  /^\.(?:rubocop(?:_todo)?|standard(?:_todo)?|reek)\.yml$/,
  // Exemptions from the secrets scan
  /^\.(?:gitleaksignore|secrets\.baseline)$|gitleaks.*\.toml$/,
  // Shell, YAML, Markdown and others
  /^(?:\.?shellcheckrc|\.yamllint(?:\.ya?ml|ignore)?|\.?yamlfmt\.ya?ml|\.yamlfmt|actionlint\.ya?ml)$/,
  /^\.(?:markdownlint(?:-cli2)?\.\w+|markdownlint(?:rc|ignore)|mdlrc|remark(?:rc(?:\.\w+)?|ignore)|vale\.ini)$/,
  /^\.(?:hadolint\.ya?ml|sqlfluff(?:ignore)?|clang-(?:format|tidy)|swiftlint\.yml|tflint\.hcl|taplo\.toml)$/,
];

function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Settings that decide which hooks run, ours included. */
export function isHookConfig(relativePath: string): boolean {
  return HOOK_CONFIG.some((pattern) => pattern.test(relativePath));
}

/** Whether a change to the file can weaken a check. The path has forward slashes. */
export function isProtectedConfig(relativePath: string): boolean {
  if (/(?:^|\/)(?:node_modules|site-packages)\//.test(relativePath)) return false;
  const name = nameOf(relativePath);
  return SHARED_CONFIG.has(name) || isHookConfig(relativePath) || CHECK_CONFIG_NAMES.some((known) => known.test(name));
}

export function isSharedConfig(relativePath: string): boolean {
  return SHARED_CONFIG.has(nameOf(relativePath));
}

/** The part of a protected file that checks depend on, in a form for comparing: empty if a shared file has none. */
export function protectedPart(relativePath: string, text: string): string {
  return isSharedConfig(relativePath) ? protectedSections(nameOf(relativePath), text) : text;
}
