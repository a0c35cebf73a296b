import { expect, test } from "./playground";

const ECHO = { mode: "synth", f: "G(in <-> out)", inputs: "in" };

test("the verdict follows who sets what, and who moves first", async ({ app, page }) => {
  await app.open(ECHO);
  await app.says("realizable");
  await app.button("Controller (Moore)").click();
  await app.says("unrealizable");
  await app.button("output", page.getByRole("group", { name: "Who sets in" })).click();
  await app.says("realizable");
});

test("the controller answers the user's inputs", async ({ app }) => {
  await app.open(ECHO);
  const play = app.part("play");
  await expect(play).toContainText("you are the environment");
  await app.button("Play round 0").click();
  await app.button("in", play).click();
  await app.button("Play round 1").click();
  await expect(play.locator("[data-position]")).toHaveCount(2);
  await expect(play.locator(".text-form")).toContainText(/1.*in.*out/);
  await app.button("Take back").click();
  await expect(play.locator("[data-position]")).toHaveCount(1);
});

test("the counter-strategy beats the user's outputs", async ({ app }) => {
  await app.open({ ...ECHO, moore: "1" });
  await expect(app.part("play")).toContainText("you are the controller");
  await app.button("Play round 0").click();
  await expect(app.part("play").locator(".text-form")).toContainText(/0.*\bin\b/);
});

test("an arbiter has its best bound, its game, its exports, and checks as a model", async ({ app, page }) => {
  await app.open();
  await app.choose("Examples", "An arbiter for three");
  await expect(app.part("optimum")).toContainText("2");
  await app.button("Export", app.figure("machine")).click();
  await app.button("AIGER").click();
  await expect(app.dialog.getByRole("textbox")).toHaveValue(/^aag /);
  await page.keyboard.press("Escape");
  await app.button("Open as a model in Check").click();
  await app.says("holds");
  await expect(app.part("optimum")).toContainText("2");

  await app.open(ECHO);
  await page.getByText("The parity automaton and the game").click();
  await expect(app.part("dpa")).toBeVisible();
  await expect(app.part("game")).toBeVisible();
});

test("a link may list its inputs with spaces", async ({ app }) => {
  await app.open({ mode: "synth", f: "G(r1 & r2)", inputs: "r1 r2" });
  await app.says("unrealizable");
});

test("the plot of two bounds is true at its far corner, and exports", async ({ app, page }) => {
  await app.open({ mode: "synth", f: "G(r -> F{<=x} g) & G(g -> X G{<=y} !g)", inputs: "r" });
  await expect(app.part("optimum")).toContainText("made least first");
  await expect(app.part("plot").getByRole("button", { name: "x = 4, y = 3: holds" })).toBeVisible();
  await app.button("Export", app.part("plot")).click();
  await app.button("Text").click();
  await expect(page.getByLabel("Text source")).toHaveValue(/With y = 3 it holds for x = 4\./);
});
