// What the tests of sheets share.

import type { Browser } from "@playwright/test";
import { expect, Playground } from "./playground";
import { read } from "./repository";

export const FIRST_STEPS = read("web/examples/first-steps.sheet");

/** Samples of version 1. */
export const SHEET = read("core/tests/frozen/sheet-1.txt");
export const HAND_IN = read("core/tests/frozen/hand-in-1.txt");

export function field(app: Playground, label: string) {
  return app.page.getByLabel(label, { exact: true });
}

export function task(app: Playground, number: number) {
  return app.button(new RegExp(`^Task ${number},`));
}

/** Someone else, with a browser of their own. */
export async function visitor(browser: Browser, link: string): Promise<Playground> {
  const app = new Playground(await browser.newPage({ serviceWorkers: "block" }), link);
  await app.open();
  return app;
}

export async function drop(app: Playground, files: Record<string, string>) {
  const dataTransfer = await app.page.evaluateHandle((files) => {
    const data = new DataTransfer();
    for (const [name, text] of Object.entries(files)) data.items.add(new File([text], name));
    return data;
  }, files);
  await app.page.dispatchEvent("body", "drop", { dataTransfer });
}

export async function table(app: Playground, rows: number): Promise<string[][]> {
  const lines = app.part("results").locator("tbody tr");
  await expect(lines).toHaveCount(rows);
  return Promise.all((await lines.all()).map((line) => line.locator("th, td").allTextContents()));
}
