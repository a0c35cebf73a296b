import { expect, model, RESPONSE, test } from "./playground";

test("the first screen shows a verdict and its coloured lasso", async ({ app }) => {
  await app.open();
  await expect(app.formula).toHaveValue(RESPONSE);
  await app.says("fails");
  await expect(app.part("formula-reading")).toContainText("⟨tt*⟩");
  await expect(app.part("lasso").locator("svg")).toBeInViewport({ ratio: 1 });
  await expect(app.part("lasso")).toContainText("busy");
});

test("the verdict follows the typing", async ({ app }) => {
  await app.open();
  await app.formula.fill("");
  await app.formula.pressSequentially("G(req -> F resp)");
  await app.says("holds");
  await app.model.fill(model("unfair-server.model"));
  await app.says("fails");
});

test("a broken formula is underlined, and the last answer stays, dimmed", async ({ app, page }) => {
  await app.open();
  await app.says("fails");
  await app.formula.fill("G(req -> & resp)");
  await expect(page.locator(".question .wrong")).toHaveText("&");
  await expect(app.formula).toHaveAttribute("aria-invalid", "true");
  await expect(app.verdict).not.toHaveAttribute("data-verdict");
  await expect(app.verdict).toHaveClass(/stale/);
  await expect(app.part("lasso")).toBeVisible();
});

test("an error in the model is shown in the model", async ({ app, page }) => {
  await app.open({ f: "G a", model: "s {a} -> s\nt {} -> nowhere" });
  await expect(page.locator(".of-model .wrong")).toHaveText("nowhere");
  await expect(app.button("Line 2")).toBeVisible();
});

test("a parameter can be set and opened again", async ({ app, page }) => {
  await app.open({ model: model("prompt-server.model") });
  await app.says("holds");
  await page.getByRole("slider", { name: "Slider for x" }).fill("2");
  await app.says("fails");
  await page.getByLabel("Value of x").fill("3");
  await app.says("holds");
  await expect(app.part("optimum")).toBeHidden();
  await app.button("any").click();
  await expect(app.part("optimum")).toContainText("3");
  await expect(app.part("lasso")).toContainText("send");
});

test("the pump slider lengthens the path", async ({ app, page }) => {
  await app.open();
  await app.says("fails");
  const columns = app.part("lasso").locator("[data-position]");
  const before = await columns.count();
  await page.getByRole("slider", { name: "Pump" }).fill("6");
  await expect.poll(() => columns.count()).toBeGreaterThan(before);
});

test("a failing point of the plot shows its counterexample, and the plot exports", async ({ app, page }) => {
  await app.open({ f: "F{<=x} a | F{<=y} b", model: model("two-routes.model") });
  await expect(app.part("plot").getByRole("button", { name: "is best" })).toHaveCount(3);
  await app.button("Export", app.part("plot")).click();
  await app.button("TikZ").click();
  await expect(page.getByLabel("TikZ source")).toHaveValue(/tikzpicture/);
  await page.keyboard.press("Escape");
  await app.button("x = 1, y = 0: fails").click();
  await expect(app.part("point")).toContainText("Fails");
  await expect(app.part("lasso")).toContainText("right");
});

test("bounded fairness gives a bound where plain fairness does not", async ({ app }) => {
  await app.open({ model: model("unfair-server.model") });
  await app.button("+ Add an assumption").click();
  await app.part("assumption").fill("G F{<=z} !work");
  await app.says("holds");
  await app.part("assumption").fill("G F !work");
  await app.says("fails");
});

test("the user's text stays text", async ({ app, page }) => {
  const name = "<img src=x onerror=alert(1)>";
  await app.open({ f: `G !"${name}"`, model: `s {"${name}"} -> s` });
  await app.says("fails");
  await expect(app.part("lasso")).toContainText("<img");
  await app.tab("Automata");
  await expect(app.part("afa")).toBeVisible();
  await expect(page.locator("img")).toHaveCount(0);
});

test("the path at a point of the plot keeps its values in Trace and in a replay", async ({ app, page }) => {
  for (const button of ["Open in Trace", "Replay"]) {
    await app.open({ f: "F{<=x} F{<=y} b", model: "s {} -> t\nt {} -> u\nu {} -> v\nv {b} -> s" });
    await app.part("plot").getByRole("button", { name: "x = 1, y = 1: fails" }).click();
    await expect(app.part("point")).toContainText("Fails");
    await app.button(button).click();
    await expect(app.verdict).toContainText("x = 1 and y = 1");
    await app.says("fails");
    await page.goto("about:blank");
  }
});
