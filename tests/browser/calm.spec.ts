// Tools appear when they are wanted, by mouse, keyboard and touch, and a phone shows pictures before prose.

import type { Locator } from "@playwright/test";
import { TOUR } from "./catalog";
import { expect, test } from "./playground";

function isSeen(control: Locator): Promise<boolean> {
  return control.evaluate((it) => it.checkVisibility({ opacityProperty: true, visibilityProperty: true }));
}

test("the palette and a picture's tools come with the pointer and with the focus", async ({ app, page }) => {
  await app.open();
  await app.says("fails");
  const [star, exporting] = [page.getByTitle("Star"), app.button("Export", app.figure("lasso"))];
  expect([await isSeen(star), await isSeen(exporting)]).toEqual([false, false]);
  await app.formula.focus();
  await page.keyboard.press("Tab");
  await expect(page.getByTitle(/^Diamond/)).toBeFocused();
  await app.part("lasso").focus();
  expect([await isSeen(star), await isSeen(exporting)]).toEqual([false, true]);
  await app.formula.focus();
  await app.part("lasso").hover();
  expect([await isSeen(star), await isSeen(exporting)]).toEqual([true, true]);
});

test("the tour lists its lessons, ticks those that are done, and goes on where it was left", async ({ app, page }) => {
  await app.open();
  await app.button("Tour").click();
  await page.getByText("All lessons").click();
  const lessons = page.getByRole("list", { name: "Lessons" }).getByRole("listitem");
  await expect(lessons).toHaveCount(TOUR.length);
  await app.button("4. Tests").click();
  await app.button("p at 2").click();
  await expect(app.part("tried")).toBeVisible();
  await app.button("p at 2").click();
  await page.reload();
  await expect(app.part("tried")).toBeVisible();

  await app.open({ f: "elsewhere" });
  await page.reload();
  await app.button("Tour").click();
  await expect(app.part("lesson")).toContainText("Lesson 4 of");
  await page.getByText("All lessons").click();
  await expect(lessons.filter({ hasText: "✓" })).toHaveText([/Tests/]);
});

test("every link within the manual leads to its heading", async ({ app }) => {
  await app.open();
  await app.button("Manual").click();
  const [places, headings] = [new Set<string>(), new Set<string>()];
  const pages = app.dialog.getByRole("group", { name: "Page" }).getByRole("button");
  const attributes = (name: string) => app.dialog.locator(`[${name}]`).evaluateAll((all, name) => all.map((it) => it.getAttribute(name) ?? ""), name);
  await expect(pages.first()).toBeVisible();
  for (const button of await pages.all()) {
    await button.click();
    await expect(button).toHaveAttribute("aria-pressed", "true");
    const name = new URLSearchParams(new URL(app.page.url()).hash).get("see:manual") ?? "";
    for (const heading of await attributes("data-heading")) headings.add(name).add(`${name}#${heading}`);
    for (const place of await attributes("data-place")) places.add(place);
  }
  expect(places.size).toBeGreaterThan(5);
  expect([...places].filter((place) => !headings.has(place))).toEqual([]);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

  test("the verdict, the model and the start of the lasso are on the first screen", async ({ app }) => {
    await app.open();
    await app.says("fails");
    await expect(app.part("graph")).toBeInViewport({ ratio: 1 });
    await expect(app.figure("lasso")).toBeInViewport();
  });

  test("a finger unfolds the menu, the palette and a picture's tools", async ({ app, page }) => {
    await app.open();
    await app.says("fails");
    await expect(app.button(/^(Examples|Export|\* Star)$/)).toHaveCount(0);
    await app.button("Tools of the picture", app.figure("lasso")).tap();
    await expect(app.button("Export")).toHaveCount(1);
    await app.formula.fill("a");
    await app.button("* Star").tap();
    await expect(app.formula).toHaveValue("a*");
    await app.button("Menu").tap();
    await app.button("Examples").tap();
    await app.dialog.getByText("Even positions", { exact: true }).tap();
    await expect(app.formula).toHaveValue("[(tt;tt)*] p");
    await expect(page.getByRole("navigation")).toBeHidden();
  });
});
