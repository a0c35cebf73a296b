import { writeFileSync } from "node:fs";
import type { Locator } from "@playwright/test";
import { expect, model, type Playground, type State, test } from "./playground";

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

const RING = "one {a} -> two\ntwo {a} -> three\nthree {a} -> one\n";

type Point = { x: number; y: number };

async function middle(element: Locator): Promise<Point> {
  let box = null as Awaited<ReturnType<Locator["boundingBox"]>>;
  // An answer may replace the picture while it is measured.
  await expect.poll(async () => (box = await element.boundingBox())).not.toBeNull();
  return box ? { x: box.x + box.width / 2, y: box.y + box.height / 2 } : { x: 0, y: 0 };
}

/** The editor in the picture of a model, worked by a mouse or a finger. */
async function editor(app: Playground, pointer: "mouse" | "finger", start: State) {
  const { page } = app;
  const session = await page.context().newCDPSession(page);
  const touch = (type: "touchStart" | "touchMove" | "touchEnd", ...touchPoints: Point[]) =>
    session.send("Input.dispatchTouchEvent", { type, touchPoints });
  const isMouse = pointer === "mouse";
  const down = (at: Point) => (isMouse ? page.mouse.move(at.x, at.y).then(() => page.mouse.down()) : touch("touchStart", at));
  const up = () => (isMouse ? page.mouse.up() : touch("touchEnd"));
  const move = async (from: Point, to: Point) => {
    for (const share of [0.25, 0.5, 0.75, 1]) {
      const at = { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
      await (isMouse ? page.mouse.move(at.x, at.y) : touch("touchMove", at));
    }
  };
  // The full window comes after the picture in the page.
  const picture = app.part("graph").last();
  const state = (name: string) => picture.locator(`[data-state="${name}"] > :is(circle, rect)`).first();
  const line = (name: string) => page.getByRole("group", { name, exact: true }).last();

  await app.open({ f: "G a", ...start });
  await app.button("Edit in the picture").click();
  await expect(page.locator(".stale .graph-editor, .progress")).toHaveCount(0);
  await app.formula.focus();
  await picture.evaluate((box) => box.scrollIntoView({ block: "start" }));
  await page.evaluate("scrollBy(0, -60)");
  return {
    picture,
    state,
    line,
    down,
    move,
    up,
    name: page.getByLabel("Name of the state").last(),
    proposition: page.getByLabel("New proposition").last(),
    selected: line("State").getByRole("button", { pressed: true }),
    top: () => picture.evaluate((box) => box.getBoundingClientRect().top),
    async press(element: Locator) {
      await down(await middle(element));
      await up();
    },
    async drag(from: string, to: string) {
      const [first, second] = [await middle(state(from)), await middle(state(to))];
      await down(first);
      await move(first, second);
      await up();
    },
  };
}

async function expectAt(element: Locator, place: Point) {
  const { x, y } = await middle(element);
  expect(Math.hypot(x - place.x, y - place.y)).toBeLessThan(1.5);
}

for (const [pointer, viewport] of [["mouse", { width: 1280, height: 720 }], ["finger", { width: 390, height: 800 }]] as const) {
  test.describe(`in the picture, with a ${pointer}`, () => {
    test.use({ viewport, hasTouch: pointer === "finger" });

    test("a click selects a state, and changes nothing else", async ({ app, page }) => {
      const it = await editor(app, pointer, { model: RING, "see:zoom:model": "150" });
      expect(await page.evaluate("scrollY")).toBeGreaterThan(50);
      await it.picture.evaluate((box) => (box.scrollLeft = 20));
      const [box, place] = [await it.picture.elementHandle(), await middle(it.state("two"))];
      await it.press(it.state("two"));
      await expect(it.selected).toHaveText("two");
      await expectAt(it.state("two"), place);
      expect(await box?.evaluate((box) => [box.isConnected, box.scrollLeft])).toEqual([true, 20]);
      await expect(app.model).toHaveValue(RING);
      await page.reload();
      await expect(it.selected).toHaveText("two");
    });

    test("a press on a picture that is turned to fit does not move the page", async ({ app, page }) => {
      const ring = Array.from({ length: 7 }, (_, n) => `s${n} {a} -> s${(n + 1) % 7}`).join("\n");
      const it = await editor(app, pointer, { model: ring });
      const [scrolled, place] = [await page.evaluate("scrollY"), await middle(it.state("s2"))];
      await it.down(place);
      await expect(it.picture.locator("[data-state=s2]")).toHaveClass(/marked/);
      await it.up();
      await expect(it.selected).toHaveText("s2");
      expect(await page.evaluate("scrollY")).toBe(scrolled);
      await expectAt(it.state("s2"), place);
    });

    test("a press is no drag, even if another state comes to lie under it", async ({ app }) => {
      const it = await editor(app, pointer, { model: RING, "see:zoom:model": "400" });
      await it.state("two").scrollIntoViewIfNeeded();
      const [pressed, other] = [await middle(it.state("two")), await middle(it.state("one"))];
      await it.down(pressed);
      await it.picture.evaluate((box, [x, y]) => box.scrollBy(x, y), [other.x - pressed.x, other.y - pressed.y]);
      await it.up();
      await expect(it.selected).toHaveText("two");
      // An edge would come before this edit.
      await app.button("a", it.line("True here")).click();
      await expect(app.model).toHaveValue(RING.replace("two {a}", "two {}"));
    });

    test("a drag draws an edge, and the picture stays in its place while errors come and go", async ({ app }) => {
      const it = await editor(app, pointer, { model: RING });
      const box = await it.picture.elementHandle();
      const { top } = it;
      const start = await top();
      await it.drag("three", "one");
      await expect(app.model).toHaveValue(RING.replace(" -> one", ""));
      await expect(it.picture).toContainText("no successor");
      await expect(app.model).toHaveAttribute("aria-invalid", "true");
      expect(Math.abs((await top()) - start)).toBeLessThan(1.5);
      await it.drag("three", "two");
      await expect(app.model).toHaveValue(RING.replace("-> one", "-> two"));
      await app.says("holds");
      expect(Math.abs((await top()) - start)).toBeLessThan(1.5);
      expect(await box?.evaluate((box) => box.isConnected)).toBe(true);
    });

    test("a drag beside the states moves the view", async ({ app }) => {
      const it = await editor(app, pointer, { model: RING, "see:zoom:model": "300" });
      await it.picture.evaluate((box) => box.scrollTo(0, 0));
      const from = await it.picture.evaluate((box) => ({ x: 250, y: box.getBoundingClientRect().bottom - 25 }));
      await it.down(from);
      await it.move(from, { ...from, x: 100 });
      await it.up();
      await expect.poll(() => it.picture.evaluate((box) => box.scrollLeft)).toBeGreaterThan(50);
      await expect(app.model).toHaveValue(RING);
    });

    test("what is being typed goes to the state that it was typed for", async ({ app }) => {
      const it = await editor(app, pointer, { model: RING });
      await it.name.fill("first");
      await it.drag("one", "three");
      await expect(app.model).toHaveValue("first {a} -> two, three\ntwo {a} -> three\nthree {a} -> first\n");
      await expect(it.selected).toHaveText("first");
      await app.settled();
      await it.proposition.fill("b");
      await it.press(it.state("two"));
      await expect(it.selected).toHaveText("two");
      await expect(app.model).toHaveValue(/^first {a, b} -> two, three\ntwo {a} /);
      await expect(it.proposition).toHaveValue("");
    });

    test("the full window stays open, and has all controls", async ({ app }) => {
      const it = await editor(app, pointer, { model: RING });
      await app.button("Fill the window", app.figure("graph")).click();
      await expect(app.dialog.getByTestId("graph")).toBeVisible();
      await it.picture.locator("[data-state=two]").click({ trial: true });
      await it.press(it.state("two"));
      await expect(it.selected).toHaveText("two");
      await it.drag("two", "one");
      await expect(app.model).toHaveValue(/two {a} -> three, one/);
      await it.press(app.button("Add a state", app.dialog));
      await expect(it.selected).toHaveText("s3");
      await it.press(app.button("Undo", app.dialog));
      await expect(it.state("s3")).toHaveCount(0);
      await expect(app.dialog).toBeVisible();
    });

    test("a model starts from nothing, and is still there after a reload while it is unfinished", async ({ app, page }) => {
      const it = await editor(app, pointer, { model: "" });
      await app.button("Add a state").click();
      await app.button("Add a state").click();
      await expect(it.selected).toHaveText("s1");
      await app.button("s1", it.line("Edges to")).click();
      await expect(app.model).toHaveValue("s0 {} -> s0\ns1 {}\n");
      await page.reload();
      await expect(it.picture).toContainText("no successor");
      await expect(page.locator(".stale .graph-editor")).toHaveCount(0);
      await it.picture.scrollIntoViewIfNeeded();
      await it.drag("s1", "s0");
      await expect(app.model).toHaveValue("s0 {} -> s0\ns1 {} -> s0\n");
      await app.says("fails");
    });

    test("the states stay where they are while labels and the formula change", async ({ app }) => {
      const it = await editor(app, pointer, { model: model("server.model"), f: "G F resp" });
      const within = async (name: string) => {
        const [state, box] = [await middle(it.state(name)), await middle(it.picture)];
        return [state.x - box.x, state.y - box.y].map((length) => length.toFixed(1));
      };
      const places = () => Promise.all(["idle", "wait", "busy", "done"].map(within));
      const before = await places();
      await it.proposition.fill("req, work");
      await it.proposition.press("Enter");
      await expect(it.picture.locator("[data-state=idle]")).toContainText("work");
      await app.formula.fill("tt");
      await app.says("holds");
      await app.settled();
      expect(await places()).toEqual(before);
    });
  });
}

test("a list of propositions only adds, and a refusal stands beside what was typed", async ({ app }) => {
  const it = await editor(app, "mouse", { model: RING });
  const enter = (field: Locator, text: string) => field.fill(text).then(() => field.press("Enter"));
  await enter(it.proposition, "a");
  await enter(it.proposition, "{req, ack}");
  await enter(it.proposition, 'ack "<b>"');
  await expect(app.model).toHaveValue(/^one {a, req, ack, "<b>"} -> two\n/);
  await enter(it.proposition, "!a");
  await expect(it.line("True here").getByRole("alert")).toContainText("Leave out");
  await expect(it.proposition).toHaveValue("!a");

  await enter(it.name, "three");
  await expect(it.line("Name").getByRole("alert")).toContainText("already");
  await expect(it.name).toHaveValue("three");
  await expect(it.selected).toHaveText("one");
  await it.name.press("Escape");
  await expect(it.name).toHaveValue("one");

  await it.name.fill("three");
  await app.button("two", it.line("State")).click();
  await expect(app.figure("graph").getByRole("alert")).toContainText("“three” was not taken for one");
  await expect(it.name).toHaveValue("two");
  await app.button("one", it.line("State")).click();
  await expect(it.name).toHaveValue("three");
});

test("edits that come faster than their answers are all made, in order", async ({ app }) => {
  const it = await editor(app, "mouse", { model: RING });
  await it.name.fill("first");
  await app.figure("graph").evaluate((figure) => {
    const click = (within: string, text: string) =>
      [...figure.querySelectorAll<HTMLElement>(`${within} button`)].find((button) => button.textContent === text)?.click();
    figure.querySelector("input")?.blur();
    click("[aria-label='Edges to']", "one");
    click("[aria-label='True here']", "a");
    for (const text of ["Add a state", "Add a state"]) click("", text);
  });
  await expect(app.model).toHaveValue("first {} -> two, first\ntwo {a} -> three\nthree {a} -> first\ns3 {} -> s3\ns4 {} -> s4\n");
  await expect(it.selected).toHaveText("s4");
});

test("a picture that is being edited keeps its column and its direction", async ({ app, page }) => {
  const it = await editor(app, "mouse", { model: model("server.model") + "#\n".repeat(6), f: "tt" });
  await it.proposition.fill("a_proposition_with_a_long_name");
  await it.proposition.press("Enter");
  await expect(it.picture).toContainText("a_proposition");
  const [idle, wait] = [await middle(it.state("idle")), await middle(it.state("wait"))];
  expect(wait.x - idle.x).toBeGreaterThan(Math.abs(wait.y - idle.y));

  const add = app.button("Add a state");
  const place = await middle(add);
  await it.press(add);
  await expect(it.selected).toHaveText("s4");
  await expectAt(add, place);
  await app.button("Edit in the picture").click();
  await expect(page.locator(".workbench.long")).toBeVisible();
});

test("the picture stays in its place when an error goes from a page that is not scrolled", async ({ app, page }) => {
  await page.setViewportSize({ width: 1280, height: 1200 });
  const it = await editor(app, "mouse", { model: "one {a} -> two\ntwo {a}\n" });
  await page.evaluate("scrollTo(0, 0)");
  const before = await it.top();
  await it.drag("two", "one");
  await app.says("holds");
  await app.settled();
  expect(Math.abs((await it.top()) - before)).toBeLessThan(1.5);
});
