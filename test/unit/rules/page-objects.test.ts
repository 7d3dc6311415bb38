import { expect, test } from 'vitest';
import { openRules } from '../../../src/rules/judge.ts';
import { parseConfig } from '../config/layered.ts';

function rulesBroken(path: string, text: string, settings: object = {}, before?: string): (string | undefined)[] {
  const { config } = parseConfig(JSON.stringify({ version: 1, rules: [{ preset: 'test-hygiene', ...settings }] }));
  const old = before === undefined ? [] : [{ path, text: before }];
  return openRules(config.rules)
    .judge({ path, text }, old)
    .map(({ rule }) => rule);
}

const PLAYWRIGHT = 'import type { Page } from "@playwright/test";\nawait sleep(500);';
const SELENIUM = 'from selenium import webdriver\ntime.sleep(2)';

test.each([
  ['src/login.page.ts', PLAYWRIGHT],
  ['login.po.ts', PLAYWRIGHT],
  ['login.pom.js', PLAYWRIGHT],
  ['qa/LoginPage.ts', PLAYWRIGHT],
  ['pages/shop/cart.ts', PLAYWRIGHT],
  ['page-objects/cart.ts', PLAYWRIGHT],
  ['qa/pom/cart.js', 'const { until } = require("selenium-webdriver");\nawait driver.sleep(500);'],
  ['cypress/pages/cart.js', 'export const open = () => cy.wait(500);'],
  ['pageobjects/cart.js', 'await browser.pause(500);'],
  ['CartPage.js', 'class CartPage extends BasePage { open = () => sleep(500); }'],
  ['login_page.py', SELENIUM],
  ['page_objects/login.py', SELENIUM],
  ['PageObjects/Login.py', SELENIUM],
  ['pages/login.py', 'class Login(BasePage):\n    def open(self):\n        time.sleep(2)'],
  ['tests/pages/login.py', SELENIUM],
])('%s is a page object', (path, text) => {
  expect(rulesBroken(path, text)).toEqual(['no-fixed-sleep']);
});

test.each([
  ['pages/index.tsx', 'document.querySelector(".hero"); await sleep(500);'],
  ['pages/docs.ts', '// import "playwright"\nconst sample = `cy.get("a"); import "cypress"`; await sleep(500);'],
  ['pages/api/pdf.ts', 'import puppeteer from "puppeteer";\nawait sleep(500);'],
  ['app/print/page.tsx', 'import puppeteer from "puppeteer";\nawait sleep(500);'],
  ['home.page.ts', 'import { Component } from "@angular/core";\nclass Home extends BasePage { a = sleep(500); }'],
  ['pages/1_Scrape.py', `import streamlit as st\n${SELENIUM}`],
  ['pages/models.py', 'class Home(Page):\n    time.sleep(2)'],
  ['src/scraper.py', SELENIUM],
  ['src/homepage.ts', PLAYWRIGHT],
])('%s is not', (path, text) => {
  expect(rulesBroken(path, text)).toEqual([]);
});

test('the rules about tests leave a page object alone', () => {
  expect(rulesBroken('a_page.py', 'import selenium\ndef test_mode(self):\n    run()\n')).toEqual([]);
});

test.each([
  ['LOGIN = (By.XPATH, "//div[2]")', true],
  ['LOGIN = By.XPATH, f".//li[{n}]"', true],
  ['LOGIN = (\n    By.CSS_SELECTOR,\n    ".btn",\n)', true],
  ['driver.find_element(By.CSS_SELECTOR, "h1.title")', true],
  ['driver.find_element_by_xpath("//div")', true],
  ['LOGIN = (By.CSS_SELECTOR, "[data-testid=\\"a .b\\"]")', false],
  ['LOGIN = (By.CSS_SELECTOR, "#login")', false],
  ['login_xpath = "//div[2]"', true],
  ['import selenium\nfeed_xpath = "//item"', false],
  ['LOGIN = (By.ID, "a.b")', false],
  ['LOGIN = (By.CLASS_NAME, "btn")', false],
  ['driver.find_element(By.LINK_TEXT, "example.com")', false],
  ['import selenium\n# (By.XPATH, "//div")', false],
])('%s is brittle: %s', (text, isBrittle) => {
  expect(rulesBroken('locators.py', text)).toEqual(isBrittle ? ['no-brittle-selector'] : []);
});

test.each([
  ['locators.py', 'A = (By.ID, "a")\nB = (By.CLASS_NAME, "b")', 2],
  ['tests/helpers.py', 'driver.find_element_by_id("a"); driver.find_elements_by_class_name("b")', 2],
  ['login.page.js', 'driver.findElement(By.id("a")); driver.findElement(By.className("b"));', 2],
  ['locators.py', 'A = (By.NAME, "By.ID")  # By.CLASS_NAME\nB = GroupBy.ID', 0],
  ['src/scraper.py', 'driver.find_element(By.ID, "a")', 0],
])('test ids are required only on request: %s %j', (path, text, count) => {
  expect(rulesBroken(path, text, { testIds: true })).toEqual(Array(count).fill('require-test-id'));
  expect(rulesBroken(path, text)).toEqual([]);
});

test('an old locator by id may stay', () => {
  const old = 'A = (By.ID, "a")\n';
  expect(rulesBroken('locators.py', `B = (By.ID, "b")\n${old}`, { testIds: true }, old)).toEqual(['require-test-id']);
});
