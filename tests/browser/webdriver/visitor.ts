// The page as someone uses it through WebDriver. That does not wait for elements, so each step here is retried.

import { writeFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { By, Key, type WebDriver, type WebElement } from "selenium-webdriver";
import { host, type Site } from "../site";
import { BROWSERS, withBrowser } from "./browsers";

export class Visitor {
  constructor(readonly browser: WebDriver) {}

  /** Loads the page anew, also if only the fragment differs. */
  async open(link: string) {
    await this.browser.get("about:blank");
    await this.browser.get(link);
  }

  async reload() {
    await this.browser.navigate().refresh();
  }

  private find(selector: string): Promise<WebElement> {
    return this.browser.findElement(By.css(selector));
  }

  /** Replaces the text of a field, key by key. */
  async type(testId: string, text: string) {
    await expect(async () => (await this.find(part(testId))).click()).toPass();
    const field = await this.find(part(testId));
    await field.sendKeys(Key.chord(Key.CONTROL, "a"));
    await field.sendKeys(text);
    await this.hasText(testId, text);
  }

  /** Clicks the button or tab with this text or label. */
  async click(name: string) {
    const button = By.xpath(`//button[normalize-space() = "${name}" or @aria-label = "${name}"]`);
    await expect(() => this.browser.findElement(button).click()).toPass();
  }

  async hasText(testId: string, text: string) {
    await expect(async () => expect(await (await this.find(part(testId))).getAttribute("value")).toBe(text)).toPass();
  }

  /** Waits until something matches the selector, takes room on the page and has the text. */
  async sees(selector: string, text = "") {
    await expect(async () => {
      const element = await this.find(selector);
      const { width, height } = await element.getRect();
      expect(width * height, selector).toBeGreaterThan(0);
      expect(await element.getAttribute("textContent")).toContain(text);
    }).toPass();
  }

  async says(verdict: string) {
    await this.sees(`[data-verdict=${verdict}]`);
  }

  /** Waits until nothing on the page belongs to an earlier input. */
  async settled() {
    await expect.poll(() => this.browser.findElements(By.css(".stale, .progress"))).toHaveLength(0);
  }

  /** The link in the Share dialog. */
  async share(): Promise<string> {
    await this.click("Share");
    await this.sees("dialog [aria-label=Link]");
    const link = await (await this.find("dialog [aria-label=Link]")).getAttribute("value");
    await this.click("Close");
    return link ?? "";
  }

  /** Leaves a picture in test-results/, for a person to look at. */
  async screenshot(name: string) {
    writeFileSync(base.info().outputPath(`${name}.png`), await this.browser.takeScreenshot(), "base64");
  }
}

export function part(testId: string): string {
  return `[data-testid=${testId}]`;
}

/** `visit` lends a browser that has never seen the page. */
export const test = base.extend<{ engine: string; site: Site; visit: (use: (visitor: Visitor) => Promise<void>) => Promise<void> }>({
  engine: ["", { option: true }],
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const site = await host();
    await use(site);
    await site.close();
  },
  visit: async ({ engine }, use) => {
    await use((act) => withBrowser(BROWSERS[engine], (browser) => act(new Visitor(browser))));
  },
});
