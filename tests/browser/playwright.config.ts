import { defineConfig } from "@playwright/test";

export default defineConfig({
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  reporter: "list",
  // No test depends on speed. These limits only end a test that hangs.
  timeout: 240_000,
  expect: { timeout: 30_000, toPass: { timeout: 60_000 } },
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 30_000,
    serviceWorkers: "block",
    launchOptions: { executablePath: process.env.CHROMIUM },
  },
  projects: [
    { name: "tests", testMatch: "*.spec.ts" },
    { name: "webdriver", testMatch: "webdriver/*.test.ts" },
    { name: "benchmark", testMatch: "tools/benchmark.ts" },
    { name: "screenshot", testMatch: "tools/screenshot.ts" },
  ],
});
