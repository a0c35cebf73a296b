// The download may be slow, break off or bring something else.

import { gzipSync } from "node:zlib";
import { expect, fragment, test } from "./playground";
import { read } from "./repository";
import { breakOff, cutShort, type Fault, type Site, status } from "./site";

const MAX_SITE_BYTES = 1_900_000;
const SYNTHESIS = { mode: "synth", f: "G(r <-> X g)", inputs: "r" };

function hasNames(site: Site): boolean {
  return site.files.get(site.code.wasm)?.includes("pldl::api::adapters") ?? false;
}

test("the whole site is at most 1,900 KB gzipped", ({ site }) => {
  const files = [...site.files.values()];
  test.skip(hasNames(site), "Only the profile `site` strips the names.");
  expect(files.reduce((sum, bytes) => sum + gzipSync(bytes).length, 0)).toBeLessThanOrEqual(MAX_SITE_BYTES);
});

test("the estimate for the bar is near the size of the wasm", ({ site }) => {
  const wasm = site.files.get(site.code.wasm) ?? Buffer.alloc(0);
  test.skip(hasNames(site), "Only the profile `site` strips the names.");
  const estimate = Number(/ESTIMATED_BYTES = ([\d_]+)/.exec(read("static/loading.js"))?.[1].replaceAll("_", ""));
  expect(Math.abs(estimate / wasm.length - 1)).toBeLessThan(0.2);
});

test("the bar shows how much has come, and a download that stalls says so and may still end", async ({ app, page, site }) => {
  let finish = () => {};
  site.faults.set(site.code.wasm, (response, file) => {
    response.setHeader("Content-Length", file.length).write(file.subarray(0, file.length >> 1));
    finish = () => void response.end(file.subarray(file.length >> 1));
  });
  await page.clock.install();
  await page.goto(app.url, { waitUntil: "commit" });
  await expect.poll(() => page.getByRole("progressbar").evaluate((bar: HTMLProgressElement) => bar.value)).toBeCloseTo(0.5);
  await expect(app.button("Try again")).toBeHidden();
  await page.clock.fastForward(20_000);
  await expect(app.part("loading")).toContainText("stalled");
  await expect(app.button("Try again")).toBeVisible();
  finish();
  await app.says("fails");
  expect(site.asked.filter((name) => name === site.code.wasm)).toHaveLength(1);
});

const FAULTS: Record<string, Fault> = {
  "is missing": status(404),
  "is a network's login page": status(200),
  "is damaged": (response, file) => void response.end(Buffer.from(file).fill("(", 0, 100)),
  "breaks off": breakOff,
  "is cut short and then cached": cutShort,
};

for (const file of ["wasm", "script"] as const) {
  for (const [what, fault] of Object.entries(FAULTS)) {
    test(`if the ${file} ${what}, the page says so, and trying again opens the link`, async ({ app, page, site }) => {
      site.faults.set(site.code[file], fault);
      await page.goto(app.url + fragment(SYNTHESIS), { waitUntil: "commit" });
      await expect(app.part("loading")).toContainText("could not be loaded");
      await expect(page.getByRole("progressbar")).toBeHidden();
      site.faults.clear();
      await app.button("Try again").click();
      await app.says("realizable");
      await expect(app.formula).toHaveValue(SYNTHESIS.f);
    });
  }
}

test("without WebAssembly the page says that it needs it", async ({ app, page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(globalThis, "WebAssembly"));
  await page.goto(app.url);
  await expect(app.part("loading")).toContainText("needs WebAssembly");
  await expect(app.button("Try again")).toBeHidden();
});

test("once it has started, the page needs nothing more from the host", async ({ app, site }) => {
  await app.open({ f: "" });
  await site.close();
  await app.formula.fill("G(r <-> X g)");
  await app.tab("Compare");
  await app.says("sat");
});

test.describe("in a sandboxed frame", () => {
  const course = (flags: string) =>
    Buffer.from(`<iframe sandbox="${flags}" src="./${fragment({ layout: "embed" })}" width="1200" height="700"></iframe>`);

  test("the flags of the manual let it answer and export", async ({ app, page, site }) => {
    site.files.set("course.html", course("allow-scripts allow-same-origin allow-downloads"));
    await page.goto(`${site.url}course.html`);
    const frame = page.frameLocator("iframe").locator("body");
    await frame.getByTestId("formula").fill("G(req -> F resp)");
    await expect(frame.getByTestId("verdict")).toHaveAttribute("data-verdict", "holds");
    await app.button("Export", frame).first().click();
    expect((await app.download(app.button("Download SVG", frame))).bytes.toString()).toContain("<svg");
  });

  test("a missing allow-same-origin is named", async ({ page, site }) => {
    site.files.set("course.html", course("allow-scripts"));
    await page.goto(`${site.url}course.html`);
    await expect(page.frameLocator("iframe").getByTestId("loading")).toContainText("allow-same-origin");
  });
});
