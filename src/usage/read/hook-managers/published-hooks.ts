import type { Settings } from '../../../project/settings.ts';

const PYTHON = { types_or: ['python', 'pyi'] };
const NOTEBOOKS = { types_or: ['python', 'pyi', 'jupyter'] };
const WHOLE = { pass_filenames: false };

/** What the usual hooks run, where that is more than their id says. */
const PUBLISHED: Record<string, Settings> = {
  ruff: { entry: 'ruff check', ...NOTEBOOKS },
  'ruff-check': NOTEBOOKS,
  'ruff-format': NOTEBOOKS,
  black: PYTHON,
  'black-jupyter': { entry: 'black', ...NOTEBOOKS },
  isort: PYTHON,
  mypy: { ...PYTHON, args: ['--ignore-missing-imports', '--scripts-are-modules'] },
  pyright: PYTHON,
  eslint: { types: ['javascript'] },
  'golangci-lint': { entry: 'golangci-lint run', ...WHOLE },
  'golangci-lint-full': { entry: 'golangci-lint run', ...WHOLE },
  'go-fmt': { entry: 'gofmt' },
  fmt: { entry: 'cargo fmt', ...WHOLE },
  clippy: { entry: 'cargo clippy', args: ['--', '-D', 'warnings'], ...WHOLE },
  'markdownlint-fix': { entry: 'markdownlint' },
};

/** A guess at a hook whose repository has not been cloned. Most are named after their command: `ruff-format`. */
export function publishedHook(id: string): Settings {
  const entry = id.replace(/-(check|ci|format|lint)$/, ' $1');
  return { entry, language: 'python', ...(Object.hasOwn(PUBLISHED, id) && PUBLISHED[id]) };
}
