import { printParseErrorCode, visit } from 'jsonc-parser';
import type { Diagnostic, Tool } from '../types.ts';

const LENIENT_NAMES =
  '[jt]sconfig[^/]*|[^/]*\\.tsconfig|\\.[^/]+|devcontainer(?:-feature)?|turbo|deno|biome|knip|nx|project|angular|rush|typedoc|tslint|cspell|renovate|wrangler|dprint|pyrightconfig|api-extractor|language-configuration|appsettings[^/]*|launchSettings';
/** Files whose readers take comments and trailing commas. */
const LENIENT = new RegExp(
  `\\.jsonc$|(?:^|/)(?:(?:\\.vscode|\\.devcontainer|\\.zed|tsconfigs?|typescript-config)/|(?:${LENIENT_NAMES})\\.json$)`,
);

function inspect(file: string, text: string): Diagnostic[] {
  if (isStrictJson(text)) return [];
  const lenient = LENIENT.test(file);
  const errors: Diagnostic[] = [];
  visit(
    text,
    {
      onError(code, _offset, _length, line, column) {
        const cause = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase();
        errors.push({
          file,
          line: line + 1,
          column: column + 1,
          rule: 'syntax',
          severity: 'error',
          message: `Invalid JSON: ${cause}.`,
        });
      },
    },
    { disallowComments: !lenient, allowTrailingComma: lenient, allowEmptyContent: lenient },
  );
  // Later errors follow from the first.
  return errors.slice(0, 1);
}

function isStrictJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

export const json: Tool = {
  name: 'json',
  roles: ['lint'],
  // Test data is often broken on purpose, and a template is no JSON until it is filled in.
  files: /^(?!(?:.*\/)?(?:_*(?:fixtures?|tests?)_*|test[-_]?data|templates?|[^/]*\{\{[^/]*)\/).*\.jsonc?$/,
  markers: [],
  leavesRoles: ({ others }) => (others.has('biome') ? ['lint'] : []),
  commandLine: {
    calls: {},
  },
  program: { bin: 'built-in' },
  standalone: true,
  check: () => [],
  inspect,
};
