// No order of tabs, reloads and the Back button loses what was typed.

import { expect, model, Playground, test } from "./playground";

async function anotherTab(app: Playground): Promise<Playground> {
  const tab = new Playground(await app.page.context().newPage(), app.url);
  await tab.open();
  return tab;
}

async function type(tab: Playground, formula: string) {
  await tab.page.bringToFront();
  await tab.formula.fill(formula);
  await expect.poll(() => decodeURIComponent(tab.page.url())).toContain(`f=${formula}&`);
}

/** The formulas under Drafts, the last changed first. */
async function drafts(tab: Playground): Promise<string[]> {
  await tab.button("Drafts").click();
  await expect(tab.button("Start afresh")).toBeVisible();
  const formulas = await tab.dialog.locator(".card code").allTextContents();
  await tab.page.keyboard.press("Escape");
  return formulas;
}

test("three tabs that began on one draft each keep their work", async ({ app }) => {
  await app.open();
  await type(app, "G first");
  const [second, third] = [await anotherTab(app), await anotherTab(app)];
  await expect(third.formula).toHaveValue("G first");
  await type(second, "G second");
  await type(third, "G third");
  await type(app, "G F first");
  await type(second, "G F second");
  await expect.poll(() => drafts(app)).toEqual(["G F second", "G F first", "G third"]);
});

test("work stays although another tab writes over its draft and this one is never touched again", async ({ app }) => {
  await app.open();
  await type(app, "G first");
  const second = await anotherTab(app);
  await type(second, "G second");
  await expect.poll(() => drafts(second)).toEqual(["G second", "G first"]);
});

test("a tab that has fallen behind overwrites nothing by changing its view, nor after a reload", async ({ app }) => {
  await app.open();
  await type(app, "G old");
  const behind = await anotherTab(app);
  await type(app, "G new");
  await behind.tab("Trace");
  await behind.page.reload();
  await expect(behind.formula).toHaveValue("G old");
  expect(await drafts(behind)).toEqual(["G new"]);
  await type(behind, "G other");
  expect(await drafts(behind)).toEqual(["G other", "G new"]);
});

test("an edit after going Back keeps the later work", async ({ app, page }) => {
  await app.open();
  await type(app, "G early");
  await app.tab("Compare");
  await type(app, "G late");
  await page.goBack();
  await expect(app.formula).toHaveValue("G early");
  await type(app, "G branch");
  expect(await drafts(app)).toEqual(["G branch", "G late"]);
});

test("work that goes on after a reload or on the next visit stays one draft", async ({ app, page }) => {
  await app.open();
  await type(app, "G a");
  await page.reload();
  await type(app, "G b");
  await page.goto("about:blank");
  await app.open();
  await type(app, "G c");
  expect(await drafts(app)).toEqual(["G c"]);
});

test("a controller that is opened as a model does not replace the user's own", async ({ app, page }) => {
  await app.open();
  await app.model.fill(model("prompt-server.model"));
  await app.tab("Synthesize");
  await app.button("Open as a model in Check").click();
  await expect(app.model).not.toHaveValue(model("prompt-server.model"));
  await page.goto("about:blank");
  await app.open();
  await app.tab("Check");
  await expect(app.model).toHaveValue(model("prompt-server.model"));
});

test("files that are opened leave the typed model in a draft of its own", async ({ app, page }) => {
  await app.open({ f: "G a" });
  await app.model.fill("typed {a} -> typed");
  for (const text of ["first {a} -> first", "second {a} -> second"]) {
    await page.locator("[type=file]").setInputFiles({ name: "model", mimeType: "text/plain", buffer: Buffer.from(text) });
    await expect(app.model).toHaveValue(text);
  }
  expect(await drafts(app)).toHaveLength(2);
  await app.button("Drafts").click();
  await app.dialog.locator(".card").last().click();
  await expect(app.model).toHaveValue("typed {a} -> typed");
});

test("the page says when storage is full", async ({ app, page }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await app.open();
  await type(app, "G F req");
  await expect(app.part("notice")).toContainText("storage is full");
});
