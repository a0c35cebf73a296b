import type { Locator } from "@playwright/test";
import { expect, FINITELY_MANY_A, type Playground, test } from "./playground";

const AGAINST_A_FORMULA = { mode: "compare", f: "G F a", alphabet: "a, b" };
/** It lacks the loop that reads `a` in `q1`. */
const FLAWED = "automaton\ninit q0\naccept q1\nq0 -> q0 on b\nq0 -> q1 on a\nq1 -> q0 on b\n";
const CO_BUCHI = 'HOA: v1\nStates: 1\nStart: 0\nAP: 1 "a"\nAcceptance: 1 Fin(0)\n--BODY--\nState: 0\n[0] 0 {0}\n[!0] 0\n--END--\n';

function state(app: Playground, name: string): Locator {
  return app.part("second-drawing").locator(".viewport [data-state]", { hasText: name });
}

function letter(app: Playground, to: string, name: string): Locator {
  return app.button(name, app.page.getByRole("group", { name: `Edge to ${to}` }));
}

/** The way of a stroke from one state to another, which is out and back for a loop. */
async function way(app: Playground, from: string, to: string) {
  await app.settled();
  await app.part("second-drawing").locator(".viewport").scrollIntoViewIfNeeded();
  const [start, end] = await Promise.all(
    [from, to].map((name) =>
      state(app, name).locator("text").evaluate((text) => {
        const { x, y, width, height } = text.getBoundingClientRect();
        return { x: x + width / 2, y: y + height / 2 };
      }),
    ),
  );
  return [start, { x: (start.x + end.x) / 2, y: start.y + 60 }, end];
}

test("an automaton is drawn with the mouse, and the verdict stays in view and in place", async ({ app, page }) => {
  const stroke = async (from: string, to: string, guard: string) => {
    const [start, ...rest] = await way(app, from, to);
    await page.mouse.move(start.x, start.y);
    await page.mouse.down();
    for (const { x, y } of rest) await page.mouse.move(x, y, { steps: 3 });
    await page.mouse.up();
    await expect(page.getByLabel(`Guard to ${to}`)).toBeFocused();
    await page.keyboard.type(`${guard}\n`);
    await expect(app.part("second")).toHaveValue(new RegExp(`${from} +-> ${to} +on ${guard}`));
  };
  await app.open({ mode: "compare", f: "F G a" });
  await app.button("Draw an automaton").click();
  await app.button("Add a state").click();
  await expect(state(app, "q1")).toBeVisible();
  await app.says("weaker");
  const place = (await app.verdict.boundingBox())?.y;
  await app.button("Accepting").click();
  await stroke("q0", "q1", "a");
  await stroke("q1", "q1", "a");
  await app.says("weaker");
  await stroke("q0", "q0", "tt");
  await app.says("equivalent");
  expect((await app.verdict.boundingBox())?.y).toBe(place);
  for (const part of [app.verdict, state(app, "q0"), app.button("Accepting")]) await expect(part).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole("group", { name: "State", exact: true }).getByRole("button")).toHaveText(["q0", "q1"]);
  await app.button("Undo").click();
  await app.says("weaker");

  await app.settled();
  await app.part("second-drawing").locator("[data-from=q1] text").click();
  await expect(page.getByLabel("Guard to q1")).toBeFocused();
  await page.keyboard.type("a &\n");
  await expect(page.locator(".refusal")).toBeVisible();
  await page.getByLabel("Guard to q1").fill("");
  await page.keyboard.press("Enter");
  await expect(app.part("second")).not.toHaveValue(/q1 +-> q1/);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

  test("an automaton is drawn with a finger, and the page fits the width", async ({ app, page }) => {
    const session = await page.context().newCDPSession(page);
    const stroke = async (from: string, to: string) => {
      const [start, ...rest] = await way(app, from, to);
      await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [start] });
      for (const point of rest) await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [point] });
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
      await expect(app.part("second")).toHaveValue(new RegExp(`${from} +-> ${to}`));
      await expect(page.locator(".edge.pointed")).toContainText(to);
    };
    await app.open({ ...AGAINST_A_FORMULA, f: "a & X G b" });
    await app.button("Draw an automaton").tap();
    await app.button("Add a state").tap();
    await expect(state(app, "q1")).toBeVisible();
    await app.button("Accepting").tap();
    await stroke("q0", "q1");
    await stroke("q1", "q1");
    await app.says("incomparable");
    await letter(app, "q1", "b").tap();
    await letter(app, "q1", "a").tap();
    await app.says("equivalent");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
  });
});

test("an automaton is drawn with the keyboard alone", async ({ app, page }) => {
  const press = async (target: Locator) => {
    await expect(target).toBeVisible();
    await app.settled();
    for (let presses = 0; presses < 120 && !(await target.evaluate((it) => it.matches(":focus"))); presses++) {
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("Enter");
  };
  await app.open(AGAINST_A_FORMULA);
  await press(app.button("Draw an automaton"));
  await press(app.button("Add a state"));
  await expect(state(app, "q1")).toBeVisible();
  await press(app.button("Accepting"));
  for (const from of ["q1", "q0"]) {
    await press(app.button(from, page.getByRole("group", { name: "State", exact: true })));
    await press(letter(app, "q0", "b"));
    await press(letter(app, "q1", "a"));
  }
  await app.says("equivalent");
});

test("the word that tells two apart is run on the drawing, and a reload keeps the step", async ({ app, page }) => {
  await app.open({ ...AGAINST_A_FORMULA, g: FLAWED, "see:editor:g": "1" });
  await app.says("weaker");
  await expect(app.part("separating")).toHaveText("(a)^ω is a shortest such word.");
  await app.button("Run it on the drawing").click();
  await expect(app.button("Next letter")).toBeFocused();
  await expect(state(app, "q0")).toHaveClass(/marked/);
  await page.keyboard.press("Enter");
  await expect(state(app, "q1")).toHaveClass(/marked/);
  await expect(app.part("second-drawing").locator(".marked[data-from]")).toHaveCount(1);
  await page.keyboard.press("Enter");
  await expect(state(app, "q1")).toHaveClass(/dead/);
  await page.getByText("All runs on this word").click();
  await expect(page).toHaveURL(/run-g/);

  await page.reload();
  await expect(state(app, "q1")).toHaveClass(/dead/);
  await expect(app.part("run")).toBeVisible();
  await state(app, "q1").click();
  await letter(app, "q1", "a").click();
  await app.says("equivalent");
  await expect(page.locator(".dead, .walk")).toHaveCount(0);
  await page.goBack();
  await app.says("weaker");
  await expect(state(app, "q1")).toHaveClass(/dead/);
});

test("a word is run on an expression, and taken to Trace with the second automaton's letters", async ({ app }) => {
  await app.open({ mode: "compare", f: "a* b^ω", g: FINITELY_MANY_A });
  await app.says("stronger");
  await app.button("Run it on the first").click();
  await expect(app.part("walk")).toBeVisible();
  await app.button("Open in Trace").click();
  await app.says("fails");
  await expect(app.part("alphabet")).toHaveValue("a, b");
});

test("drawing keeps the formula that stood in its place, and a swap keeps the editor open", async ({ app }) => {
  await app.open({ ...AGAINST_A_FORMULA, g: "F G b" });
  await app.button("Draw an automaton").click();
  await expect(app.part("own")).toContainText("F G b");
  await app.button("⇅ Swap the two").click();
  await expect(app.button("Add a state", app.part("formula-drawing"))).toBeVisible();
  await app.says("stronger");
  await app.button("⇅ Swap the two").click();
  await app.button("Put it back").click();
  await expect(app.part("second")).toHaveValue("F G b");
});

test("an automaton is typed line by line, and an error keeps its last picture", async ({ app, page }) => {
  await app.open({ mode: "compare", f: "G a" });
  await app.part("second").focus();
  await page.keyboard.type("automaton\ninit q0\naccept q0\nq0 -> q0 on a");
  await app.says("equivalent");
  await expect(page.getByLabel("Second automaton")).toBeFocused();
  await expect(app.part("second-reading")).toContainText("Büchi automaton");
  await page.keyboard.type(" & )");
  await expect(page.locator(".message.error")).toContainText("Line 4");
  await expect(app.part("second-drawing")).toHaveClass(/stale/);
  await expect(state(app, "q0")).toBeVisible();
});

test("HOA is pasted or dropped whole", async ({ app, page }) => {
  await app.open({ mode: "compare", f: "F G !a" });
  await app.part("second").focus();
  await page.keyboard.insertText(CO_BUCHI);
  await app.says("equivalent");
  await expect(app.part("automaton")).toBeVisible();
  await expect(app.button("Edit in the picture")).toBeHidden();
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "rarely.hoa"));
    return transfer;
  }, CO_BUCHI);
  await app.formula.dispatchEvent("drop", { dataTransfer });
  await expect(app.formula).toHaveValue(CO_BUCHI);
  await app.says("equivalent");
});

test("an alphabet changes the verdict and the words, in the views that use it", async ({ app, page }) => {
  await app.open({ mode: "compare", f: "F G (!a & !b)", g: "F G c" });
  await app.says("incomparable");
  await app.button("Alphabet…").click();
  await expect(app.part("alphabet")).toBeFocused();
  await page.keyboard.type("a, b, c");
  await app.says("equivalent");
  await app.tab("Trace");
  await expect(app.part("word")).toHaveValue("a (b a)^ω");
  await app.says("fails");
  await app.button("c at 1").click();
  await expect(app.part("word")).toHaveValue("a (c a)^ω");
  await app.settled();
  await app.button("c at 2").click();
  await app.says("holds");
  await app.tab("Check");
  await expect(page.locator(".alphabet")).toContainText("does not apply");
  await app.choose("Examples", "For ever, or again and again");
  await expect(app.button("Alphabet…")).toBeVisible();
});

for (const [kind, f] of Object.entries({ automaton: FINITELY_MANY_A, expression: "(a + b)* b^ω" })) {
  test(`each view answers for an ${kind}, or says why not`, async ({ app, page }) => {
    await app.open({ mode: "automata", f, alphabet: "a, b" });
    await expect(app.part("nba")).toBeVisible();
    await expect(app.part("dpa")).toBeVisible();
    await app.button("Run a word").click();
    await expect(app.part("run")).toBeVisible();
    await app.tab("Trace");
    await app.says("fails");
    await expect(app.part("walk")).toBeVisible();
    await app.tab("Compare");
    await expect(app.part("ltl")).toHaveAttribute("data-holds", "yes");
    await app.settled();
    await expect(page.getByRole("main")).not.toContainText(/the formula/i);
    for (const tab of ["Check", "Synthesize", "Pipeline"]) {
      await app.tab(tab);
      await expect(page.locator(".message.error")).toBeVisible();
      await expect(app.part("progress")).toHaveCount(0);
    }
  });
}

test("Theorem 1 is stepped through, to a formula with the same words", async ({ app, page }) => {
  await app.open({ mode: "automata", f: FINITELY_MANY_A });
  await app.button("Back to LDL").click();
  await expect(app.part("dpa")).toBeVisible();
  await app.button("Next step").click();
  const [steps, states] = [app.part("eliminated").first(), app.part("elimination").first().locator("[data-state]")];
  await expect(steps).toContainText("0 of");
  await app.settled();
  const before = await states.count();
  await app.button("Next state", steps).click();
  await expect(states).toHaveCount(before - 1);
  await expect(page).toHaveURL(/see:stage/);
  await page.reload();
  await expect(steps).toContainText("1 of");
  await page.getByRole("list", { name: "Steps" }).getByRole("button").last().click();
  const formula = await page.getByLabel("The formula as text").inputValue();
  await app.button("Compare with it").click();
  await expect(app.part("second")).toHaveValue(formula);
  await app.says("equivalent");
});

test("Theorem 1 asks for values, and offers a long formula as a file", async ({ app, page }) => {
  await app.open({ mode: "automata", f: "G (a -> X b) & G F{<=x} c", ldl: "1", "see:step:ldl": "99" });
  await app.button("Try 3").click();
  const file = await app.download(app.button("Download the formula"));
  const size = file.bytes.toString().trim().length;
  expect(size).toBeGreaterThan(600);
  await expect(app.part("long-formula")).toContainText(`${size.toLocaleString("en")} characters`);
  await expect(page.getByLabel("The formula as text")).toBeHidden();
});

test("each new state is in view, and a guard that is still being typed outlasts a reload", async ({ app, page }) => {
  await app.open({ mode: "compare", f: "G F a" });
  await app.button("Draw an automaton").click();
  await expect(app.button("Add a state")).toBeFocused();
  for (let number = 1; number < 14; number++) {
    await app.button("Add a state").click();
    await expect(state(app, `q${number}`).last()).toBeInViewport({ ratio: 0.9 });
  }
  await page.getByLabel("Guard to q0").fill("a & !b");
  await page.reload();
  await expect(app.part("second")).toHaveValue(/q13 -> q0 on a & !b/);
});

test("a word opens in Trace over its own alphabet, and the user's can be put back", async ({ app, page }) => {
  await app.open({ mode: "check", f: "G a", model: "s {} -> s", alphabet: "a, b" });
  await app.button("Open in Trace").first().click();
  await app.says("fails");
  await expect(app.part("own")).toContainText("Your own alphabet is kept: a, b");
  await app.button("Put it back").click();
  await expect(page.getByTestId("alphabet")).toHaveValue("a, b");
});
