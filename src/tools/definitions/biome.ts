import type { Folder } from '../../project/folders.ts';
import { jsonSettings, settingAt } from '../../project/settings.ts';
import { hasFlag } from '../flags.ts';
import { COMPONENTS, fileTypes, JS_AND_TS } from '../languages.ts';
import { PLATFORM } from '../locate.ts';
import { readBiomeReport, UNUSED_RULES } from '../parsers/biome.ts';
import { FILES, type FileTools, type Pass, type Request, type Role, type Tool } from '../types.ts';
import { isOlderThan } from '../version.ts';

const CONFIGS = ['biome.json', 'biome.jsonc', '.biome.json', '.biome.jsonc'];
/** It makes `check` do what `lint` does, which sorts no imports. */
const NO_ASSIST = '--assist-enabled=false';

function configText(folder: Folder): string {
  return CONFIGS.map(folder.text).find(Boolean) ?? '';
}

/**
 * Leaves formatting to Prettier where Biome does not do it. Biome does not format all that it lints, and a project may
 * use it as a linter alone.
 */
function rolesLeftToPrettier({ file, folder, others }: FileTools): Role[] {
  if (!others.has('prettier')) return [];
  const settings = jsonSettings(configText(folder));
  const language = /\.(json|css|graphql|gql)c?$/.exec(file)?.[1]?.replace('gql', 'graphql') ?? 'javascript';
  const formats = /\.(?:html|vue|svelte|astro)$/.test(file)
    ? settingAt(settings, 'html.formatter.enabled')
    : (settingAt(settings, `${language}.formatter.enabled`) ?? settingAt(settings, 'formatter.enabled') ?? true);
  return formats ? [] : ['format'];
}

function pass(words: string[], request: Request): Pass {
  return {
    args: [
      ...words,
      '--reporter=json',
      `--max-diagnostics=${isOlderThan(request, '1.9') ? 65_535 : 'none'}`,
      '--colors=off',
      '--no-errors-on-unmatched',
      '--files-ignore-unknown=true',
      FILES,
    ],
    flags: request.flags.filter((flag) => words[0] === 'check' || flag !== NO_ASSIST),
    read: readBiomeReport,
  };
}

function check(request: Request, flags: string[] = []): Pass {
  const { roles } = request;
  if (!roles.includes('format') && request.flags.includes(NO_ASSIST)) return pass(['lint', ...flags], request);
  const sorting = isOlderThan(request, '2.0') ? '--organize-imports-enabled' : '--assist-enabled';
  const formatter = roles.includes('format') ? [] : ['--formatter-enabled=false'];
  const linter = roles.includes('lint') ? [] : ['--linter-enabled=false'];
  const assist = roles.includes('lint') || hasFlag(request.flags, sorting) ? [] : [`${sorting}=false`];
  return pass(['check', ...flags, ...formatter, ...linter, ...assist], request);
}

function fix(request: Request): Pass[] {
  if (isOlderThan(request, '1.8')) return [check(request, [request.unsafe ? '--apply-unsafe' : '--apply'])];
  const write = ['--write', ...(request.unsafe ? ['--unsafe'] : [])];
  if (request.unused || !request.roles.includes('lint')) return [check(request, write)];
  const known = UNUSED_RULES.filter((rule) => !(isOlderThan(request, '1.9') && rule.endsWith('Parameters')));
  const keepUnused = [...write, ...known.map((rule) => `--skip=${rule}`)];
  if (!isOlderThan(request, '2.4')) return [check(request, keepUnused)];
  // Only `lint` can skip a rule here. That second run is needed where a config may call a removal safe.
  if (!/"(?:safe|extends)"/.test(configText(request.folder))) return [check(request, write)];
  const formatting = request.roles.includes('format') ? [check({ ...request, roles: ['format'] }, write)] : [];
  return [pass(['lint', ...keepUnused], request), ...formatting];
}

export const biome: Tool = {
  name: 'biome',
  roles: ['format', 'lint'],
  files: fileTypes(`${JS_AND_TS} ${COMPONENTS} .json .jsonc .css .graphql .gql .html .grit`),
  markers: CONFIGS,
  leavesRoles: rolesLeftToPrettier,
  commandLine: {
    calls: {
      'biome check': ['format', 'lint'],
      'biome ci': ['format', 'lint'],
      'biome format': ['format'],
      'biome lint': { roles: ['lint'], flags: [NO_ASSIST] },
    },
    keeps: '--config-path= --diagnostic-level= --only= --skip= --error-on-warnings',
    drops:
      '--write --fix --unsafe --apply --apply-unsafe --staged --changed --since= --reporter= --reporter-file= ' +
      '--colors= --max-diagnostics= --no-errors-on-unmatched --files-ignore-unknown= --formatter-enabled= ' +
      '--linter-enabled= --verbose --log-level= --threads=',
    without: { '--formatter-enabled=false': 'format', '--linter-enabled=false': 'lint' },
  },
  failsOnWarnings: ({ flags }) => hasFlag(flags, '--error-on-warnings'),
  program: { bin: 'biome', npm: '@biomejs/biome', native: `@biomejs/cli-${PLATFORM}/biome` },
  standalone: true,
  check: (request) => [check(request)],
  fix,
  fixReports: true,
  formatsStdin: (path) => ['format', `--stdin-file-path=${path}`],
};
