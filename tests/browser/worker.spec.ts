import type { Page } from "@playwright/test";
import { LONG_CHECK, NESTED } from "./hard-inputs";
import { expect, test } from "./playground";

function aWorkerEnds(page: Page): Promise<unknown> {
  return Promise.any(page.workers().map((worker) => new Promise((resolve) => worker.once("close", resolve))));
}

test("a long check shows its states, and can be cancelled", async ({ app, page }) => {
  await app.open(LONG_CHECK);
  await expect(app.part("progress")).toContainText(/[\d,]+ states so far/);
  await expect(app.part("formula-reading")).toContainText("n = 0");
  await Promise.all([aWorkerEnds(page), app.button("Cancel").click()]);
  await expect(app.part("progress")).toContainText("Cancelled");
  await expect(app.verdict).not.toHaveAttribute("data-verdict");
  await app.model.fill('s {"n = 0"} -> s');
  await app.says("holds");
});

test("new input ends the stale work", async ({ app, page }) => {
  await app.open(LONG_CHECK);
  await expect(app.part("progress")).toContainText("so far");
  const ended = aWorkerEnds(page);
  await app.model.fill('s {} -> t\nt {"n = 0"} -> t');
  await app.says("holds");
  await ended;
});

test("a worker that dies is replaced, and the page says so", async ({ app, page, errors }) => {
  await app.open();
  await app.says("fails");
  await page.workers()[0].evaluate(() => void setTimeout(() => reportError(new Error("out of memory"))));
  await expect(app.part("notice")).toContainText("a new one has taken its place");
  await app.formula.fill("G(req -> F resp)");
  await app.says("holds");
  errors.length = 0;
});

test("a request whose worker dies before it has begun is given to another", async ({ app, page }) => {
  await page.addInitScript(() => {
    let hasDied = false;
    globalThis.Worker = class extends Worker {
      override postMessage(message: { question?: string }) {
        if (hasDied || message.question !== "check") return super.postMessage(message);
        hasDied = true;
        setTimeout(() => this.dispatchEvent(new Event("error")));
      }
    };
  });
  await app.open();
  await app.says("fails");
});

test("a request that two parts of the page make at once is sent once", async ({ app, page }) => {
  await app.open();
  await app.says("fails");
  const sent = await page.evaluateHandle(() => {
    const questions: string[] = [];
    // eslint-disable-next-line @typescript-eslint/unbound-method -- It is called on a worker below.
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message: { question?: string }) {
      if (message.question) questions.push(message.question);
      post.call(this, message);
    };
    return questions;
  });
  await app.formula.fill("G(req -> F{<=k} req)");
  await expect(app.part("optimum")).toContainText("0");
  await app.settled();
  expect(await sent.jsonValue()).toEqual(["parse", "check", "check"]);
});

test("the study's slider asks the worker that has the study", async ({ app, page }) => {
  await page.addInitScript(() => {
    let release: (() => void) | undefined;
    let studying: Worker | undefined;
    globalThis.Worker = class extends Worker {
      override postMessage(message: { question?: string }) {
        if (message.question === "parse" && !studying) {
          // The first worker seems busy until the study has gone to another.
          release = () => super.postMessage(message);
          return void setTimeout(() => this.dispatchEvent(new MessageEvent("message", { data: 0 })));
        }
        if (message.question === "study") {
          if (studying && studying !== this) reportError(new Error("another worker repeats the study"));
          if (!studying) release?.();
          // eslint-disable-next-line @typescript-eslint/no-this-alias -- Workers are told apart by identity.
          studying = this;
        }
        super.postMessage(message);
      }
    };
  });
  await app.open({ mode: "compare", f: "[(tt;tt)*] p" });
  await app.says("sat");
  await expect(app.part("formula-reading")).toContainText("p");
  await app.part("ltl").getByRole("slider").fill("5");
  await expect(app.part("ltl")).toContainText("With n = 5");
});

test("a search that runs out says unknown, and its budget can be raised", async ({ app }) => {
  await app.open({ budget: "1" });
  await app.says("unknown");
  await app.button(/^Search up to/).click();
  await expect(app.page).toHaveURL(/budget=\d\d+/);
});

test("a specification that is too hard leaves the page alive", async ({ app }) => {
  await app.open({ mode: "synth", f: `G(r <-> ${"X ".repeat(40)} g)`, inputs: "r", budget: "200000" });
  await app.says("unknown");
  await app.formula.fill("G(r <-> X g)");
  await app.says("realizable");
});

for (const [kind, f] of Object.entries(NESTED)) {
  test(`deeply nested ${kind} fit the worker's stack`, async ({ app }) => {
    await app.open({ f, model: "s {a} -> s", word: "({a})^w" });
    await app.says("holds");
    await app.tab("Trace");
    await app.says("holds");
    await expect(app.part("notice")).toBeHidden();
  });
}

test("what is past a limit is refused by name", async ({ app, page }) => {
  await app.open({ f: `${"!".repeat(5000)}a` });
  await expect(page.locator(".message.error")).toContainText("1,000");
  await app.formula.fill("F{<=99999999999} a");
  await expect(page.locator(".message.error")).toContainText(/bound/);
});
