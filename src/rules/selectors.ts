import { findMatches } from './matches.ts';
import { codeOnly } from './source-text.ts';
import type { Violation } from './types.ts';

const SELECTOR_CALL =
  /(?:\b(?:locator|querySelector(?:All)?|query_selector(?:_all)?|waitForSelector|wait_for_selector|cy\.get|page\.(?:click|fill)|find_elements?(?:_by_(?:xpath|css_selector))?|By\.(?:css|xpath))|\$\$?)\(/;
/** Selenium's way to name a selector, in a call or in a tuple. The other strategies take no CSS or XPath. */
const SELENIUM_STRATEGY = /\bBy\.(?:XPATH|CSS_SELECTOR)\s*,/;
/** `login_xpath = "//div"`. The XPath must name an HTML element, since tests of XML have such variables too. */
export const XPATH_VARIABLE =
  /(?:xpath|XPATH|X[pP]ath)\w{0,40} *=(?= *f?["'](?:\/html|\(?\/\/(?:div|span|a|button|input|form|label|[uo]l|li|t[dr]|h\d)\b))/;
const SELECTOR = new RegExp(
  `(?:${SELECTOR_CALL.source}|${SELENIUM_STRATEGY.source}|${XPATH_VARIABLE.source})\\s*[rf]{0,2}("""|["'\`])((?:\\\\.|[^\\\\\\n])*?)\\1`,
  'g',
);
/** By position, by XPath, by style class, or down a chain of children. */
const BRITTLE =
  /:nth-(?:child|of-type|last-child)|^(?:xpath=|\(?\.{0,2}\/\/|\/html)|(?:^|[\s>+~])(?:[a-z]+\d?)?\.[a-zA-Z_-]|>.*>/;
const BY_ID_OR_CLASS = /\bBy\.(?:(?:ID|CLASS_NAME)\b|(?:id|className)\()|\bfind_elements?_by_(?:id|class_name)\(/g;

export function brittleSelectors(text: string, path: string): Violation[] {
  const code = codeOnly(text, path);
  return findMatches(text, SELECTOR, (match) => code[match.index] !== ' ' && isBrittle(match[2] ?? ''));
}

function isBrittle(selector: string): boolean {
  return !/^text=/.test(selector) && BRITTLE.test(selector.replace(/\[\w[^\]]*=[^\]]*\]|\((["']).*?\1\)|>>/g, ''));
}

export function selectorsWithoutTestId(text: string, path: string): Violation[] {
  return findMatches(codeOnly(text, path), BY_ID_OR_CLASS);
}
