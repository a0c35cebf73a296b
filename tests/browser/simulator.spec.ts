// Stepping through a model by hand.

import { CROSSING, expect, type Playground, test } from "./playground";

/** Far too many states to explore, let alone to draw. */
const HUGE = `MODULE main
IVAR command : {hold, load, clear};
VAR data : 0..1000000; register : 0..1000000; flags : array 0..5 of boolean;
ASSIGN init(register) := 0;
next(register) := case command = load : data; command = clear : 0; TRUE : register; esac;`;

function moves(app: Playground) {
  return app.page.getByRole("group", { name: "Next steps" }).getByRole("button");
}

/** Takes a step, and waits for the next ones. */
async function take(app: Playground, text: string | RegExp, position: number) {
  await moves(app).filter({ hasText: text }).first().click();
  await expect(app.button(`Position ${position}`)).toHaveAttribute("aria-current", "step");
}

function row(app: Playground, name: string) {
  return app.part("simulator").getByRole("row").filter({ has: app.page.getByRole("rowheader", { name, exact: true }) }).getByRole("cell");
}

test("a path is chosen, taken back, closed to a loop and opened in Trace", async ({ app, page }) => {
  await app.open({ f: "G(req -> F resp)" });
  await app.button("Step through").click();
  for (const [position, state] of ["idle", "wait", "busy", "done"].entries()) await take(app, state, position);
  await expect(app.part("graph").locator(".marked")).toContainText("done");
  await app.button("Previous step").click();
  await expect(moves(app)).toContainText([/busy.*back to 2/, /done.*on the path/]);
  await take(app, "busy", 3);
  await page.reload();
  await expect(row(app, "state")).toHaveText(["idle", "wait", "busy", "busy"]);
  await app.button("Open in Trace", app.part("loop")).click();
  await expect(app.part("word")).toHaveValue("{} {req} ({work})^w");
  await app.says("fails");
});

test("a counterexample is replayed to its loop, and can be left at any step", async ({ app, page }) => {
  await app.open({ f: "", model: CROSSING });
  await app.button("Replay", app.part("result").last()).click();
  await expect(app.formula).toHaveValue("G F gate.up");
  const positions = app.part("simulator").getByRole("columnheader").getByRole("button");
  await take(app, "on the path", 1);
  await expect(row(app, "phase").first()).toHaveText("open");
  const length = await positions.count();
  await positions.last().click();
  await app.button("Open in Trace", app.part("loop")).click();
  await app.says("fails");
  await page.goBack();

  await app.button("Position 0").click();
  await take(app, "Nothing changes", 1);
  await expect(positions).toHaveCount(2);
  await page.keyboard.press("Control+z");
  await expect(positions).toHaveCount(length);
});

test("inputs and values are chosen in a model that is too large to draw", async ({ app, page }) => {
  const choose = (name: string, value: string) => app.button(value, page.getByRole("group", { name, exact: true })).click();
  await app.open({ f: "", model: HUGE, simulate: "1", budget: "100000" });
  await page.getByLabel("Value of data").fill("777777");
  await page.keyboard.press("Enter");
  await expect(moves(app).first()).toContainText("data = 777777");
  await expect(page.getByLabel("Value of data")).toBeFocused();
  await take(app, "data = 777777", 0);
  await choose("command", "load");
  await expect(moves(app).filter({ hasText: "hold" })).toHaveCount(0);
  await take(app, "register → 777777", 1);
  await expect(row(app, "register").locator("strong")).toHaveText("777777");
  await expect(row(app, "command")).toHaveText(["load", ""]);
  await expect(page.getByText("too many states to draw")).toBeVisible();
});

test("the keyboard keeps its place, and an edit cuts the path where the model no longer has it", async ({ app, page }) => {
  await app.open({ f: "G a", model: "s {a} -> t, u\nt {} -> t\nu {} -> s", simulate: "1", path: "s" });
  await moves(app).last().press("Enter");
  await expect(row(app, "state")).toHaveText(["s", "u"]);
  await expect(moves(app)).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(row(app, "state")).toHaveText(["s", "u", "s"]);
  await app.model.fill("s {a} -> t, u\nt {} -> t\nu {} -> t");
  await expect(row(app, "state")).toHaveText(["s", "u"]);
});
