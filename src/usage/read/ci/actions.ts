import type { Settings } from '../../../project/settings.ts';
import { strings } from '../documents.ts';

type Inputs = (name: string, fallback?: string) => string;

/** The command behind each published action that runs a check. */
const ACTIONS: Record<string, (input: Inputs) => string> = {
  'golangci/golangci-lint-action': (input) =>
    `cd ${input('working-directory', '.')} && golangci-lint run ${input('args')}`,
  'astral-sh/ruff-action': (input) => `ruff ${input('args', 'check')} ${input('src')}`,
  'chartboost/ruff-action': (input) => `ruff ${input('args', 'check')} ${input('src')}`,
  'psf/black': (input) => `black ${input('options', '--check')} ${input('src', '.')}`,
  'isort/isort-action': (input) => `isort ${input('configuration', '--check-only')} ${input('sort-paths', '.')}`,
  'jakebailey/pyright-action': (input) => `cd ${input('working-directory', '.')} && pyright ${input('extra-args')}`,
  'pre-commit/action': (input) => `pre-commit run ${input('extra_args')}`,
  'j178/prek-action': (input) => `prek run ${input('extra-args', input('extra_args'))}`,
  'actions-rs/cargo': (input) => `cargo ${input('command')} ${input('args')}`,
  'actions-rs/clippy-check': (input) => `cargo clippy ${input('args')}`,
  'actions-rust-lang/rustfmt': () => 'cargo fmt --check',
  'dominikh/staticcheck-action': () => 'staticcheck ./...',
};

export function commandOfAction(uses: string, inputs: Settings): string | undefined {
  const name = uses.replace(/@.*/, '').toLowerCase();
  const input: Inputs = (key, fallback = '') => strings(inputs[key])[0]?.replace(/\s+/g, ' ') ?? fallback;
  return Object.hasOwn(ACTIONS, name) && !input('install-only') ? ACTIONS[name]?.(input) : undefined;
}
