import type { Enforcement } from '../types.ts';

const CHECKING =
  /^(?:lint(?:s|ers?|ing)?|checks?|format(?:ting)?|fmt|style|types?|typing|typechecks?|typechecking|verify|validate|tests?|ci|qa|fix|vet)$/;
const NEUTRAL =
  /^(?:all|code|static|analysis|quality|write|src|[jt]sx?|css|md|markdown|json|ya?ml|py|python|go|rust|deps|es|eslint|prettier|biome|oxlint|ruff|mypy|tsc|clippy|\w+\d+)$/;
const NO_CHECK =
  /^(?:dev|watch|start|serve|clean|release|publish|deploy|version|install|postinstall|prepare|setup|staged|changed|diff)$/;

/** What a task's name says about it. Undefined for one that is no check of the project as it stands. */
export function enforcementOf(name: string): Enforcement | undefined {
  const words = wordsOf(name);
  if (words.some((word) => NO_CHECK.test(word))) return undefined;
  const isUsual =
    words.some((word) => CHECKING.test(word)) && words.every((word) => CHECKING.test(word) || NEUTRAL.test(word));
  return isUsual ? 'task' : 'side';
}

/**
 * Whether a task's name suggests that it formats the project. One such as `generate` may format what it writes, which
 * says nothing of that.
 */
export function mayFormat(name: string): boolean {
  return /lint|check|format|fmt|style|fix|pretty|prettier|black|isort|biome|ruff|tidy|verify|validate|test|ci|qa|all/i.test(
    name,
  );
}

/** Whether all that a task runs must be a check. */
export function isNamedAsCheck(name: string): boolean {
  return enforcementOf(name) === 'task' && /lint|typ/i.test(name) && !/fix/i.test(name);
}

function wordsOf(name: string): string[] {
  return name
    .toLowerCase()
    .split(/[^a-z\d]+/)
    .filter(Boolean);
}
