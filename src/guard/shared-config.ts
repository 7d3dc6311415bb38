import { splitLines, stripBom } from '../shared/text.ts';

const INI_SECTIONS = /^(?:tool:)?(?:flake8|mypy|isort|pylint|pycodestyle|pydocstyle|pep8|yapf|bandit)\b/;

/** Files that hold other things too, each with the keys or sections that configure checks and hooks. */
export const SHARED_CONFIG: ReadonlyMap<string, RegExp> = new Map([
  [
    'package.json',
    /^(?:eslintConfig|eslintIgnore|prettier|stylelint|xo|standard|knip|commitlint|lint-staged|nano-staged|husky|simple-git-hooks|gitHooks|pre-commit)$/,
  ],
  ['deno.json', /^(?:lint|fmt|compilerOptions)$/],
  [
    'pyproject.toml',
    /^tool\.(?:ruff|black|isort|mypy|pyright|basedpyright|ty|pyrefly|pylint|flake8|bandit|yapf|autopep8|pydocstyle|sqlfluff)(?:\.|$)/,
  ],
  ['Cargo.toml', /^(?:workspace\.)?lints(?:\.|$)/],
  ['setup.cfg', INI_SECTIONS],
  ['tox.ini', INI_SECTIONS],
]);

/** The package scripts that run the checks or install the hooks. */
const CHECK_SCRIPTS = /^(?:lint|format|typecheck|type-check|check-types|prepare)$/;

export function protectedSections(name: string, text: string): string {
  const wanted = SHARED_CONFIG.get(name);
  if (!wanted || text.trim() === '') return text.trim();
  return name.endsWith('.json') ? matchingJsonEntries(stripBom(text), wanted) : matchingTables(stripBom(text), wanted);
}

function matchingJsonEntries(text: string, wanted: RegExp): string {
  try {
    const document = JSON.parse(text);
    const kept = [...entriesMatching(document, wanted), ...entriesMatching(document.scripts ?? {}, CHECK_SCRIPTS)];
    return kept.map((entry) => JSON.stringify(entry)).join('\n');
  } catch {
    // Nothing can be ruled out in a file that does not parse.
    return text;
  }
}

function entriesMatching(object: object, wanted: RegExp): [string, unknown][] {
  return Object.entries(object)
    .filter(([key]) => wanted.test(key))
    .sort(([left], [right]) => (left < right ? -1 : 1));
}

/**
 * The lines of the wanted tables in TOML or INI. A dotted key counts as well as a header: `ruff.fix = true` under
 * `[tool]`.
 */
function matchingTables(text: string, wanted: RegExp): string {
  const kept: string[] = [];
  let table = '';
  let keeping = false;
  for (const line of splitLines(text).map((raw) => raw.trim())) {
    if (line === '' || line.startsWith('#') || line.startsWith(';')) continue;
    const header = /^\[\[?([^[\]]+)\]\]?\s*(?:[#;].*)?$/.exec(line)?.[1];
    const key = /^([\w."' -]+)=/.exec(line)?.[1];
    if (header !== undefined && !/^\s*["'\d].*(?:,|["']\s*$)/.test(header.slice(0, 200))) {
      table = bareKey(header);
      keeping = wanted.test(table);
    } else if (key !== undefined) {
      keeping = wanted.test(table ? `${table}.${bareKey(key)}` : bareKey(key));
    }
    if (keeping) kept.push(line);
  }
  return kept.join('\n');
}

function bareKey(key: string): string {
  return key.replace(/["'\s]/g, '');
}
