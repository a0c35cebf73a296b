import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { CROSSING, expect, FINITELY_MANY_A, fragment, model, type State, test } from "./playground";
import { read } from "./repository";

/** Each view, with something that appears once it is complete. */
const VIEWS: [State, string][] = [
  [{ lesson: "8" }, "lasso"],
  [{ f: "F{<=x} a | F{<=y} b", model: model("two-routes.model") }, "plot"],
  [{ f: "", model: `${CROSSING}TRANS !(phase = opening & approach)` }, "deadlock"],
  [{ f: "G F gate.up", model: CROSSING, simulate: "1", path: "s0.0.3.0.0,s0.0.3.0.0" }, "loop"],
  [{ mode: "automata" }, "nba"],
  [{ mode: "automata", subject: "small", printed: "1", unreduced: "1" }, "delta"],
  [{ mode: "trace", colors: "001011", cell: "0,0" }, "lemma"],
  [{ mode: "compare", g: "G F resp" }, "lasso"],
  [{ mode: "compare", f: "G F a", g: FINITELY_MANY_A, "see:editor:g": "1", "see:run:g": "witness" }, "walk"],
  [{ mode: "trace", f: "(a + b)* b^ω", alphabet: "a, b" }, "run"],
  [{ mode: "automata", f: FINITELY_MANY_A, ldl: "1", "see:step:ldl": "2" }, "stage"],
  [{ mode: "synth", inputs: "req" }, "play"],
  [{ mode: "pipeline", step: "5" }, "afa"],
  [{ mode: "exercise", f: "G a", answer: "F a", task: "Always." }, "lasso"],
  [{ mode: "author", kind: "repair" }, "trial"],
  [{ mode: "exercise", sheet: read("web/examples/first-steps.sheet"), open: "green", answer: "2" }, "lasso"],
  [{ mode: "author", sheet: read("web/examples/first-steps.sheet"), part: "print" }, "paper"],
  [{ mode: "practice", seed: "1", answer: "coin -> G brew" }, "lasso"],
];

async function serious(page: Page): Promise<string[]> {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const found = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  return found.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}

for (const [colorScheme, width] of [["light", 1280], ["dark", 390]] as const) {
  test.describe(`${colorScheme} at ${width} px`, () => {
    test.use({ colorScheme, viewport: { width, height: 800 } });

    test("each view fits the width, has text for its pictures, and passes axe", async ({ app, page }) => {
      for (const [state, last] of VIEWS) {
        await app.open(state);
        await expect(app.part(last).first()).toBeVisible();
        await app.settled();
        expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), fragment(state)).toBeLessThanOrEqual(width);
        for (const text of await page.locator("figure .text-form").allTextContents()) expect(text).not.toBe("");
        expect.soft(await serious(page), fragment(state)).toEqual([]);
      }
    });

    test("each dialog passes axe", async ({ app, page }) => {
      await app.open();
      await app.says("fails");
      for (const name of ["Examples", "Exercises", "Syntax", "Manual", "Drafts", "Share", "Export"]) {
        if (await app.button("Menu").isVisible()) await app.button("Menu").click();
        await app.button(name).first().click();
        expect.soft(await serious(page), name).toEqual([]);
        await page.keyboard.press("Escape");
        await expect(app.dialog).toBeHidden();
      }
    });
  });
}

test("the theme can be switched, and is remembered", async ({ app, page }) => {
  const background = () => page.locator("body").evaluate((body) => getComputedStyle(body).backgroundColor);
  await app.open();
  const light = await background();
  await app.button(/dark theme/).click();
  await page.reload();
  await app.says("fails");
  expect(await background()).not.toBe(light);
});

test("the keyboard alone edits a word", async ({ app, page }) => {
  const tabTo = async (role: "tab" | "button", name: string) => {
    const target = page.getByRole(role, { name, exact: true });
    await expect(target).toBeVisible();
    for (let presses = 0; presses < 40 && !(await target.evaluate((it) => it.matches(":focus"))); presses++) {
      await page.keyboard.press("Tab");
    }
  };
  await app.open({ f: "X a", word: "{} ({})^w" });
  await tabTo("tab", "Check");
  for (const key of ["ArrowRight", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  await app.says("fails");
  await tabTo("button", "a at 0");
  for (const key of ["ArrowRight", "Space"]) await page.keyboard.press(key);
  await app.says("holds");
});

test("presenting enlarges the type until Escape", async ({ app, page }) => {
  const size = () => app.formula.evaluate((field) => parseFloat(getComputedStyle(field).fontSize));
  await app.open();
  const normal = await size();
  await app.button("Present").click();
  await expect.poll(size).toBeGreaterThan(normal * 1.3);
  await page.keyboard.press("Escape");
  await expect.poll(size).toBe(normal);
});

test("the embedding code gives a compact page that leaves no draft", async ({ app, page, site }) => {
  await app.open();
  await app.button("Share").click();
  site.files.set("course.html", Buffer.from(await page.getByLabel("Embed in a course page").inputValue()));
  await page.goto(`${site.url}course.html`);
  const frame = page.frameLocator("iframe");
  await frame.getByTestId("formula").fill("G(req -> F resp)");
  await expect(frame.getByTestId("verdict")).toHaveAttribute("data-verdict", "holds");
  await expect(frame.getByRole("navigation")).toBeHidden();
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});
