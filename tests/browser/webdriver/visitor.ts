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
    await this.sees(part(testId));
    const field = await this.find(part(testId));
    await field.sendKeys(Key.chord(Key.CONTROL, "a"));
    await field.sendKeys(text.replaceAll("\n", Key.RETURN));
    await this.hasText(testId, text);
  }

  /** Clicks the button or tab with this text or label. */
  async click(name: string) {
    const button = By.xpath(`//button[normalize-space() = "${name}" or @aria-label = "${name}"]`);
    await expect(async () => {
      const element = await this.browser.findElement(button);
      // WebDriver aims first and clicks later, so it would hit whatever has taken the place of a button that moves.
      expect(await this.browser.executeAsyncScript(isAtRest, element)).toBe(true);
      await element.click();
    }).toPass();
  }

  async hasText(testId: string, text: string) {
    await expect(async () => expect(await (await this.find(part(testId))).getAttribute("value")).toBe(text)).toPass();
  }

  /** Waits until something matches the selector, takes room on the page and has the text. */
  async sees(selector: string, text = "") {
    await expect(async () => {
      const { area, content } = await this.browser.executeScript<ReturnType<typeof measure>>(measure, selector);
      expect(area, selector).toBeGreaterThan(0);
      expect(content).toContain(text);
    }).toPass();
  }

  async says(verdict: string) {
    await this.sees(`[data-verdict=${verdict}]`);
  }

  /** Waits until nothing on the page belongs to an earlier input. */
  async settled() {
    await expect.poll(() => this.browser.executeScript("return document.querySelector('.stale, .progress')?.outerHTML")).toBeNull();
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

/** Runs in the page, as WebKit's driver cannot measure a part of an SVG picture. */
function measure(selector: string) {
  const element = document.querySelector(selector);
  const box = element?.getBoundingClientRect();
  return { area: box ? box.width * box.height : 0, content: element?.textContent };
}

/** Runs in the page: whether an element, once it is in view, stays where it is for two frames. */
function isAtRest(element: Element, done: (isAtRest: boolean) => void) {
  element.scrollIntoView({ block: "nearest" });
  const place = () => JSON.stringify(element.getBoundingClientRect());
  const before = place();
  requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(() => done(place() === before))));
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
    await use((act) =>
      withBrowser(BROWSERS[engine], async (browser) => {
        const visitor = new Visitor(browser);
        await act(visitor).catch(async (error: unknown) => {
          await visitor.screenshot("at the error");
          // Continuous integration may keep only what is printed.
          console.log(await browser.getCurrentUrl(), await browser.executeScript("return document.body.innerText"));
          throw error;
        });
      }),
    );
  },
});

/** Declares the tests once for Firefox and once for WebKit. */
export function inEachBrowser(declare: () => void) {
  for (const [engine, { driver }] of Object.entries(BROWSERS)) {
    test.describe(engine, () => {
      test.skip(!driver, `${engine} or its driver is not installed.`);
      test.use({ engine });
      declare();
    });
  }
}
