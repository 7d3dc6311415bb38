import type { Folder } from '../../../project/folders.ts';
import { settingAt } from '../../../project/settings.ts';
import { unique } from '../../../shared/collections.ts';
import { inFolder } from '../../../shared/paths.ts';
import { shellWord, splitLines } from '../../../shared/text.ts';
import { parseOptions } from '../../../shell/options.ts';
import { UNKNOWN } from '../../../shell/unknown.ts';
import { perFolder, positionIn, readDocument, record, strings } from '../documents.ts';
import { absolutePath, resolveFolder, type TaskRunner, type TextPosition } from '../frame.ts';
import { lineLaunch } from './recipes.ts';

interface ToxConfig {
  /** Those that a bare `tox` runs. */
  defaults: string[];
  described: string[];
  environment(name: string): { lines: string[]; changeDir?: string; written: TextPosition };
}

const readConfig = perFolder((folder): ToxConfig => {
  const { data } = readDocument(folder, 'pyproject.toml');
  const ini = folder.text('tox.ini');
  if (ini !== undefined) return fromIni(folder, 'tox.ini', ini);
  const [legacy] = strings(settingAt(data, 'tool.tox.legacy_tox_ini'));
  return legacy ? fromIni(folder, 'pyproject.toml', legacy) : fromToml(folder);
});

function fromToml(folder: Folder): ToxConfig {
  const { data, at } = readDocument(folder, 'tox.toml', 'pyproject.toml');
  const tox = folder.has('tox.toml') ? data : record(settingAt(data, 'tool.tox'));
  const wordsOf = (item: unknown): string[] =>
    strings(record(item).replace === 'posargs' ? record(item).default : item);
  return {
    defaults: strings(tox.env_list),
    described: Object.keys(record(tox.env)),
    environment(name) {
      const { commands = [], change_dir } = { ...record(tox.env_run_base), ...record(record(tox.env)[name]) };
      const quoted = (word: string): string => (word.startsWith('{') ? word : shellWord(word));
      const lines = [commands].flat().map((command) => [command].flat().flatMap(wordsOf).map(quoted).join(' '));
      return { lines, changeDir: strings(change_dir)[0], written: at(`env.${name}`, 'commands') };
    },
  };
}

function fromIni(folder: Folder, file: string, text: string): ToxConfig {
  const sections = parseIni(text);
  const value = (section: string, ...keys: string[]): string | undefined =>
    keys.map((key) => sections.get(section)?.get(key)).find((each) => each !== undefined);
  const sectionOf = new Map(
    [...sections.keys()].flatMap((section) =>
      section.startsWith('testenv:') ? namesIn(section.slice(8)).map((name) => [name, section] as const) : [],
    ),
  );
  return {
    defaults: namesIn(value('tox', 'envlist', 'env_list') ?? ''),
    described: [...sectionOf.keys()],
    environment(name) {
      const section = sectionOf.get(name) ?? 'testenv';
      const linesOf = (...keys: string[]): string[] =>
        splitLines(
          (value(section, ...keys) ?? value('testenv', ...keys) ?? '')
            .replace(/\{\[([^\]]+)\]([\w-]+)\}/g, (_, other: string, key: string) => value(other, key) ?? UNKNOWN)
            .replace(/\\\n/g, ' '),
        ).flatMap((line) => forEnvironment(line.trim(), name));
      const written = positionIn(inFolder(folder.path, file), folder.text(file) ?? '', [`[${section}]`, 'commands']);
      return { lines: linesOf('commands'), changeDir: linesOf('changedir', 'change_dir')[0], written };
    },
  };
}

function parseIni(text: string): Map<string, Map<string, string>> {
  const sections = new Map<string, Map<string, string>>();
  let values = new Map<string, string>();
  let key = '';
  for (const line of splitLines(text).filter((each) => !/^\s*[#;]/.test(each))) {
    const section = /^\s*\[([\w:.{}, -]+)\]\s*$/.exec(line)?.[1];
    const [, name, first = ''] = /^([\w-]+)\s*[=:]\s*(.*)/.exec(line) ?? [];
    if (section) {
      values = new Map();
      sections.set(section, values);
    } else {
      key = name ?? key;
      values.set(key, name ? first : `${values.get(key)}\n${line}`);
    }
  }
  return sections;
}

/** The environments in a list: `py{311,312}, lint` names three. */
function namesIn(list: string): string[] {
  return (list.match(/(?:\{[^}]*\}|[^\s,])+/g) ?? []).flatMap((name) => {
    const [, before = '', choices, after = ''] = /^(.*?)\{(.*?)\}(.*)/s.exec(name) ?? [];
    return choices === undefined ? name : choices.split(',').flatMap((each) => namesIn(before + each.trim() + after));
  });
}

/** The line, if it holds in this environment. One such as `lint: flake8` holds only in those with that factor. */
function forEnvironment(line: string, name: string): string[] {
  const [, condition, rest = ''] = /^([\w!{},.-]+):\s+(.*)/.exec(line) ?? [];
  if (!condition) return line ? [line] : [];
  const holds = (factor: string): boolean =>
    name.split('-').includes(factor.replace('!', '')) !== factor.startsWith('!');
  return namesIn(condition).some((each) => each.split('-').every(holds)) ? [rest] : [];
}

function substitute(line: string, top: string): string {
  const replaced = line.replace(/(?<!\\)\{([^{}]*)\}/g, (_, inner: string) => {
    const [name = '', ...rest] = inner.split(':');
    if (name === 'posargs' || name === 'env') return rest.slice(name === 'env' ? 1 : 0).join(':');
    if (/^(?:toxinidir|tox_root)$/.test(name)) return absolutePath(top);
    return /^(?:env_?|base_?)python$/.test(name) ? 'python' : name === '/' ? name : UNKNOWN;
  });
  return replaced === line ? line : substitute(replaced, top);
}

export const tox: TaskRunner = {
  tasks({ folders, folder }) {
    const { defaults, described } = readConfig(folders(folder));
    return unique([...described, ...defaults]).map((name) => [name, ['tox', '-e', name]]);
  },

  launches(call) {
    if (call.program !== 'tox') return undefined;
    const config = readConfig(call.folders(call.folder));
    const { values, has } = parseOptions(call.args, 'e= notest');
    const named = namesIn(values('e').join() || (call.variables.TOXENV ?? ''));
    return (has('notest') ? [] : named.length > 0 ? named : config.defaults).flatMap((name) => {
      const { lines, changeDir = '.', written } = config.environment(name);
      const folder = resolveFolder(call, substitute(changeDir, call.folder));
      const launcher = [absolutePath(inFolder(call.folder, `.tox/${name}/bin/`))];
      if (folder === undefined) return [];
      return lines.map((line) => ({ ...lineLaunch(substitute(line, call.folder), written), folder, launcher }));
    });
  },
};
