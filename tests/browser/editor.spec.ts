// The editor with a file of a course's size, and with a far longer one.

import type { Locator } from "@playwright/test";
import { CROSSING, expect, type Playground, test } from "./playground";

const SAFE = "G (danger -> gate.down)";

function lineNumber(app: Playground, line: number): Locator {
  return app.page.locator(".numbers").getByText(String(line), { exact: true });
}

async function box(locator: Locator) {
  return (await locator.boundingBox())!;
}

test("a long file gets a tall editor that ends with the screen, and is numbered and coloured to its end", async ({ app, page }) => {
  await app.open({ f: SAFE, model: CROSSING });
  await app.says("holds");
  const field = page.locator(".of-model .field");
  await expect(field).toBeInViewport({ ratio: 1 });
  await expect(lineNumber(app, 18)).toBeInViewport();
  expect((await box(field)).width).toBeGreaterThan(500);
  await app.model.press("Control+End");
  await expect(lineNumber(app, 87)).toBeInViewport();
  await expect(page.locator(".of-model .comment").last()).toHaveText("-- The end.");
  await expect(page.locator(".of-model .comment", { hasText: "until the gate is up again" })).toHaveCount(1);
});

test("an error scrolls into view, and its button leads back to it", async ({ app, page }) => {
  await app.open({ f: SAFE, model: CROSSING.replace("init(light) := FALSE", "init(light) := FALSY") });
  const wrong = page.locator(".of-model .wrong");
  await expect(wrong).toHaveText("FALSY");
  await expect(wrong).toBeInViewport();
  await expect(page.locator(".wrong-line")).toHaveText("62");
  await expect(app.button("Line 62")).toBeInViewport();

  await app.model.press("Control+Home");
  await page.keyboard.type("-- typing here\n");
  await expect(app.button("Line 63")).toBeVisible();
  await expect(lineNumber(app, 1)).toBeInViewport();
  await app.button("Line 63").click();
  await expect(wrong).toBeInViewport();
  await page.keyboard.type("FALSE");
  await app.says("holds");
});

test("of 5,000 lines only a few are painted, and they lie under the text that they show", async ({ app, page }) => {
  const lines = Array.from({ length: 5000 }, (_, n) => `s${n} {a} -> s${(n + 1) % 5000} # state ${n}`);
  lines[3999] = `s3999 {a} ->${" ".repeat(150)}nowhere`;
  await app.open({ f: "G a" });
  await page.locator("[type=file]").setInputFiles({ name: "ring", mimeType: "text/plain", buffer: Buffer.from(lines.join("\n")) });
  const wrong = page.locator(".of-model .wrong");
  await expect(wrong).toBeInViewport();
  await expect(lineNumber(app, 4000)).toBeInViewport();
  await expect(page.locator(".of-model .comment", { hasText: "# state 4000" })).toHaveCount(1);
  expect(await page.locator(".of-model .comment").count()).toBeLessThan(500);

  const { x, y, height } = await box(wrong);
  await page.mouse.dblclick(x + 5, y + height / 2);
  await page.keyboard.insertText("s4000");
  await app.says("holds");
});

test("the divider follows the pointer and the keys, and is remembered", async ({ app, page }) => {
  const width = async () => (await box(page.locator(".of-model .field"))).width;
  await app.open({ f: SAFE, model: CROSSING });
  const divider = page.getByRole("separator", { name: "Width of the model" });
  const [usual, { x, y }] = [await width(), await box(divider)];
  await page.mouse.move(x + 10, y + 100);
  await page.mouse.down();
  await page.mouse.move(x + 210, y + 120, { steps: 4 });
  await page.mouse.up();
  await expect.poll(width).toBeGreaterThan(usual + 180);
  const dragged = await width();
  await page.reload();
  await expect.poll(width).toBe(dragged);
  await divider.press("ArrowLeft");
  await expect.poll(width).toBeLessThan(dragged);
  await divider.press("Enter");
  await expect.poll(width).toBe(usual);
});

test("the model's names are completed in the formula", async ({ app, page }) => {
  await app.open({ f: "G a", model: 's {request, response, "is-open", a} -> s' });
  await app.says("holds");
  await app.settled();
  const offers = page.getByRole("listbox", { name: "Names in the model" }).getByRole("option");
  await app.formula.fill("");
  await app.formula.pressSequentially("G re");
  await expect(offers).toHaveCount(2);
  await page.keyboard.press("ArrowDown");
  const chosen = page.getByRole("option", { selected: true });
  await expect(chosen).toHaveText("response");
  await expect(app.formula).toHaveAttribute("aria-activedescendant", (await chosen.getAttribute("id"))!);
  await page.keyboard.press("Enter");
  await page.keyboard.type(" & is");
  await offers.click();
  await expect(app.formula).toHaveValue('G response & "is-open"');
  await expect(app.formula).toBeFocused();
  await app.says("holds");

  await page.keyboard.type(" & req");
  await expect(offers).toHaveCount(1);
  await page.keyboard.press("Escape");
  await expect(offers).toHaveCount(0);
  await page.keyboard.press("Tab");
  await expect(app.formula).not.toBeFocused();
  await expect(app.formula).toHaveValue(/req$/);
});
