import { expect, Playground, test } from "./playground";
import { drop, field, FIRST_STEPS, HAND_IN, SHEET, table, task, visitor } from "./sheets";

test("a lecturer writes a sheet for marks, two students answer it, and the lecturer gets the table", async ({ app, page, browser }) => {
  await app.open();
  await app.button("Exercises").click();
  await app.button("Write a sheet").click();
  await field(app, "Title of the sheet").pressSequentially("Week 3");
  await field(app, "Title of the task").fill("Reply");
  await field(app, "Points").fill("2.5");
  await app.part("task").fill("Every `req` gets a `resp`.");
  await app.formula.fill("G (req -> F resp)");
  await field(app, "Hints, one on each line").fill("Every position counts.");
  await app.button("Add a task").click();
  await app.button("Satisfy with a word").click();
  await app.formula.fill("!a");
  await expect(app.part("trial")).toBeVisible();
  await page.keyboard.type(" & F a");
  await expect(app.formula).toHaveValue("!a & F a");
  await app.settled();
  await page.reload();
  await app.button("Give out").click();
  await app.button("For marks").click();
  await expect(page.getByRole("main")).toContainText("have no solutions");
  const link = await field(app, "Link for students").inputValue();
  const file = (await app.download(app.button("Download the students' file"))).bytes.toString();
  expect(file).toContain("title: Week 3\n");
  expect(file).not.toMatch(/solution|F resp/);
  expect(new URLSearchParams(new URL(link).hash).get("sheet")).toBe(file);

  const handIn = async (name: string, answers: string[]) => {
    const student = await visitor(browser, link);
    await student.page.getByText("Hint", { exact: true }).click();
    await expect(student.page.getByText("Every position counts.")).toBeVisible();
    for (const [index, answer] of answers.entries()) {
      await task(student, index + 1).click();
      await student.part("answer").fill("((");
      await expect(student.page.locator(".message.error")).toBeVisible();
      await student.part("answer").fill(answer);
      await expect(student.part("grade")).toContainText("can be read");
      await expect(task(student, index + 1)).toHaveAccessibleName(/, answered$/);
    }
    await student.button("Hand in").click();
    await field(student, "Your name").fill(name);
    return student;
  };
  const first = await handIn("Student A", ["[tt*](req -> <tt*> resp)", "({a})^w"]);
  const second = await handIn("=1+1", ["req -> F resp", "{} ({a})^w"]);
  const handedFile = (await first.download(first.button("Download the hand-in"))).bytes.toString();
  const handedLink = await field(second, "Link with your answers").inputValue();
  await Promise.all([first.page.close(), second.page.close()]);

  // The sheet may still change.
  await app.button("Write").click();
  await app.button("Move this task up").click();
  await app.button("Results").click();
  await drop(app, { "a.txt": handedFile, "cut.txt": handedFile.replace(/end\n$/, "") });
  await table(app, 2);
  await page.goto(handedLink);
  await app.button(/^Add to the results/).click();
  await page.reload();
  expect(await table(app, 3)).toEqual([
    ["Student A", "0", "2.5", "2.5", ""],
    ["cut.txt", expect.stringContaining("cut short")],
    ["=1+1", "1", "0", "1", ""],
  ]);
  await expect(app.part("wrong-answers")).toContainText("1 × req -> F resp A G is missing");
  expect((await app.download(app.button("CSV"))).bytes.toString()).toContain(`"'=1+1","link",1,0,1,""`);
  const json: unknown = JSON.parse((await app.download(app.button("JSON"))).bytes.toString());
  expect(json).toMatchObject({ points: 3.5, rows: [{ total: 2.5 }, { source: "cut.txt" }, { total: 1 }] });
});

test("pasted links are graded, an answer past its budget leaves its row open, and a row can be removed", async ({ app }) => {
  await app.open({ mode: "author", sheet: SHEET, part: "results" });
  const endless = HAND_IN.replace("Ä", "B").replace("req -> F{<=x} ack", "X[9000000] req & G (req -> X !req)");
  const links = [endless, HAND_IN].map((text) => `https://example.org/#v=1&mode=hand-in&answers=${encodeURIComponent(text)}`);
  await app.page.getByLabel(/paste their links/).fill(links.join("\n"));
  await app.button("Add the links").click();
  await expect(app.part("grading")).toBeVisible();
  await expect(app.part("results")).toBeVisible({ timeout: 120_000 });
  expect(await table(app, 2)).toEqual([
    ["Student B", "?", "1", "–", "1", "3", "?", expect.stringContaining("ran out")],
    ["Student Ä", "0", "1", "–", "1", "3", "5", ""],
  ]);
  await app.button("Student B").click();
  await app.button("Remove this hand-in").click();
  expect(await table(app, 1)).toEqual([["Student Ä", "0", "1", "–", "1", "3", "5", ""]]);
});

test("answers and ticks outlast a visit, a second tab, the Back button and a change of the sheet", async ({ app, page, context }) => {
  await app.open();
  await app.choose("Exercises", "1. Every request is answered");
  await app.part("answer").fill("G F resp");
  await task(app, 2).click();
  await app.part("answer").fill("G (open -> F{<=3} shut)");

  const other = new Playground(await context.newPage(), app.url);
  await other.open({ mode: "exercise", sheet: FIRST_STEPS });
  await expect(other.part("answer")).toHaveValue("G F resp");
  await other.part("answer").fill("G (req -> F resp)");
  await expect(task(app, 1)).toHaveAccessibleName("Task 1, solved");
  await page.goBack();
  await page.goBack();
  await expect(page.getByRole("heading", { name: "1. Every request" })).toBeVisible();
  await expect(app.part("answer")).toHaveValue("G (req -> F resp)");
  await app.open({ mode: "exercise", sheet: FIRST_STEPS, answer: "G F resp" });
  await expect(app.part("answer")).toHaveValue("G (req -> F resp)");
  await expect(page.getByRole("main")).toContainText("The link had another: G F resp");
  await other.part("answer").fill("G (!req | F resp)");
  await expect(app.part("answer")).toHaveValue("G (!req | F resp)");

  const edited = FIRST_STEPS.replace("[answered]", "[new]\nsolution: a\n[answered]").replace("{<=3} shut", "{<=4} shut");
  await app.open({ mode: "exercise", sheet: edited });
  for (const [index, state] of ["not answered", "solved", "not yet"].entries()) {
    await expect(task(app, index + 1)).toHaveAccessibleName(`Task ${index + 1}, ${state}`);
  }
});

test("a file that is loaded as a repair becomes the answer, and a full storage costs no answer within the visit", async ({ app, page }) => {
  await app.open({ mode: "exercise", sheet: FIRST_STEPS, open: "alarm" });
  await app.part("answer").fill("typed {} -> typed");
  const door = ["shut {} -> shut, ajar", "ajar {open} -> shut, ring", "ring {open, alarm} -> shut"];
  await drop(app, { "door.txt": door.join("\n") });
  await expect(task(app, 12)).toHaveAccessibleName("Task 12, solved");

  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await task(app, 1).click();
  await app.part("answer").fill("G req");
  await expect(app.part("notice")).toContainText("storage is full");
  await task(app, 2).click();
  await app.button("Hand in").click();
  await field(app, "Your name").pressSequentially("Student A");
  const file = (await app.download(app.button("Download the hand-in"))).bytes.toString();
  expect(file).toContain(`name: Student A\n\n[answered]\nanswer: G req\n\n[alarm]\nanswer:\n  ${door.join("\n  ")}\n`);
});

test("a single exercise keeps its answer, and its separating word goes to Trace and back without the solution", async ({ app, page }) => {
  const exercise = { mode: "exercise", f: "G (req -> F resp)", task: "Every request is answered." };
  await app.open(exercise);
  await app.part("answer").fill("G req -> F resp");
  await expect(app.part("grade")).toContainText("A G is in the wrong place");
  await app.button("Open in Trace").click();
  await expect(app.formula).toHaveValue("G req -> F resp");
  await app.says("holds");
  await app.formula.fill("F resp");
  await app.button("‹ Back to the exercise").click();
  await expect(page.getByRole("main")).toContainText(exercise.task);
  await expect(app.part("answer")).toHaveValue("G req -> F resp");
  await page.goto("about:blank");
  await app.open(exercise);
  await expect(app.part("answer")).toHaveValue("G req -> F resp");
});

test("a sheet's file keeps its comments through the page, a deleted task comes back, and the sheet is found again", async ({ app, page }) => {
  await app.open({ mode: "author" });
  await page.locator("input[type=file]").first().setInputFiles({ name: "week.sheet", mimeType: "text/plain", buffer: Buffer.from(SHEET) });
  await app.button("Task 4").click();
  await app.button(/^Delete this task/).click();
  await page.keyboard.press("Control+z");
  await field(app, "Title of the task").fill("Ticks");
  await app.button("Try it as a student").click();
  await expect(page.getByRole("heading", { name: "4. Ticks" })).toBeVisible();
  await app.open({ f: "a" });
  await app.choose("Exercises", "Übung 3: „Fristen“");
  const file = (await app.download(app.button("Download your sheet"))).bytes.toString();
  for (const part of ["# Most wrote this", "[least]\ntitle: Ticks", "solution: x = 2", "  # Three states.", "set: n=2"]) {
    expect(file).toContain(part);
  }
});

test("a task that asks for a word has a model only if its author gives it one", async ({ app, page, browser }) => {
  const task = { kind: "violate", f: "G (req -> F resp)" };
  await app.open({ mode: "exercise", ...task, answer: "({req})^w" });
  await expect(app.part("grade")).toHaveAttribute("data-correct", "true");
  await expect(page.getByText("The model as text")).toHaveCount(0);

  await app.open({ mode: "author", ...task });
  await expect(app.part("model")).toHaveCount(0);
  await app.button("The word must be a trace of a model").click();
  await app.part("model").fill("idle {} -> wait\nwait {req} -> busy\nbusy {work} -> busy");
  await app.button("Give out").click();
  const student = await visitor(browser, await field(app, "Link for students").inputValue());
  await expect(student.page.getByText("The model as text")).toBeVisible();
  await student.part("answer").fill("({req})^w");
  await expect(student.part("grade")).toContainText("leaves the model at position 0");
  await student.part("answer").fill("{} {req} ({work})^w");
  await expect(student.part("grade")).toHaveAttribute("data-correct", "true");
});

test("a sheet prints with or without solutions, and without the page around it", async ({ app, page }) => {
  await app.open({ mode: "author", sheet: SHEET, part: "print" });
  await expect(app.part("paper")).toContainText("Some path must still satisfy F good");
  await expect(app.part("paper")).not.toContainText(/Solution|secret|F\{<=x\} ack/);
  await app.button("With solutions").click();
  await expect(app.part("paper").locator(".solution")).toHaveText([/F\{<=x\} ack/, /secret/, /\^w/, /x = 2/, /None/]);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("button")).toHaveCount(0);
});

test("a faulty sheet says where, and is not given out", async ({ app, page }) => {
  await app.open({ mode: "exercise", sheet: "pldl sheet 1\n[a]\npoints: <b>many</b>" });
  await expect(page.getByRole("alert")).toContainText("Line 3");
  await app.open({ mode: "author", sheet: SHEET.replace("formula: G F a", "formula: G F"), part: "hand-out" });
  await expect(page.getByRole("alert")).toContainText("Task 3 (break) has an error");
  await expect(field(app, "Link for students")).toBeHidden();
});

test("practice has a drill of each kind for the seed in its link", async ({ app, page }) => {
  await app.open({ mode: "practice", seed: "0", level: "1" });
  await app.button("No").click();
  await expect(app.part("grade")).toHaveAttribute("data-correct", "false");
  await app.button("Open in Trace").click();
  await app.says("holds");
  await app.button("‹ Back to the exercise").click();
  await app.button("Yes").click();
  await expect(app.part("grade")).toHaveAttribute("data-correct", "true");

  await app.button("Another one ›").click();
  await app.button("coin -> G brew").click();
  await expect(app.part("grade")).toContainText("A G is missing");
  await app.button("G (coin -> G brew)").click();
  await expect(app.part("grade")).toHaveAttribute("data-correct", "true");

  await app.button("Another one ›").click();
  await expect(page).toHaveURL(/seed=2&/);
  await app.part("answer").fill("3");
  await expect(app.part("grade")).toHaveAttribute("data-correct", "true");
});
