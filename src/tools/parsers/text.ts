import { splitLines } from '../../shared/text.ts';
import type { Diagnostic, Output } from '../types.ts';

const TSC = /^(?:(.+?)(?:\((\d+),(\d+)\):|:(\d+):(\d+) -) )?(error|warning) (TS\d+): (.*)/;
const BIOME_HEADER = /^(\S.*?)(?::(\d+):(\d+))? ([a-z][\w/]*)\s+(?:FIXABLE\s+)?━+$/;
const STYLISH_ROW = /^\s+(\d+):(\d+)\s+(error|warning)\s+(.*)/;
const ARROW = /^\s*(?:-->|[,╭][-─]\[) ?(.+?):(\d+):(\d+)\]?$/;
const COMPILER = /^((?:[A-Za-z]:)?[^\s:][^:]*):(\d+)(?::(\d+))?:? +(.*)/;
const MAX_LINE = 4000;

/** The codes of tsc's parser, and of a faulty config. After one of them it reports nothing else. */
const TSC_FATAL_CODES = new RegExp(
  `^TS(?:${[
    '100[2357]|101[012]|1034|106[89]|1084|1109|1110|112[14-9]|113[0-24-9]|114[0-6]|116[01]|117[7-9]|118[015]|119[89]',
    '1209|1260|135[1-379]|138[125-9]|1390|143[3-9]|144[0-3]|1453|147[278]|148[6-9]|1490|153[5-8]',
    '2427|245[78]|2657|2754|2809|2819|618[89]|80[01]\\d|803[78]|1700[2678]|1701[45]|17021|18009|18016|1802[69]|18030',
    '2688|5\\d{3}|6053|630[4-6]|18003',
  ].join('|')})$`,
);

/** Before 5.6, `tsc --build` leaves out what needs a project with errors. It says so only with `--verbose`. */
const TSC_SKIPS_PROJECT = /Skipping build of project '/;

/** Reads the human output of compilers and linters: tsc, Biome, ESLint, Ruff, rustc and `file:line:col: message`. */
export function readPlainText({ stdout, stderr }: Output): Diagnostic[] {
  return readLines(splitLines(`${stdout}\n${stderr}`));
}

export function readLines(all: string[]): Diagnostic[] {
  const lines = all.map((line) => line.slice(0, MAX_LINE).trimEnd());
  const isCutShort = lines.some((line) => TSC_SKIPS_PROJECT.test(line));
  let heading = '';
  return lines.flatMap((line, at): Diagnostic[] => {
    if (/^\S/.test(line)) heading = line;
    const found =
      tscLine(line, isCutShort) ??
      biomeBlock(line, lines[at + 2]) ??
      stylishRow(line, heading) ??
      arrowBlock(line, lines[at - 1]);
    return found ? [found] : compilerLine(line);
  });
}

function position(file: string, line?: string, column?: string): Pick<Diagnostic, 'file' | 'line' | 'column'> {
  return { file, line: line ? Number(line) : undefined, column: column ? Number(column) : undefined };
}

function tscLine(text: string, isCutShort: boolean): Diagnostic | undefined {
  const match = TSC.exec(text);
  if (!match) return undefined;
  const [, file = '', line, column, prettyLine, prettyColumn, severity, rule = '', message = ''] = match;
  return {
    ...position(file, line ?? prettyLine, column ?? prettyColumn),
    rule,
    severity: severity as Diagnostic['severity'],
    message,
    masksOthers: isCutShort || file === '' || TSC_FATAL_CODES.test(rule),
  };
}

function biomeBlock(text: string, body = ''): Diagnostic | undefined {
  const match = text.endsWith('━') && BIOME_HEADER.exec(text);
  const [, sign, message = ''] = /^\s*([×✖!⚠]) (.*)/.exec(body) ?? [];
  if (!match || !sign) return undefined;
  const severity = sign === '×' || sign === '✖' ? 'error' : 'warning';
  return { ...position(match[1] as string, match[2], match[3]), rule: match[4] as string, severity, message };
}

function stylishRow(text: string, file: string): Diagnostic | undefined {
  const match = STYLISH_ROW.exec(text);
  if (!match) return undefined;
  const [message = '', rule = ''] = (match[4] as string).split(/ {2,}/);
  return { ...position(file, match[1], match[2]), rule, severity: match[3] as Diagnostic['severity'], message };
}

function arrowBlock(text: string, above = ''): Diagnostic | undefined {
  const match = ARROW.exec(text);
  return match ? { ...position(match[1] as string, match[2], match[3]), ...ruleAndMessage(above.trim()) } : undefined;
}

function compilerLine(text: string): Diagnostic[] {
  const match = COMPILER.exec(text);
  // A time of day or a stack frame is no file.
  if (!match || /^\W*\d*$|^at |\d[ T]\d\d$/.test(match[1] as string) || /^note\b/.test(match[4] as string)) return [];
  return [{ ...position(match[1] as string, match[2], match[3]), ...ruleAndMessage(match[4] as string) }];
}

function ruleAndMessage(text: string): Pick<Diagnostic, 'rule' | 'severity' | 'message'> {
  const [prefix = '', level = '', bracketed] =
    /^\[?(error|warning|[×x!⚠](?= ))\]?(?:\[([^\]]+)\])?:? */i.exec(text) ?? [];
  const rest = text.slice(prefix.length);
  const leading = /^([A-Z]+\d+):? (?:\[\*\] )?(.*)/.exec(rest);
  const trailing = / [[(]([\w@./-]+)[\])]$/.exec(rest);
  return {
    rule: bracketed ?? leading?.[1] ?? trailing?.[1] ?? '',
    severity: /^(?:warning|!|⚠)$/i.test(level) ? 'warning' : 'error',
    message: leading?.[2] ?? rest.slice(0, trailing?.index).trim(),
  };
}
