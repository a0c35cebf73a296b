import { writeFileSync } from "node:fs";
import { expect, model, test } from "./playground";

test("operators are coloured, and the brackets at the caret are paired", async ({ app, page }) => {
  await app.open({ f: "G (req -> F resp)" });
  await expect(page.locator(".question .temporal")).toHaveText(["G", "F"]);
  await app.formula.press("End");
  await expect(page.locator(".paired")).toHaveText(["(", ")"]);
});

test("the palette and a fix change the formula, and Undo takes each back", async ({ app }) => {
  await app.open({ f: "req -> Fresp", model: "s {req, resp} -> s" });
  await app.button(/^Change to F resp/).first().click();
  await expect(app.formula).toHaveValue("req -> F resp");
  await app.formula.selectText();
  await app.button("G Always").click();
  await expect(app.formula).toHaveValue("G (req -> F resp)");
  await app.formula.press("Control+z");
  await app.formula.press("Control+z");
  await expect(app.formula).toHaveValue("req -> Fresp");
  await app.formula.press("Control+Shift+z");
  await expect(app.formula).toHaveValue("req -> F resp");
});

test("a model is edited in its picture, and the text keeps its comments", async ({ app, page }) => {
  await app.open({ f: "G a", model: "# my model\nfirst {a} -> first # stays\nother {} -> other\n" });
  await app.says("holds");
  await app.button("Edit in the picture").click();
  const state = (name: string) => page.locator(".figure.model [data-state]", { hasText: name });
  await state("first").dragTo(state("other"));
  await app.says("fails");
  await state("other").click();
  await app.button("a", page.getByRole("group", { name: "True here" })).click();
  await app.says("holds");
  await expect(app.model).toHaveValue(/^# my model\nfirst {a} -> first, other +# stays\nother {a} -> other\n$/);
  await app.button("Add a state").click();
  await expect(page.locator(".figure.model [data-state]")).toHaveCount(3);
  await app.button("Undo").click();
  await expect(page.locator(".figure.model [data-state]")).toHaveCount(2);
  await state("other").click();
  await page.getByLabel("Name of the state").fill("second");
  await page.keyboard.press("Enter");
  await expect(app.model).toHaveValue(/first, second +# stays\nsecond {a} -> second\n$/);
});

test("a file opens in the encoding that it was saved in, and downloads again", async ({ app, page }) => {
  const text = "# Grüße\ns {req, resp} -> s\n";
  const saved = text.replaceAll("\n", "\r\n");
  await app.open();
  for (const buffer of [Buffer.from(`\ufeff${saved}`, "utf16le"), Buffer.from(saved, "latin1"), Buffer.from(`\ufeff${saved}`)]) {
    await app.model.fill("");
    await page.locator("[type=file]").setInputFiles({ name: "model.txt", mimeType: "text/plain", buffer });
    await expect(app.model).toHaveValue(text);
    await app.says("holds");
  }
  expect((await app.download(app.button("Download"))).bytes.toString()).toBe(text);
});

test("a dropped SMV file has its own specifications checked", async ({ app, page }) => {
  const smv = "MODULE main\nVAR b : boolean;\nASSIGN next(b) := !b;\nLTLSPEC G F b\nLTLSPEC G b\n";
  await app.open();
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "blink.smv"));
    return transfer;
  }, smv);
  await app.model.dispatchEvent("drop", { dataTransfer });
  await expect(app.part("result")).toContainText(["Holds", "Fails"]);
  await app.button("Open in Trace").click();
  await expect(app.formula).toHaveValue("G b");
});

test("a large file is checked, and one past the limit is refused", async ({ app, page }, info) => {
  const open = (text: string) => {
    writeFileSync(info.outputPath("big.txt"), text);
    return page.locator("[type=file]").setInputFiles(info.outputPath("big.txt"));
  };
  await app.open();
  await open("#".repeat(21 << 20));
  await expect(app.part("notice")).toContainText("20 MB");
  await expect(app.model).toHaveValue(model("server.model"));

  const states = 60_000;
  await open(Array.from({ length: states }, (_, n) => `s${n} {req, resp} -> s${(n + 1) % states}`).join("\n"));
  await app.says("holds");
  await expect(app.part("notice")).toContainText("too large for a link");
});

test("a field shows the state, whatever the user does while the page pauses after a slow render", async ({ app, page }) => {
  // Each render seems slow, so Yew puts off what follows it, and each such pause lasts until the test ends it.
  await page.addInitScript(() => {
    const [now, later] = [Date.now, setTimeout];
    const paused: (() => void)[] = [];
    let skipped = 0;
    Date.now = () => now() + (skipped += 20);
    const pause = (run: () => void, delay?: number) => (delay === 0 ? paused.push(run) : later(run, delay));
    Object.assign(globalThis, { setTimeout: pause, resume: () => paused.splice(0).map((run) => run()).length });
  });
  const catchUp = () => page.evaluate("for (let pauses = 0; pauses < 1000 && resume(); pauses++);");
  await app.open({ f: "G a" });
  await expect(app.formula).toHaveValue("G a");
  await app.formula.press("End");
  for (const key of " & F b") {
    await page.keyboard.type(key);
    await page.evaluate("resume()");
  }
  await catchUp();
  await expect(app.formula).toHaveValue("G a & F b");

  // The pause after this click lasts while a text is typed and taken back.
  await app.tab("Trace");
  await app.formula.fill("F c");
  await page.keyboard.press("Control+z");
  await catchUp();
  await expect(app.formula).toHaveValue("G a & F b");
});
