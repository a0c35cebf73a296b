// No order of tabs, reloads and the Back button loses what was typed.

import { expect, model, type Playground, test } from "./playground";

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
  await tab.closeDialog();
  return formulas;
}

test("three tabs that began on one draft each keep their work", async ({ app }) => {
  await app.open();
  await type(app, "G first");
  const [second, third] = [await app.anotherTab(), await app.anotherTab()];
  await expect(third.formula).toHaveValue("G first");
  await type(second, "G second");
  await type(third, "G third");
  await type(app, "G F first");
  await type(second, "G F second");
  await expect.poll(() => drafts(app)).toEqual(["G F second", "G F first", "G third"]);
});

test("a tab that was reloaded keeps its draft when another types at the bare address", async ({ app, page }) => {
  await app.open();
  await type(app, "G first");
  await page.reload();
  const second = await app.anotherTab();
  await type(second, "G second");
  expect(await drafts(second)).toEqual(["G second", "G first"]);
});

test("work stays although another tab picks its draft and this one is never touched again", async ({ app }) => {
  await app.open();
  await type(app, "G first");
  const second = await app.anotherTab();
  await second.choose("Drafts", "G first");
  await type(second, "G second");
  await expect.poll(() => drafts(second)).toEqual(["G second", "G first"]);
});

test("a tab that has fallen behind overwrites nothing by changing its view, nor after a reload", async ({ app }) => {
  await app.open();
  await type(app, "G old");
  const behind = await app.anotherTab();
  await type(app, "G new");
  await behind.tab("Trace");
  await behind.page.reload();
  await expect(behind.formula).toHaveValue("G old");
  await expect.poll(() => drafts(behind)).toEqual(["G new"]);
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

test("work that goes on after a reload or from the list stays one draft", async ({ app, page }) => {
  await app.open();
  await type(app, "G a");
  await page.reload();
  await type(app, "G b");
  await page.goto("about:blank");
  await app.open();
  await app.choose("Drafts", "G b");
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

test("a draft is named, deleted, brought back by Undo, and after a reload from the bin", async ({ app, page }) => {
  await app.open();
  await type(app, "G named");
  await app.model.fill("only {named} -> only");
  await app.button("Drafts").click();
  await expect(app.dialog.locator(".card")).toContainText("model only {named} -> only");
  await app.button("Name this draft").click();
  await page.keyboard.type("Week 3");
  await page.keyboard.press("Enter");
  await expect(app.dialog.locator(".card")).toBeFocused();
  await app.button("Delete this draft").click();
  await expect(app.dialog.locator(".card")).toHaveCount(0);
  await app.button("Undo").click();
  await expect(app.dialog.locator(".card strong")).toHaveText("Week 3");

  await app.button("Delete this draft").click();
  await page.reload();
  await app.tab("Trace");
  expect(await drafts(app)).toEqual([]);
  await app.button("Drafts").click();
  await app.button("Empty the bin").click();
  await app.button("Undo").click();
  await app.button("Restore").click();
  await expect(app.dialog.locator(".card strong")).toHaveText("Week 3");
});

test("the user's word waits behind a counterexample, also after a reload and an edit", async ({ app, page }) => {
  await app.open({ mode: "trace" });
  await app.part("word").fill("{req} ({resp})^w");
  await app.tab("Check");
  await app.button("Open in Trace").click();
  await expect(app.part("word")).not.toHaveValue("{req} ({resp})^w");
  await app.button("req at 0").click();
  await page.reload();
  await app.button("Put it back").click();
  await expect(app.part("word")).toHaveValue("{req} ({resp})^w");
  await expect(app.part("own")).toBeHidden();
  await app.button("Drafts").click();
  await expect(app.dialog.locator(".card").filter({ hasText: "word {req} {req}" })).toHaveCount(1);
});

test("the page says that storage is full for as long as it is, and then saves", async ({ app, page }) => {
  await app.open();
  const mend = await page.evaluateHandle(() => {
    const original = Object.getOwnPropertyDescriptor(Storage.prototype, "setItem") ?? {};
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
    return () => void Object.defineProperty(Storage.prototype, "setItem", original);
  });
  await type(app, "G F req");
  await app.choose("Examples", "Even positions");
  await expect(app.part("notice")).toContainText("storage is full");
  await mend.evaluate((mend) => mend());
  await app.tab("Trace");
  await expect(app.part("notice")).toBeHidden();
  await page.reload();
  expect(await drafts(app)).toEqual(["G F req"]);
});

test("a large model is saved although the page is left at once", async ({ app, page }) => {
  const large = `s {} -> s\n# ${"long ".repeat(6000)}`;
  await app.open();
  await app.model.fill(large);
  await app.formula.fill("G large");
  await page.goto("about:blank");
  await app.open();
  await expect(app.formula).toHaveValue("G large");
  await expect(app.model).toHaveValue(large);
});
