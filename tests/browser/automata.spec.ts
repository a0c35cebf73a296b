import { expect, test } from "./playground";

const AUTOMATA = { mode: "automata", f: "[tt*](req -> <(tt;tt)*> resp)" };

test("there is an ε-NFA for each regex, an alternating automaton with δ, and a Büchi automaton", async ({ app }) => {
  await app.open(AUTOMATA);
  await expect(app.part("nfa").locator("svg")).toHaveCount(2);
  await expect(app.part("afa")).toContainText("resp");
  await expect(app.part("delta")).toContainText("resp");
  await expect(app.part("nba")).toContainText("resp");
});

test("with an open parameter the user picks what is translated", async ({ app }) => {
  await app.open({ mode: "automata" });
  const tables = new Set<string>();
  for (const subject of [/^c\(φ\)/, /^¬rel\(φ\)/, /^φ at/]) {
    await app.button(subject).click();
    await app.settled();
    tables.add(await app.part("delta").innerText());
  }
  expect(tables.size).toBe(3);
});

test("the tab opens on the formula itself, and a link without a subject on ¬rel(φ)", async ({ app, page }) => {
  await app.open({ f: "G (a -> F{<=x} b)" });
  await app.tab("Automata");
  await expect(app.button("φ at x = 3")).toHaveAttribute("aria-pressed", "true");
  await expect(page.locator("figure").first()).toContainText("Alternating automaton for G");
  await app.button(/^¬rel/).click();
  await app.tab("Trace");
  await app.tab("Automata");
  await expect(app.button(/^¬rel/)).toHaveAttribute("aria-pressed", "true");

  await app.open({ mode: "automata", f: "F{<=x} c" });
  await expect(app.figure("afa")).toContainText("¬rel(φ)");
  await expect(page.locator("figure", { hasText: "at most once" }).locator("[data-state]")).toHaveCount(6);
});

test("the word that is run is one over the formula's propositions, unless a link brought it", async ({ app }) => {
  await app.open({ mode: "automata", f: "G (up -> F down)" });
  await app.button("Run a word").click();
  await expect(app.part("word")).toHaveValue(/up.*down|down.*up/);

  await app.open({ mode: "automata", f: "left U right", run: "1", word: "({z})^w" });
  await expect(app.button(/^Try /)).toBeVisible();
  await expect(app.part("word")).toHaveValue("({z})^w");
  await app.button(/^Try /).click();
  await expect(app.part("word")).toHaveValue(/left.*right/);
});

test("as in the paper, a state shows its δ and a term lights its ε-path and its test", async ({ app, page }) => {
  await app.open({ mode: "automata", f: "<(a; b + c?; d)*> e" });
  await app.button("As in the paper").click();
  await expect(app.part("afa").locator("[data-state]")).toHaveCount(10);
  await app.part("afa").locator("[data-state]", { hasText: "6₃" }).click();
  await expect(app.part("delta")).toContainText("δ(6₃) = (a ∧ 4₃) ∨ (δ(0₁) ∧ d ∧ 12₃) ∨ δ(0₂)");

  const nfa = page.locator(".printed").getByTestId("nfa");
  await expect(nfa).toBeVisible();
  await app.button(/d ∧ 12₃/).hover();
  await expect(app.part("delta")).toContainText("6 → 7 → 14 → 1 → 8");
  await expect(nfa.locator("[data-state].marked")).toHaveCount(9);
  await expect(nfa.locator("[data-from].marked")).toHaveCount(8);
  await expect(app.part("afa").locator(".marked")).toContainText([/12₃|0₁/, /12₃|0₁/]);
  await app.button("δ(0₂)").focus();
  await expect(nfa.locator('[data-state="15"]')).toHaveClass(/marked/);
  await expect(nfa.locator('[data-from="9"].marked')).toHaveCount(0);
});

test("as in the paper, the automaton is built one subformula at a time", async ({ app }) => {
  await app.open({ mode: "automata", f: "a & [b] c", printed: "1" });
  await app.button("Build it step by step", app.figure("afa")).click();
  for (const [step, states] of [3, 6, 8].entries()) {
    await expect(app.figure("afa")).toContainText(`Subformula ${step + 1} of 4`);
    await expect(app.figure("afa").locator("figcaption")).toContainText(`A${"₁₂₃"[step]} for`);
    await expect(app.part("afa").locator("[data-state]")).toHaveCount(states);
    await app.button("Next subformula").click();
  }
});

test("the unreduced Büchi automaton is one click away, and has its two sets", async ({ app }) => {
  await app.open({ mode: "automata", f: "G F a | G F b" });
  await expect(app.part("nba").locator("[data-state]")).toHaveCount(2);
  await app.button("Unreduced").click();
  await expect(app.part("nba").locator("[data-state]")).toHaveCount(5);
  await expect(app.part("nba")).toContainText("{G F a, F a}, {F a}");
});

test("the Thompson construction can be stepped", async ({ app }) => {
  await app.open({ mode: "automata", f: "<(a; b)*> c" });
  await app.button("Build it step by step").click();
  await expect(app.figure("nfa")).toContainText("Operator 1 of 4");
  await expect(app.part("nfa").locator("[data-state]")).toHaveCount(2);
  await app.button("Next operator").click();
  await expect(app.part("nfa").locator("[data-state]")).toHaveCount(4);
});

test("a word steps through the ε-NFA, and its run is a DAG", async ({ app }) => {
  await app.open({ mode: "automata", f: "<a; b> c", word: "{a} {b} ({c})^w" });
  await app.button("Run a word").click();
  await expect(app.part("run").locator("svg")).toBeVisible();
  const active = app.part("nfa").locator(".marked").first();
  const first = await active.getAttribute("data-state");
  await app.button("Next letter").click();
  await expect(app.part("walk")).toContainText("1 letter read");
  await expect(active).not.toHaveAttribute("data-state", first ?? "");
});

test("pointing at one thing lights it everywhere", async ({ app, page }) => {
  await app.open(AUTOMATA);
  await expect(app.part("delta")).toBeVisible();
  await app.part("formula-reading").getByText(";").hover();
  await expect(app.part("nfa").locator(".lit").first()).toBeAttached();
  await app.part("delta").locator("tbody td").first().hover();
  await expect(app.part("afa").locator(".lit").first()).toBeAttached();
  await expect(app.part("formula-reading").locator(".lit").first()).toBeAttached();
  await page.getByRole("heading", { level: 1 }).hover();
  await expect(page.locator(".lit")).toHaveCount(0);
});

test("a column of the lasso lights the model's state, by pointer or by keyboard", async ({ app }) => {
  await app.open();
  const lit = app.page.locator(".figure.model .lit");
  await app.part("lasso").locator("[data-position]", { hasText: "busy" }).first().hover();
  await expect(lit).toContainText(["busy"]);
  await app.part("lasso").focus();
  await app.page.keyboard.press("ArrowRight");
  await expect(lit).toContainText(["idle"]);
});

test("a picture zooms, pans and fits", async ({ app, page }) => {
  await app.open(AUTOMATA);
  const [figure, viewport] = [app.figure("nba"), app.part("nba")];
  const overflow = () => viewport.evaluate((box) => box.scrollWidth - box.clientWidth);
  for (let click = 0; click < 8; click++) await app.button("Zoom in", figure).click();
  expect(await overflow()).toBeGreaterThan(0);

  const before = await viewport.evaluate((box) => box.scrollLeft);
  await viewport.hover({ position: { x: 100, y: 50 } });
  await page.mouse.down();
  await viewport.hover({ position: { x: 160, y: 50 } });
  await page.mouse.up();
  expect(await viewport.evaluate((box) => box.scrollLeft)).toBeLessThan(before);

  await app.button("Fit", figure).click();
  expect(await overflow()).toBe(0);
});

test("a large graph shows a neighbourhood that can be expanded", async ({ app, page }) => {
  const ring = Array.from({ length: 200 }, (_, n) => `s${n} {a} -> s${(n + 1) % 200}`).join("\n");
  await app.open({ f: "G a", model: ring });
  await app.says("holds");
  const graph = page.locator(".figure.model");
  await expect(graph).toContainText("200 states");
  await expect(graph.getByText("Table of edges")).toBeVisible();
  const stub = graph.locator("[data-expand]").first();
  const frontier = await stub.getAttribute("data-expand");
  await stub.press("Enter");
  await expect(graph.locator(`[data-expand="${frontier}"]`)).toHaveCount(0);
});

test("the export of a step has what is lit and what is built", async ({ app, page }) => {
  await app.open({ mode: "automata", f: "<a;b> c", run: "1", word: "({a})^w" });
  await app.button("Next letter").click();
  await app.button("Export", app.figure("nfa")).click();
  await app.button("Text").click();
  await expect(page.getByLabel("Text source")).toHaveValue(/State 2, highlighted.*State 3, highlighted/s);
  await page.keyboard.press("Escape");
  await app.button("The automata").click();
  await app.button("Build it step by step").first().click();
  await expect(app.figure("nfa").locator(".text-form")).toContainText("2 states and 1 edge");
  await app.button("Export", app.figure("nfa")).click();
  await app.button("HOA").click();
  await expect(page.getByLabel("HOA source")).toHaveValue(/Step 1 of 3.*States: 2/s);
});

test("an automaton exports in every format", async ({ app }) => {
  await app.open(AUTOMATA);
  await app.button("Export", app.figure("nba")).click();
  const signs = { SVG: "<svg", PNG: "PNG", TikZ: "\\begin{tikzpicture}", DOT: "digraph", HOA: "HOA: v1", Text: "resp" };
  for (const [format, sign] of Object.entries(signs)) {
    await app.button(format, app.dialog).click();
    const file = await app.download(app.button(`Download ${format}`));
    expect(file.bytes.toString(), file.name).toContain(sign);
  }
});

test("each step of the pipeline has its size, its explanation and its result", async ({ app, page }) => {
  await app.open({ mode: "pipeline" });
  const steps = page.getByRole("list", { name: "Steps" }).getByRole("button");
  await expect(steps).toHaveCount(8);
  for (const step of await steps.all()) {
    await step.click();
    await expect(step.locator("small")).not.toBeEmpty();
    await expect(app.part("stage").locator(".explanation")).toContainText(/\. .*\./);
    await expect(app.part("stage").locator(".display, svg").first()).toBeVisible();
  }
  await expect(app.part("lasso")).toBeVisible();
});
