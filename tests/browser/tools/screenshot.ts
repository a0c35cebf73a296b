// Takes the README's picture.

import { test } from "../playground";

test.use({ deviceScaleFactor: 1.5 });

test("the first screen", async ({ app, page }) => {
  await app.open();
  await app.says("fails");
  await app.settled();
  await page.screenshot({ path: "docs/screenshot.png" });
});
