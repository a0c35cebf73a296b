// What a newcomer needs to read the page: English, definitions, and a lasso that says what matters in it.

import { expect, model, type State, test } from "./playground";
import { read } from "./repository";

/** The definition of a term, as the page shows it. */
function definition(term: string): string {
  const entry = read("docs/glossary.md").split(`\n## ${term}\n`)[1].split("\n## ")[0];
  return entry.replaceAll("`", "").trim();
}

test("a formula is read in English, with its bounds as subscripts", async ({ app }) => {
  await app.open({ f: "G (call -> F{<=t} open)", mode: "automata" });
  const reading = app.part("formula-reading");
  await expect(reading).toContainText("Whenever call holds, open holds within t steps.");
  await expect(reading.locator("sub")).toHaveText("≤t");
  await expect(app.part("afa").locator("tspan[font-size]").first()).toContainText("cp");
});

test("a line of the outline lights its part, under the pointer and by the arrow keys", async ({ app, page }) => {
  await app.open({ f: "G (a -> b U c)", mode: "trace" });
  await app.button("Outline").click();
  const outline = page.getByRole("list", { name: "Outline" });
  const lit = async () => (await page.getByRole("group", { name: "Reading" }).locator(".lit").allTextContents()).join("");
  await outline.getByRole("listitem").filter({ hasText: "until" }).hover();
  await expect.poll(lit).toBe("b U c");
  await outline.focus();
  for (const key of ["ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  await expect.poll(lit).toBe("a → b U c");
});

test("the keyboard opens and closes the definition of each term of the first screen", async ({ app, page }) => {
  await app.open();
  await app.says("fails");
  for (const term of ["block", "pump", "changepoint"]) {
    await app.button(term, app.figure("lasso")).focus();
    await page.keyboard.press("Enter");
    await expect(app.part("definition")).toContainText(definition(term));
    await expect(app.part("definition")).toBeInViewport({ ratio: 1 });
    await page.keyboard.press("Escape");
    await expect(app.part("definition")).toBeHidden();
  }
});

test("the other terms are explained where they stand", async ({ app, page }) => {
  const places = [
    [{ mode: "trace" }, ["word"]],
    [{ mode: "trace", colors: "001011" }, ["colour", "rel"]],
    [{ mode: "automata" }, ["rel", "cp", "δ", "fork"]],
    [{ mode: "automata", subject: "colored" }, ["c(φ)"]],
    [{ mode: "compare" }, ["diamond", "letter"]],
  ] as const;
  for (const [state, terms] of places) {
    await app.open(state);
    if (state.mode === "compare") await app.button("Outline").click();
    for (const term of terms) {
      await page.locator(`button[data-term="${term}"]`).first().click();
      await expect(app.part("definition")).toContainText(definition(term));
      await app.button("Close the definition").click();
    }
  }
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 800 } });

  test("a tap opens a definition, also in the picture, and a tap elsewhere closes it", async ({ app, page }) => {
    await app.open();
    await app.button("changepoint").tap();
    await expect(app.part("definition")).toBeInViewport({ ratio: 1 });
    await page.getByRole("heading", { level: 1 }).tap();
    await expect(app.part("definition")).toBeHidden();
    await app.part("lasso").getByText("block 1").tap();
    await expect(app.part("definition")).toContainText(definition("block"));
  });
});

test("the lasso sets off its one pump and its cells, and can do without colours", async ({ app, page }) => {
  await app.open({ f: "G (req -> F{<=x} resp)", model: "fair resp\nwait {} -> wait, done\ndone {resp} -> ask\nask {req} -> wait" });
  await expect(app.verdict).toContainText("stay in wait");
  const text = app.figure("lasso").locator(".text-form");
  expect((await text.textContent())?.match(/causes the delay/g)).toHaveLength(1);
  await expect(text).toContainText(/To blame: req at position \d/);
  await app.button("Colours").click();
  await expect(text).not.toContainText("Block");
  expect((await text.textContent())?.match(/A pump/g)).toHaveLength(1);
  await expect(page).toHaveURL(/uncolored=/);
  await page.reload();
  await expect(app.button("Colours")).toHaveAttribute("aria-pressed", "false");
});

test("a path that refutes every bound comes before the coloured lasso", async ({ app }) => {
  const states: State[] = [{ model: model("unfair-server.model") }, { mode: "compare", f: "G F{<=x} a" }];
  for (const state of states) {
    await app.open(state);
    await expect(app.part("lasso").last()).toContainText("cells to blame");
    await expect(app.part("lasso").last()).not.toContainText("block");
  }
});

test("a premise that never occurs gets a note", async ({ app, page }) => {
  await app.open({ f: "G (req & resp -> F{<=x} work)" });
  await app.says("holds");
  await expect(page.locator(".note")).toContainText("the premise req ∧ resp never holds");
});

test("the verdict names no other values than the best", async ({ app }) => {
  await app.open({ f: "F{<=x} a | F{<=y} b", model: model("two-routes.model") });
  await expect(app.part("optimum")).toContainText("3 best valuations");
  await expect(app.verdict).not.toContainText("with x =");
});

test("the first screen invites to the tour, and cites the paper", async ({ app, page }) => {
  await app.open();
  await expect(page.getByRole("contentinfo")).toContainText("Faymonville and Martin Zimmermann");
  await app.button("Take the tour").click();
  await expect(app.part("lesson")).toContainText("Lesson 1");
});
