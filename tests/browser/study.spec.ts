import { AxeBuilder } from "@axe-core/playwright";
import { expect, test } from "./playground";

test("the slider shows words whose verdict keeps changing, and each opens in Trace", async ({ app, page }) => {
  await app.open({ mode: "compare", f: "<(tt;tt;tt)*> go" });
  const ltl = app.part("ltl");
  await expect(ltl).toHaveAttribute("data-holds", "no");
  const verdicts = [];
  for (const n of [3, 4, 5, 6]) {
    await ltl.getByRole("slider").fill(String(n));
    const sentence = ltl.locator(".evidence p", { hasText: `With n = ${n},` }).first();
    verdicts.push((await sentence.innerText()).includes("satisfies"));
  }
  expect(new Set(verdicts).size).toBe(2);
  expect(verdicts[3]).toBe(verdicts[0]);

  await expect(page).toHaveURL(/&n=6/);
  await page.reload();
  await expect(ltl.getByRole("slider")).toHaveValue("6");
  await app.button("Open in Trace", ltl).click();
  await app.says(verdicts[3] ? "holds" : "fails");
});

test("a regular expression that counts need not be beyond LTL", async ({ app }) => {
  await app.open({ mode: "compare", f: "G F <(a;a)*> b" });
  await expect(app.part("ltl")).toHaveAttribute("data-holds", "yes");
  await expect(app.part("study").getByRole("slider")).toHaveCount(0);
  await expect(app.part("study")).toContainText("a recurrence property");
});

test("each property opens its reason, and the hierarchy follows the typing", async ({ app, page }) => {
  await app.open({ mode: "compare", f: "a U G b" });
  const text = app.figure("hierarchy").locator(".text-form");
  await expect(text).toContainText("persistence, such as F G a: yes");
  await expect(text).toContainText("recurrence, such as G F a: no");
  await app.button("Safety: no").click();
  await expect(app.part("reason").getByTestId("lasso")).toHaveCount(2);
  await app.button("Liveness: no").click();
  await expect(app.part("reason")).toContainText("it is too late");

  await app.formula.fill("G (a -> F b)");
  await expect(text).toContainText("recurrence, such as G F a: yes");
  await expect(app.part("reason")).toContainText("never too late");
  await page.getByTestId("second").fill("G F b");
  await app.says("weaker");
  await expect(app.part("study")).toBeHidden();
});

test("an open parameter is offered a value", async ({ app }) => {
  await app.open({ mode: "compare", f: "G (a -> F{<=k} b)" });
  await expect(app.part("study")).toContainText("Prompt-LTL");
  await app.button("Try 3").click();
  await expect(app.part("study")).toContainText("a safety property at k = 3");
});

test("what the budget was not enough for is unknown, until the search goes further", async ({ app }) => {
  await app.open({ mode: "compare", f: "G (a -> F{<=200} b)", budget: "20000" });
  await expect(app.button("Liveness: unknown")).toBeVisible();
  await expect(app.button("Safety: yes")).toBeVisible();
  await app.button("Search further").click();
  await expect(app.button("Liveness: no")).toBeVisible();
});

test("a law is proved for all values", async ({ app }) => {
  await app.open({ mode: "compare", f: "X (a U{<=x} b)", g: "X (a U b) & F{<=x} X b" });
  await app.says("equivalent");
  await expect(app.verdict).toContainText("at every value of x");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 800 } });

  test("the study fits the width, keeps names as text, and passes axe", async ({ app, page }) => {
    await app.open({ mode: "compare", f: 'G F (b & X <(!b; !b)*> (b & "<img src=x>"))' });
    await app.button("Persistence: no").click();
    await app.settled();
    await expect(app.part("ltl")).toContainText("<img src=x>");
    await expect(page.locator("img")).toHaveCount(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
    const { violations } = await new AxeBuilder({ page }).include("[data-testid=study]").analyze();
    expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);
  });
});
