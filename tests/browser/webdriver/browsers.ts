// Starts Firefox or WebKit as it is installed, through its WebDriver. Playwright drives only its own builds of them.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { createInterface } from "node:readline";
import { expect } from "@playwright/test";
import { Builder, type WebDriver } from "selenium-webdriver";

interface Browser {
  /** The path of its driver. scripts/test leaves it empty where the browser cannot be had. */
  driver?: string;
  capabilities: object;
  /** Whether it has no headless mode. */
  needsScreen?: boolean;
}

export const BROWSERS: Record<string, Browser> = {
  Firefox: {
    driver: process.env.GECKODRIVER,
    capabilities: { browserName: "firefox", "moz:firefoxOptions": { binary: process.env.FIREFOX || undefined, args: ["-headless"] } },
  },
  WebKit: { driver: process.env.WEBKITDRIVER, capabilities: { browserName: "MiniBrowser" }, needsScreen: true },
};

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** A virtual screen for one browser. On a shared one, a window that opens takes the focus and the selection from the others. */
async function screen(): Promise<{ display: string; close: () => void }> {
  const server = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x900x24"], { stdio: ["ignore", "pipe", "ignore"] });
  await once(server, "spawn");
  const [number] = (await once(createInterface(server.stdout), "line")) as [string];
  return { display: `:${number}`, close: () => server.kill() };
}

/** Lends a browser with a new, empty profile. */
export async function withBrowser({ driver = "", capabilities, needsScreen }: Browser, use: (browser: WebDriver) => Promise<void>) {
  const own = needsScreen ? await screen() : undefined;
  const env = own ? { ...process.env, DISPLAY: own.display, GDK_BACKEND: "x11" } : process.env;
  const port = await freePort();
  const server = spawn(driver, ["--host=127.0.0.1", `--port=${port}`], { stdio: "ignore", env });
  try {
    await once(server, "spawn");
    const url = `http://127.0.0.1:${port}`;
    await expect(() => fetch(`${url}/status`)).toPass();
    const browser = await new Builder().usingServer(url).withCapabilities(capabilities).build();
    try {
      await browser.manage().window().setRect({ width: 1280, height: 900 });
      await use(browser);
    } finally {
      await browser.quit();
    }
  } finally {
    server.kill();
    own?.close();
  }
}
