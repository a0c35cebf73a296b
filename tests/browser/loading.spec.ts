// The code that the first screen does not need comes later, and may be slow or fail.

import { gzipSync } from "node:zlib";
import { expect, test } from "./playground";
import type { Site } from "./site";

const MAX_FIRST_LOAD_BYTES = 1_100_000;
const SMV = "MODULE main VAR a : boolean;";
const SYNTHESIS = { mode: "synth", f: "G(r <-> X g)", inputs: "r" };

/** Holds the later code back, until the result is called. */
function holdBack(site: Site): () => void {
  let release = () => {};
  site.delays.set(site.later, new Promise((resolve) => (release = resolve)));
  return release;
}

test("the first screen needs none of the later code, which is then fetched unasked", async ({ app, page, site }) => {
  holdBack(site);
  await app.open();
  await app.says("fails");
  await expect(page.locator(".figure.model svg")).toBeVisible();
  await app.settled();
  await app.formula.fill("G(req -> F resp)");
  await app.says("holds");
  await expect.poll(() => site.asked).toContain(site.later);
});

test("all but the later code is at most 1,100 KB gzipped", ({ site }) => {
  const first = [...site.files].filter(([name]) => name !== site.later).map(([, bytes]) => bytes);
  test.skip(first.some((bytes) => bytes.includes("pldl::api::adapters")), "Only the profile dev keeps the names.");
  expect(first.reduce((sum, bytes) => sum + gzipSync(bytes).length, 0)).toBeLessThanOrEqual(MAX_FIRST_LOAD_BYTES);
});

test("a link that needs the later code says so, and what is typed meanwhile is answered", async ({ app, site }) => {
  const release = holdBack(site);
  await app.open(SYNTHESIS);
  await expect(app.part("progress")).toContainText("Loading the rest of the engine");
  await app.formula.fill("G(g <-> X r)");
  await expect(app.part("progress")).toContainText("Loading the rest of the engine");
  release();
  await app.says("unrealizable");
  await expect(app.part("notice")).toBeHidden();
  expect(site.asked.filter((name) => name === site.later)).toHaveLength(1);
});

test("while the later code is on its way, the first screen's questions are answered", async ({ app, site }) => {
  holdBack(site);
  await app.open({ f: "G F a", model: SMV });
  await expect(app.part("progress").first()).toContainText("Loading the rest of the engine");
  await app.model.fill("s {a} -> s");
  await app.says("holds");
});

const MISHAPS = {
  missing: undefined,
  empty: Buffer.alloc(0),
  "a network's login page": Buffer.from("<!doctype html><title>Please log in</title>"),
};

for (const [mishap, answer] of Object.entries(MISHAPS)) {
  test(`if the later code is ${mishap}, the page says so, keeps the input and can try again`, async ({ app, site }) => {
    const code = site.files.get(site.later) ?? Buffer.alloc(0);
    if (answer) site.files.set(site.later, answer);
    else site.files.delete(site.later);
    await app.open(SYNTHESIS);
    await expect(app.part("progress")).toContainText("could not be loaded");
    await expect(app.formula).toHaveValue(SYNTHESIS.f);
    site.files.set(site.later, code);
    await app.button("Try again").click();
    await app.says("realizable");
  });
}

test("once the later code has come, all that failed for lack of it is answered", async ({ app, page, site }) => {
  const code = site.files.get(site.later) ?? Buffer.alloc(0);
  site.files.delete(site.later);
  await app.open({ f: "G F a", model: SMV });
  await expect(app.part("progress").first()).toContainText("could not be loaded");
  site.files.set(site.later, code);
  // This asks for a new check, but not for a new summary of the model.
  await app.formula.fill("G(a | !a)");
  await app.says("holds");
  await expect(page.locator(".figure.model svg")).toBeVisible();
  await expect(app.part("progress")).toHaveCount(0);
});
