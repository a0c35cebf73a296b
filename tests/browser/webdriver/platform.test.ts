// What differs between browsers: loading, service workers, styles, and the stack of a worker.

import { expect } from "@playwright/test";
import { LONG_CHECK, NESTED } from "../hard-inputs";
import { fragment } from "../playground";
import { breakOff, cutShort, status } from "../site";
import { inEachBrowser, part, test } from "./visitor";

const FAILURES = [
  ["a missing script", "script", status(404)],
  ["a missing wasm", "wasm", status(404)],
  ["a wasm that breaks off", "wasm", breakOff],
  ["a wasm that is cut short", "wasm", cutShort],
] as const;

/** The page does without these: `user-select` has a prefixed twin, and the others are conveniences. */
const OPTIONAL_PROPERTIES = /^(user-select|field-sizing|overflow-anchor|reading-flow):/;

/** Runs in the page. A browser drops such a declaration in silence, as WebKit does with a `text-decoration` of several words. */
function unsupportedDeclarations(): string[] {
  const theme = getComputedStyle(document.documentElement);
  const styles = [...document.querySelectorAll("style")].map((style) => style.textContent).join("");
  // What stands in `@property` describes a property, and is none.
  const rules = styles.replaceAll(/@property[^}]*\}/g, "");
  // Any value with a variable in it counts as supported, so the theme's values are put in.
  const resolved = rules.replaceAll(/var\((--[\w-]+)\)/g, (variable, name: string) => theme.getPropertyValue(name) || variable);
  const declarations = [...resolved.matchAll(/^ +([\w-]+: [^;{}]+);/gm)].map((match) => match[1]);
  return declarations.filter((declaration) => !CSS.supports(declaration));
}

inEachBrowser(() => {
  test("the first screen downloads the wasm once, and its filled fields have no placeholder", async ({ visit, site }) => {
    await visit(async (visitor) => {
      await visitor.open(site.url);
      await visitor.sees(part("formula"));
      await visitor.screenshot("first frame");
      expect(await visitor.browser.executeScript("return document.querySelectorAll('textarea[placeholder]').length")).toBe(0);
      await visitor.says("fails");
      await visitor.settled();
      await visitor.screenshot("first screen");
      expect(site.asked.filter((name) => name === site.code.wasm)).toHaveLength(1);
    });
  });

  test("a reload right after quick typing shows the last key", async ({ visit, site }) => {
    await visit(async (visitor) => {
      const formula = `G ${"req | ".repeat(12)}resp`;
      await visitor.open(site.url);
      await visitor.type("formula", formula);
      await visitor.reload();
      await visitor.hasText("formula", formula);
    });
  });

  test("the browser knows every declaration of the styles", async ({ visit, site }) => {
    await visit(async (visitor) => {
      await visitor.open(site.url + fragment({ f: "G (req -> & resp)" }));
      await visitor.sees(".message.error");
      await visitor.screenshot("error");
      const unsupported = await visitor.browser.executeScript<string[]>(unsupportedDeclarations);
      expect(unsupported.filter((declaration) => !OPTIONAL_PROPERTIES.test(declaration))).toEqual([]);
    });
  });

  for (const [what, file, fault] of FAILURES) {
    test(`${what} is told, and can be tried again`, async ({ visit, site }) => {
      site.faults.set(site.code[file], fault);
      await visit(async (visitor) => {
        await visitor.open(site.url);
        await visitor.sees(part("loading"), "could not be loaded");
        await visitor.screenshot("failure");
        site.faults.clear();
        await visitor.click("Try again");
        await visitor.says("fails");
      });
    });
  }

  test("the stored copy opens the draft while the host answers 503", async ({ visit, site }) => {
    await visit(async (visitor) => {
      await visitor.open(site.url);
      await visitor.type("formula", "G(req -> F resp)");
      await visitor.says("holds");
      await expect.poll(() => visitor.browser.executeScript("return caches.match('./').then(Boolean)")).toBe(true);
      site.faults.set("*", status(503));
      await visitor.open(site.url);
      await visitor.hasText("formula", "G(req -> F resp)");
      await visitor.says("holds");
    });
  });

  test("a long check can be cancelled, and the next one is answered", async ({ visit, site }) => {
    await visit(async (visitor) => {
      await visitor.open(site.url + fragment(LONG_CHECK));
      await visitor.sees(part("progress"), "so far");
      await visitor.click("Cancel");
      await visitor.sees(part("progress"), "Cancelled");
      await visitor.type("model", 's {"n = 0"} -> s');
      await visitor.says("holds");
    });
  });

  test("deeply nested formulas fit the worker's stack", async ({ visit, site }) => {
    await visit(async (visitor) => {
      for (const f of Object.values(NESTED)) {
        for (const mode of ["check", "trace"]) {
          await visitor.open(site.url + fragment({ mode, f, model: "s {a} -> s", word: "({a})^w" }));
          await visitor.says("holds");
          await visitor.settled();
        }
      }
    });
  });
});
