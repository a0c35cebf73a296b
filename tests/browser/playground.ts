// The page as the tests see it. Every test also fails on an uncaught error, or on a request to another origin.

import { readFileSync } from "node:fs";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { read } from "./repository";
import { host, type Site } from "./site";

export type State = Record<string, string>;

export const RESPONSE = "[tt*](req -> <tt*>{<=x} resp)";

export const FINITELY_MANY_A = "automaton\nalphabet a, b\ninit q0\naccept q1\nq0 -> q0 on a, b\nq0 -> q1 on b\nq1 -> q1 on b\n";

/** An SMV file of 87 lines, with specifications of each kind. */
export const CROSSING = read("tests/browser/models/crossing.smv");

export function model(name: string): string {
  return read(`web/examples/models/${name}`);
}

/** A link as a script would build it. */
export function fragment(state: State): string {
  return Object.entries(state).reduce((link, [key, value]) => `${link}&${key}=${encodeURIComponent(value)}`, "#v=1");
}

export class Playground {
  readonly formula: Locator;
  readonly model: Locator;
  readonly verdict: Locator;
  readonly dialog: Locator;

  constructor(
    readonly page: Page,
    readonly url: string,
  ) {
    this.formula = page.getByTestId("formula");
    this.model = page.getByTestId("model");
    this.verdict = page.getByTestId("verdict");
    this.dialog = page.getByRole("dialog");
  }

  async open(state?: State) {
    await this.page.goto(this.url + (state ? fragment(state) : ""));
    await expect(this.page.getByRole("main")).toBeVisible();
  }

  /** Another tab of the same browser, at a link or else at the bare address. */
  async anotherTab(link = this.url): Promise<Playground> {
    const tab = new Playground(await this.page.context().newPage(), this.url);
    await tab.page.goto(link);
    await expect(tab.page.getByRole("main")).toBeVisible();
    return tab;
  }

  async says(verdict: string) {
    await expect(this.verdict).toHaveAttribute("data-verdict", verdict);
  }

  /** Waits until nothing on the page belongs to an earlier input. */
  async settled() {
    await expect(this.page.locator(".stale, .progress")).toHaveCount(0);
  }

  part(testId: string): Locator {
    return this.page.getByTestId(testId);
  }

  button(name: string | RegExp, within: Page | Locator = this.page): Locator {
    return within.getByRole("button", { name, exact: true });
  }

  /** The figure around a picture. */
  figure(testId: string): Locator {
    return this.page.locator("figure", { has: this.part(testId) }).first();
  }

  /** The browser hides a dialog at once, and tells the page a moment later. */
  async closeDialog() {
    await this.page.keyboard.press("Escape");
    await expect(this.page.locator("dialog")).toHaveCount(0);
  }

  async tab(name: string) {
    await this.page.getByRole("tab", { name }).click();
  }

  /** Opens an entry of one of the header's dialogs. */
  async choose(menu: string, title: string) {
    await this.button(menu, this.page.getByRole("navigation")).click();
    await this.dialog.locator("button.card", { has: this.page.getByText(title, { exact: true }) }).first().click();
  }

  /** The file that a click downloads. */
  async download(button: Locator): Promise<{ name: string; bytes: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }
}

export const test = base.extend<{ site: Site; app: Playground; errors: string[] }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const site = await host();
    await use(site);
    await site.close();
  },
  errors: async ({ page, site }, use) => {
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("request", (request) => {
      const { origin, protocol } = new URL(request.url());
      if (protocol !== "data:" && origin !== new URL(site.url).origin) errors.push(`request to ${request.url()}`);
    });
    await use(errors);
    expect(errors).toEqual([]);
  },
  app: async ({ page, site, errors }, use) => {
    expect(errors).toEqual([]);
    await use(new Playground(page, site.url));
  },
});

export { expect };
