// Takes the README's picture.

import { test } from "../playground";
import { inRepository } from "../repository";

test.use({ deviceScaleFactor: 1.5 });

test("the first screen", async ({ app, page }) => {
  await app.open();
  await app.says("fails");
  await app.settled();
  await page.screenshot({ path: inRepository("docs/screenshot.png") });
});
