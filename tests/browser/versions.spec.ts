// Of a sheet and of an answer, all tabs show the latest version, and an older one never replaces it unasked.

import { expect, fragment, type Playground, test } from "./playground";
import { drop, field, HAND_IN, SHEET, table, task } from "./sheets";

const WEEK = "pldl sheet 1\ntitle: Week\nid: week\n\n[a]\ntext: Always a.\nsolution: F a\n\n[b]\nsolution: b\n";
const CORRECTED = WEEK.replace("F a", "G a").replace("Always a.", "Always a, corrected.");

function handIn(name: string): string {
  return `pldl hand-in 1\nsheet: week\nname: ${name}\n\n[a]\nanswer: G a\n\nend\n`;
}

async function openFile(app: Playground, text: string) {
  await app.page.locator("input[type=file]").first().setInputFiles({ name: "week.sheet", mimeType: "text/plain", buffer: Buffer.from(text) });
}

test("a corrected solution grades the class, from an older tab, an older address and after Back", async ({ app, page }) => {
  await app.open({ mode: "author" });
  await openFile(app, WEEK);
  await app.button("Results").click();
  const before = page.url();
  const older = await app.anotherTab(before);
  await app.button("Write").click();
  await app.formula.fill("G a");

  await drop(older, { "1.txt": handIn("One") });
  await expect.poll(() => table(older, 1)).toEqual([["One", "1", "–", "1", ""]]);
  await page.goBack();
  await page.goBack();
  await expect(app.part("results")).toBeVisible();
  await drop(app, { "2.txt": handIn("Two") });
  await table(app, 2);
  const bookmark = await app.anotherTab(before);
  await drop(bookmark, { "3.txt": handIn("Three") });
  expect((await table(bookmark, 3)).map((row) => row[1])).toEqual(["1", "1", "1"]);
});

test("an older file replaces the saved sheet only when the lecturer says so, and that can be undone", async ({ app }) => {
  await app.open({ mode: "author" });
  await openFile(app, CORRECTED);
  await expect(app.formula).toHaveValue("G a");
  await openFile(app, WEEK);
  await expect(app.part("version")).toContainText("differs in task 1.");
  await expect(app.formula).toHaveValue("G a");
  await app.button("Replace the saved one").click();
  await expect(app.formula).toHaveValue("F a");
  await app.button("Undo").click();
  await expect(app.formula).toHaveValue("G a");
});

test("removed hand-ins, a deleted task and a deleted sheet all come back", async ({ app, page }) => {
  await app.open({ mode: "author", sheet: WEEK, part: "results" });
  await drop(app, { "1.txt": handIn("One"), "2.txt": handIn("Two") });
  await app.button("Remove all").click();
  await expect(app.part("results")).toBeHidden();
  await app.button("Undo").click();
  await table(app, 2);

  await app.button("Write").click();
  await app.button("Delete this task").click();
  await expect(app.formula).toHaveValue("b");
  await app.button("Undo").click();
  await expect(page.getByRole("list", { name: "Tasks" }).getByRole("listitem")).toHaveCount(2);

  await app.button("Exercises").click();
  await app.button("Delete Week").click();
  await page.reload();
  await expect(app.part("version")).toContainText("not saved");
  await app.button("Drafts").click();
  await app.button("Restore", app.part("bin").getByRole("listitem").filter({ hasText: "2 hand-ins" })).click();
  await app.closeDialog();
  await app.button("Results").click();
  await table(app, 2);
});

test("the bare address opens the corrected sheet, whatever an older tab does", async ({ app }) => {
  await app.open({ mode: "exercise", sheet: WEEK });
  await app.part("answer").fill("a");
  await app.anotherTab(app.url + fragment({ mode: "exercise", sheet: CORRECTED }));
  await app.page.reload();
  await app.part("answer").fill("G a");
  const later = await app.anotherTab();
  await expect(later.page.getByRole("main")).toContainText("Always a, corrected.");
  await expect(later.part("answer")).toHaveValue("G a");

  // A classmate still has the first version.
  await later.open({ mode: "exercise", sheet: WEEK, open: "a" });
  await expect(later.part("edition")).toBeVisible();
  await expect((await app.anotherTab()).page.getByRole("main")).toContainText("Always a, corrected.");
  await later.button("Show that one").click();
  await expect(later.page.getByRole("main")).toContainText("Always a, corrected.");
});

test("an open hand-in stays the same student's when another tab removes a row", async ({ app, page }) => {
  await app.open({ mode: "author", sheet: WEEK, part: "results" });
  await drop(app, { "1.txt": handIn("One"), "2.txt": handIn("Two"), "3.txt": handIn("Three") });
  await table(app, 3);
  const other = await app.anotherTab(page.url());
  await app.button("Two").click();
  await other.button("One").click();
  await other.button("Remove this hand-in").click();
  await table(app, 2);
  await expect(app.dialog).toHaveAccessibleName("Two");
});

test("the page asks before it is left with answers that storage has refused", async ({ app, page }) => {
  await app.open({ mode: "exercise", sheet: WEEK });
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await app.part("answer").fill("G a");
  await task(app, 2).click();
  const [question] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
  expect(question.type()).toBe("beforeunload");
  await question.accept();
});

test("a task's model and its solution are edited apart, and a name that is being typed is taken", async ({ app }) => {
  const sheet = "pldl sheet 1\nid: r\n[a]\nkind: repair\nformula: G p\nmodel: s {} -> s\nsolution: s {p} -> s\n[b]\nsolution: b\n";
  await app.open({ mode: "author", sheet });
  await app.button(/^A solution to print/).click();
  await expect(app.part("graph")).toHaveCount(2);
  await app.button("Edit in the picture").first().click();
  await app.button("Fill the window").first().click();
  await app.button("Add a state", app.dialog).click();
  await expect(app.dialog.getByLabel("Name of the state")).toHaveValue("s1");
  await app.closeDialog();
  await expect(app.part("answer")).toHaveValue("s {p} -> s");
  await field(app, "Name of the state").fill("typed");
  await app.button("Task 2").click();
  await app.button("Task 1").click();
  await expect(app.model).toHaveValue(/typed \{\} -> typed/);
});

test("a classmate's answer is shown, and is saved only if the student says so", async ({ app }) => {
  const link = { mode: "exercise", sheet: WEEK, answer: "G theirs" };
  await app.open(link);
  await app.page.reload();
  await expect(app.part("answer")).toHaveValue("G theirs");
  await expect(task(app, 1)).toHaveAccessibleName("Task 1, not answered");
  const own = await app.anotherTab();
  await expect(own.part("answer")).toHaveValue("");
  await app.button("It is mine").click();
  await expect(own.part("answer")).toHaveValue("G theirs");
});

test("the next student clears the name and the answers, and Back does not bring them", async ({ app, page }) => {
  await app.open({ mode: "exercise", sheet: WEEK });
  await app.part("answer").fill("G a");
  await app.button("Open in Trace").first().click();
  await app.formula.fill("G mine");
  await app.button("‹ Back to the exercise").click();
  await app.part("answer").fill("G mine");
  await app.button("Hand in").click();
  await field(app, "Your name").fill("Student A");
  await expect(app.part("owner")).toContainText("1 answer of “Student A”");
  await app.button("Clear the name and all answers").click();
  await expect(field(app, "Your name")).toHaveValue("");
  await page.goBack();
  await expect(app.part("answer")).toHaveValue("");
  await app.button("Drafts").click();
  await expect(app.part("bin")).toContainText("1 answer");
  await expect(app.dialog.locator(".card")).toHaveCount(0);
  await app.button("Restore").click();
  await expect(app.part("answer")).toHaveValue("G mine");
});

test("a field keeps what is typed on the way to its value", async ({ app, page }) => {
  await app.open({ mode: "author", sheet: WEEK.replace("[a]", "[a]\npoints: 2.5").replace("F a", "F{<=x} a") });
  const retype = async (label: string, deleted: number, typed: string) => {
    await field(app, label).press("End");
    for (let count = 0; count < deleted; count++) await page.keyboard.press("Backspace");
    await page.keyboard.type(typed);
  };
  await retype("Points", 1, "75");
  await expect(field(app, "Points")).toHaveValue("2.75");
  await retype("Points", 4, "0,05");
  await expect(page.getByRole("main")).toContainText("1.05 points in all");
  await retype("Value of x", 0, "105");
  await page.keyboard.press("Home");
  await page.keyboard.press("Delete");
  await page.keyboard.type("2");
  await expect(field(app, "Value of x")).toHaveValue("205");
  await retype("Title of the sheet", 0, "  3 ");
  await expect(field(app, "Title of the sheet")).toHaveValue("Week  3 ");
});

test("sheets, hand-ins and answers that version 1 has stored open whole", async ({ app, page }) => {
  const id = /^id: (.*)$/m.exec(SHEET)?.[1] ?? "";
  const first = /^\[(.*)\]$/m.exec(SHEET)?.[1] ?? "";
  const items = {
    [`sheet.${id}`]: SHEET,
    [`hand-in.${id}[1790000000000.000000`]: `a.txt\n${HAND_IN}`,
    [`answer.${id}[${first}`]: "G later",
    name: "Student A",
    "draft.1790000000000": `1790000900000 ${fragment({ mode: "exercise", sheet: SHEET, answer: "G earlier" })}`,
  };
  await page.addInitScript((items) => Object.entries(items).forEach(([name, text]) => localStorage.setItem(`pldl.1.${name}`, text)), items);
  await app.open();
  await expect(app.part("answer")).toHaveValue("G later");
  await expect(app.part("version")).toContainText("G earlier");
  await expect(app.part("owner")).toContainText("Student A");
  await app.button("‹ Back to writing").click();
  await app.button("Results").click();
  expect((await table(app, 1))[0][0]).toBe("Student Ä");
});
