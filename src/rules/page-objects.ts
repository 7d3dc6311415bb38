import { XPATH_VARIABLE } from './selectors.ts';
import { codeOnly } from './source-text.ts';

const CODE = '{js,jsx,ts,tsx,mjs,cjs,mts,cts,py}';

/** Where page objects may lie. Applications use the same names, so `isPageObject` has the last word. */
export const PAGE_OBJECT_FILES = [
  `{page,pages,*[._-]{page,pages,po,pom},*Page,*Pages,*[pP]age{Object,-object,_object}{,s},*[lL]ocator{,s}}.${CODE}`,
  `**/{[pP]ages,[pP]age{,-,_}[oO]bject{,s},pom,POM,[lL]ocators}/**/*.${CODE}`,
];

const JS_DRIVER =
  /(?:\bfrom|\bimport|\brequire\()\s*["'](?:@playwright\/|@wdio\/|(?:playwright|puppeteer|selenium-webdriver|webdriverio|protractor|cypress)\b)/g;
const PYTHON_DRIVER = /^[ \t]*(?:from|import) +(?:selenium|playwright|appium|pyppeteer|pypom|splinter|selene)/m;
/** Cypress and WebdriverIO need no import, and a page object may be handed its driver. */
const DRIVER_CALL =
  /\bBy\.(?:ID|XPATH|NAME|CSS_SELECTOR|CLASS_NAME|TAG_NAME|(?:PARTIAL_)?LINK_TEXT)\b|\bBy\.(?:id|xpath|className)\(|(?<![\w.])cy\.(?:get|visit|contains|wait)\(|\bbrowser\.(?:url|pause|waitUntil)\(|\.find_elements?(?:_by_\w+)?\(|\bpage\.(?:locator|goto|waitFor\w+|wait_for_\w+|getBy\w+|get_by_\w+)\(|\bget \w+ ?\(\) ?\{\s*return \$\$?\(/;
const BASE_PAGE = /\bextends +(?:Base_?Page|PageObject)\b|^class \w+\((?:\w+\.)*(?:Base_?Page|PageObject)\b/m;
/** An application's pages can have a base page too, and can drive a browser to print or scrape. */
const APPLICATION =
  /(?:\bfrom|\bimport|\brequire\()\s*["']?(?:@angular\/(?:core|common)|@ionic\/|(?:react|next|vue|nuxt|svelte|lit|streamlit|dash|django|wagtail|flask|flet|tkinter|PyQt\d|PySide\d)\b)/g;
const APPLICATION_PATH = /(?:^|\/)pages\/api\/|(?:^|\/)app\/(?:.*\/)?page\.[jt]sx?$/;

/** Whether a file that is named or placed like a page object drives a browser for tests. */
export function isPageObject(text: string, path: string): boolean {
  const code = codeOnly(text, path);
  const imports = (modules: RegExp): boolean => [...text.matchAll(modules)].some(({ index }) => code[index] !== ' ');
  if (APPLICATION_PATH.test(path) || imports(APPLICATION)) return false;
  if (imports(JS_DRIVER) || XPATH_VARIABLE.test(text)) return true;
  return [PYTHON_DRIVER, DRIVER_CALL, BASE_PAGE].some((sign) => sign.test(code));
}
