// The service worker stores the site, opens it when the host fails, and follows new releases.

import type { Page } from "@playwright/test";
import { expect, test } from "./playground";
import { cutShort, type Fault, type Site, status } from "./site";
import { VERSION_1, VERSION_1_WORKER } from "./version-1";

test.use({ serviceWorkers: "allow" });

/** Waits until the browser has stored the files that the host has now, and nothing else. */
async function isStored(page: Page, site: Site) {
  const stored = () =>
    page.evaluate(async () => {
      const names = navigator.serviceWorker.controller ? await caches.keys() : [];
      const requests = await Promise.all(names.map(async (name) => (await caches.open(name)).keys()));
      const files = requests.flat().map(({ url }) => url.slice(url.lastIndexOf("/") + 1) || "index.html");
      return { files: files.sort(), page: await (await caches.match("./"))?.text() };
    });
  const files = [...site.files.keys()].filter((name) => name !== "offline.js").sort();
  await expect.poll(stored).toEqual({ files, page: String(site.files.get("index.html")) });
}

/** Puts a release with another title on the host. With a `hash`, its code has other names. */
function release(site: Site, hash?: string) {
  const renamed = (text: string) => (hash ? text.replaceAll(/pldl-web-[0-9a-f]+/g, `pldl-web-${hash}`) : text);
  for (const [name, bytes] of [...site.files]) {
    site.files.delete(name);
    site.files.set(renamed(name), name === "index.html" ? Buffer.from(renamed(String(bytes)).replace("<title>", "<title>New ")) : bytes);
  }
}

const OUTAGES: Record<string, Fault> = {
  "answers 404": status(404),
  "answers 503": status(503),
  "drops the connection": (response) => void response.destroy(),
  "does not answer": () => {},
};

for (const [what, fault] of Object.entries(OUTAGES)) {
  test(`if the host ${what}, a link opens in the stored copy`, async ({ app, page, site }) => {
    await app.open();
    await isStored(page, site);
    site.faults.set("*", fault);
    await page.goto("about:blank");
    await app.open({ mode: "synth", f: "G(r <-> X g)", inputs: "r" });
    await app.says("realizable");
  });
}

for (const [what, hash] of [["other code", "0123456789abcdef"], ["the same code", undefined]]) {
  test(`a release with ${what} opens at once, and replaces the stored one`, async ({ app, page, site }) => {
    await app.open();
    await isStored(page, site);
    release(site, hash);
    await expect(async () => {
      await page.reload();
      expect(await page.title()).toBe("New PLDL Playground");
    }).toPass();
    await isStored(page, site);

    await site.close();
    await page.reload();
    await expect(page).toHaveTitle("New PLDL Playground");
    await app.formula.fill("G(req -> F resp)");
    await app.says("holds");
  });
}

test("while the wasm of a new release is damaged, the stored release opens the link", async ({ app, page, site }) => {
  await app.open();
  await isStored(page, site);
  release(site, "0123456789abcdef");
  site.faults.set("pldl-web-0123456789abcdef_bg.wasm", cutShort);
  await page.goto("about:blank");
  await app.open({ f: "G(req -> F resp)" });
  await app.says("holds");
  await expect(page).toHaveTitle("PLDL Playground");
  await app.formula.fill("G req");
  await app.says("fails");

  site.faults.clear();
  await expect(async () => {
    await page.reload();
    await app.says("fails");
    expect(await page.title()).toBe("New PLDL Playground");
  }).toPass();
});

test("what a host adds to the page neither keeps a release from opening nor from being stored", async ({ app, page, site }) => {
  await app.open();
  await isStored(page, site);
  release(site, "0123456789abcdef");
  const added = '<script defer src="blocked.js"></script><link rel="canonical" href="/elsewhere/" /></head>';
  site.files.set("index.html", Buffer.from(String(site.files.get("index.html")).replace("</head>", added)));
  await expect(async () => {
    await page.reload();
    await app.says("fails");
    expect(await page.title()).toBe("New PLDL Playground");
  }).toPass();
  await isStored(page, site);
});

test("a browser with the service worker and storage of version 1 moves on with its work", async ({ app, page, site }) => {
  const current = [...site.files];
  const before = { "index.html": "<title>Old</title>", "offline.js": VERSION_1_WORKER, "pldl-web-1.js": "" };
  for (const [name, text] of Object.entries(before)) site.files.set(name, Buffer.from(text));
  await page.goto(app.url);
  await page.evaluate(async (items) => {
    Object.entries(items).forEach((item) => localStorage.setItem(...item));
    await navigator.serviceWorker.register("offline.js");
  }, VERSION_1.storage);
  await page.waitForFunction(() => navigator.serviceWorker.controller);

  site.files.clear();
  for (const file of current) site.files.set(...file);
  await expect(async () => {
    await page.reload();
    expect(await page.title()).toBe("PLDL Playground");
  }).toPass();
  await expect(app.formula).toHaveValue("G F{<=x} tick");
  await isStored(page, site);

  site.faults.set("*", status(503));
  await page.goto("about:blank");
  await app.open();
  await app.says("holds");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await app.choose("Drafts", "a U b");
  await expect(app.part("word")).toHaveValue("{a} ({b})^w");
});
