import { expect, fragment, model, Playground, RESPONSE, test } from "./playground";
import { VERSION_1 } from "./version-1";

test("Share copies a link that opens the same state elsewhere", async ({ app, page, context, browser }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open();
  await app.model.fill(model("prompt-server.model"));
  await page.getByLabel("Value of x").fill("2");
  await app.button("Share").click();
  await expect(app.dialog).toContainText("Copied");
  await expect(app.dialog.getByLabel("The formula in LaTeX")).toHaveValue(/\\langle/);
  const link = await page.evaluate(() => navigator.clipboard.readText());

  const other = new Playground(await browser.newPage(), link);
  await other.open();
  await other.says("fails");
  await expect(other.model).toHaveValue(model("prompt-server.model"));
  await expect(other.page.getByLabel("Value of x")).toHaveValue("2");
  await other.page.close();
});

test("a long state is compressed, and survives a reload", async ({ app, page }) => {
  const ring = Array.from({ length: 300 }, (_, n) => `s${n} {req, resp} -> s${(n + 1) % 300}`).join("\n");
  await app.open();
  await app.model.fill(ring);
  await expect(page).toHaveURL(/#v=1&z=/);
  await page.reload();
  await expect(app.model).toHaveValue(ring);
  await app.says("holds");
});

test("a damaged link says so and keeps what the user had", async ({ app, page }) => {
  await app.open();
  await app.formula.fill("G F !work");
  await page.goto(`${app.url}#v=1&z=eJxLs3VXSAQ`);
  await expect(app.part("notice")).toContainText("damaged");
  await expect(app.formula).toHaveValue("G F !work");

  await page.goto("about:blank");
  await page.goto(`${app.url}#v=1&f=%E2%9`);
  await expect(app.part("notice")).toContainText("damaged");
  await expect(app.formula).toHaveValue("G F !work");
});

test("a link of the page that is cut at any character says so, and checks nothing", async ({ app, page }) => {
  await app.open({ f: "G a" });
  await app.model.fill("s {a} -> s, t\nt {} -> t");
  await app.says("fails");
  const whole = page.url();
  await app.formula.fill("F a");
  for (let end = `${app.url}#v=1&`.length; end < whole.length; end++) {
    await page.goto(whole.slice(0, end));
    await expect(app.part("notice"), whole.slice(0, end)).toContainText("cut short");
    await expect(app.formula).toHaveValue("F a");
    await app.button("Dismiss").dispatchEvent("click");
  }
  await page.goto("about:blank");
  await page.goto(whole.slice(0, whole.lastIndexOf(",")));
  await expect(app.part("notice")).toContainText("cut short");
  await expect(app.formula).toHaveValue("F a");
});

test("a link of the page opens after a person has changed it", async ({ app, page }) => {
  await app.open();
  await app.formula.fill("F{<=x} req");
  await expect(page).toHaveURL(/req&/);
  await page.goto(`${page.url().replace("%20req", "%20resp")}&set=x:7`);
  await expect(app.formula).toHaveValue("F{<=x} resp");
  await expect(page.getByLabel("Value of x")).toHaveValue("7");
  await expect(app.part("notice")).toBeHidden();
});

test("a link opens after a mail program has encoded it again", async ({ app, page }) => {
  await page.goto(`${app.url}#${encodeURIComponent(fragment({ f: "G(req -> F resp)" }).slice(1))}`);
  await expect(app.formula).toHaveValue("G(req -> F resp)");
});

test("Back and Forward retrace examples, tabs and edits", async ({ app, page }) => {
  await app.open();
  await app.formula.fill("G F req");
  await app.choose("Examples", "Even positions");
  await app.tab("Automata");
  await page.goBack();
  await expect(page.getByRole("tab", { selected: true })).toHaveText("Check");
  await expect(app.formula).toHaveValue("[(tt;tt)*] p");
  await page.goBack();
  await expect(app.formula).toHaveValue("G F req");
  await page.goBack();
  await expect(app.formula).toHaveValue(RESPONSE);
  await page.goForward();
  await expect(app.formula).toHaveValue("G F req");
});

test("work comes back on the next visit, and someone's link does not destroy it", async ({ app, page }) => {
  await app.open();
  await app.formula.fill("G F !work");
  await app.open({ f: "F resp" });
  await expect(app.formula).toHaveValue("F resp");
  await app.open();
  await expect(app.formula).toHaveValue("G F !work");

  await app.open({ f: "F resp" });
  await app.formula.fill("F req");
  await page.reload();
  await app.choose("Drafts", "G F !work");
  await expect(app.formula).toHaveValue("G F !work");
});

test("the page works where storage is forbidden, and says that it is", async ({ app, page }) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("forbidden", "SecurityError");
      },
    });
  });
  await app.open();
  await app.formula.fill("G(req -> F resp)");
  await app.says("holds");
  await expect(app.part("notice")).toContainText("storage is blocked");
});

test("links of version 1 open whole", async ({ app, page }) => {
  for (const link of VERSION_1.links) {
    await page.goto(app.url + link.fragment);
    for (const [field, text] of Object.entries(link.fields)) await expect(app.part(field).first()).toHaveValue(text);
    await expect(page.locator(link.shows).first(), link.fragment).toBeVisible();
  }
});

test("storage of version 1 opens whole", async ({ app, page }) => {
  await page.addInitScript((items) => Object.entries(items).forEach((item) => localStorage.setItem(...item)), VERSION_1.storage);
  await app.open();
  await expect(app.formula).toHaveValue("G F{<=x} tick");
  await expect(app.model).toHaveValue("# Grüße\ns {tick} -> t\nt {} -> s\n");
  await expect(page.getByLabel("Value of x")).toHaveValue("1");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await app.choose("Drafts", "a U b");
  await expect(app.part("word")).toHaveValue("{a} ({b})^w");
});
