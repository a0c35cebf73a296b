import { GALLERY, SYNTAX, TOUR } from "./catalog";
import { expect, Playground, type State, test } from "./playground";

async function shows(app: Playground, verdict: string | undefined) {
  if (verdict) await app.says(verdict);
  else await expect(app.page.locator("[data-testid=afa], [data-testid=run], [data-testid=stage]").first()).toBeVisible();
  await app.settled();
  await expect(app.page.locator(".message.error, .notice")).toHaveCount(0);
}

for (const [menu, examples] of Object.entries({ Examples: GALLERY, Syntax: SYNTAX })) {
  test(`each entry under ${menu} opens with its verdict`, async ({ app }) => {
    await app.open();
    for (const example of examples) {
      await test.step(example.title, async () => {
        await app.choose(menu, example.title);
        await expect(app.formula).toHaveValue(example.state.f);
        await shows(app, example.verdict);
      });
    }
  });
}

test("each lesson of the tour has its verdict, before and after its experiment", async ({ app, page }) => {
  await app.open();
  await app.button("Tour").click();
  for (const lesson of TOUR) {
    await test.step(lesson.title, async () => {
      await expect(app.part("lesson")).toContainText(lesson.title);
      await shows(app, lesson.verdict);
      const before = page.url();
      await expect(app.part("tried")).toBeHidden();
      await app.button("Show me").click();
      await expect(page).not.toHaveURL(before);
      await shows(app, lesson.try.verdict);
      await expect(app.part("tried")).toBeVisible();
      await app.button(/^(Next lesson|Finish)$/).click();
    });
  }
  await expect(app.part("lesson")).toBeHidden();
});

test("the tour notices an experiment that was done by hand, in any spelling, and no other", async ({ app, page }) => {
  await app.open();
  await app.button("Tour").click();
  await app.formula.fill("G(req -> X X resp)");
  await app.says("fails");
  await expect(app.part("tried")).toBeHidden();
  await app.formula.fill("G (req => X resp)");
  await expect(app.part("tried")).toBeVisible();
  for (let lesson = 1; lesson < 5; lesson++) await app.button("Next lesson").click();
  await page.getByLabel("Value of x").fill("1");
  await expect(app.part("tried")).toBeHidden();
  await page.getByLabel("Value of x").fill("7");
  await expect(app.part("tried")).toBeVisible();
});

test("the lesson on automata shows the picture that its experiment changes", async ({ app }) => {
  const index = TOUR.findIndex((lesson) => lesson.state.mode === "automata");
  await app.open({ ...TOUR[index].state, lesson: `${index + 1}` });
  await app.button("Show me").click();
  await expect(app.part("afa")).toContainText("tt; tt");
  await expect(app.part("afa")).toBeInViewport({ ratio: 0.9 });
});

test("a lecturer writes a task, and a student who opens its link is told why an answer is wrong", async ({ app, browser }) => {
  await app.open();
  await app.button("Exercises").click();
  await app.button("Write a sheet").click();
  await app.part("task").fill("From some point on, `calm` holds.");
  await app.formula.fill("F G calm");
  await app.button("Give out").click();
  await expect(app.page.getByRole("main")).toContainText("The solutions travel in the link");

  const student = new Playground(await browser.newPage(), await app.page.getByLabel("Link for students").inputValue());
  await student.open();
  await expect(student.page.getByRole("main")).toContainText("From some point on");
  await student.part("answer").fill("G F calm");
  await expect(student.part("grade")).toContainText(/^✗Not yet G and F are swapped.*Too weak/s);
  await expect(student.part("lasso")).toBeVisible();
  await expect(student.page.getByRole("main")).not.toContainText("F G calm");
  await student.part("answer").fill("<tt*>[tt*] calm");
  await expect(student.part("grade")).toContainText("Correct");
  await student.page.close();
});

for (const [view, state] of Object.entries<State>({
  author: { mode: "author", f: "F G calm", task: "Calm at last." },
  student: { mode: "exercise", f: "F G calm", task: "Calm at last.", answer: "F G calm" },
})) {
  test(`Share in the ${view}'s view embeds the task alone`, async ({ app, page, site }) => {
    await app.open(state);
    await app.button("Share").click();
    site.files.set("course.html", Buffer.from(await page.getByLabel("Embed in a course page").inputValue()));
    await page.goto(`${site.url}course.html`);
    const frame = page.frameLocator("iframe");
    await expect(frame.getByRole("main")).toContainText("Names to use");
    await expect(frame.getByRole("main")).toContainText("Calm at last.");
    await expect(frame.getByTestId("answer")).toHaveValue("");
    await expect(frame.getByRole("main")).not.toContainText("F G calm");
  });
}

test("Share gives an author the students' link, and a student a link with the answer and one without", async ({ app, page }) => {
  const follow = async (label: string) => {
    await app.button("Share").click();
    const link = await app.dialog.getByLabel(label, { exact: true }).inputValue();
    // Whoever gets the link has no answer of their own.
    await page.evaluate(() => localStorage.clear());
    await page.goto("about:blank");
    await page.goto(link);
  };
  await app.open({ mode: "author", f: "F G calm", task: "Calm at last." });
  await follow("Link");
  await app.part("answer").fill("G calm");
  await follow("Link");
  await expect(app.part("answer")).toHaveValue("G calm");
  await follow("The exercise without your answer");
  await expect(app.part("answer")).toHaveValue("");
});

test("no grade and no verdict outlives the work that it was about", async ({ app, page }) => {
  await app.open();
  await app.choose("Exercises", "1. Every request is answered");
  await app.part("answer").fill("G (req -> F resp)");
  await expect(app.part("grade")).toContainText("Correct");
  await app.button(/^Next task/).click();
  await app.part("answer").fill("G (");
  await expect(page.locator(".message.error")).toBeVisible();
  await expect(app.part("grade")).not.toContainText("Correct");

  await app.open({ f: "G(req -> F resp)" });
  await app.says("holds");
  await app.open({ f: "G(req ->" });
  await expect(page.locator(".message.error")).toBeVisible();
  await expect(app.verdict).not.toContainText("Holds");
});
