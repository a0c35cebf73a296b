// Prints the browser's figures. Nothing here fails for being slow; scripts/benchmark-browser runs it.

import { spawnSync } from "node:child_process";
import type { ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { GALLERY } from "../catalog";
import { CROSSING, expect, fragment, test } from "../playground";
import type { Site } from "../site";

const RUNS = 5;

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

async function repeated(measure: () => Promise<number> | number): Promise<number> {
  const values = [];
  for (let run = 0; run < RUNS; run++) values.push(await measure());
  return median(values);
}

function report(what: string, value: number, unit: string) {
  console.log(`${value.toFixed(unit === "×" ? 2 : 0).padStart(7)} ${unit.padEnd(2)}  ${what}`);
}

/** Five decimal digits, of which any may be the one to step next: 100,000 states. */
const DIGITS = `MODULE main
VAR ${[..."abcde"].map((name) => `${name} : 0..9;`).join(" ")}
IVAR turn : 0..4;
ASSIGN ${[..."abcde"].map((name, n) => `init(${name}) := 0; next(${name}) := turn = ${n} ? (${name} + 1) mod 10 : ${name};`).join("\n")}
`;

/** The milliseconds from the next input to the first frame in which nothing is stale. */
async function latency(page: Page, input: () => Promise<void>): Promise<number> {
  const watch = await page.evaluateHandle(() => ({
    done: new Promise<number>((resolve) => {
      const poll = (start: number) => {
        const isPending = document.querySelector(".stale, [data-testid=verdict]:not([data-verdict])");
        // A timer set in an animation frame runs once that frame is painted.
        if (isPending) requestAnimationFrame(() => poll(start));
        else setTimeout(() => resolve(performance.now() - start));
      };
      addEventListener("input", (event) => requestAnimationFrame(() => poll(event.timeStamp)), { once: true });
    }),
  }));
  await input();
  return watch.evaluate(({ done }) => done);
}

/** Makes the host send gzip, which may be cached, over one line of this many Mbit/s with a round trip of 20 ms. */
function throttle(site: Site, megabits: number) {
  const packed = new Map([...site.files.values()].map((file) => [file, gzipSync(file)]));
  let freeAt = 0;
  const send = async (response: ServerResponse, bytes: Buffer) => {
    await sleep(20);
    response.setHeader("Content-Encoding", "gzip").setHeader("Cache-Control", "max-age=600");
    for (let at = 0; at < bytes.length; at += 16_000) {
      const chunk = bytes.subarray(at, at + 16_000);
      // The slack keeps a timer that fires late from slowing the line.
      freeAt = Math.max(freeAt, performance.now() - 10) + (chunk.length * 8) / (megabits * 1000);
      await sleep(Math.max(0, freeAt - performance.now()));
      response.write(chunk);
    }
    response.end();
  };
  site.faults.set("*", (response, file) => void send(response, packed.get(file) ?? gzipSync(file)));
}

test("first load", async ({ site, browser }) => {
  const sizes = [...site.files].map(([name, bytes]) => [name, gzipSync(bytes).length / 1000] as const);
  sizes.forEach(([name, size]) => report(name, size, "KB"));
  report("all files, gzipped", sizes.reduce((sum, [, size]) => sum + size, 0), "KB");

  const firstVerdict = async (link: string) => {
    const page = await browser.newPage();
    await page.addInitScript(() => {
      const mark = () => document.querySelector("[data-verdict]") && performance.mark("verdict");
      new MutationObserver(mark).observe(document, { subtree: true, attributeFilter: ["data-verdict"] });
    });
    await page.goto(site.url + link, { waitUntil: "commit" });
    const time = await (await page.waitForFunction(() => performance.getEntriesByName("verdict")[0]?.startTime)).jsonValue();
    await page.close();
    return time;
  };
  report("first verdict, with empty caches", await repeated(() => firstVerdict("")), "ms");
  throttle(site, 10);
  report("the same at 10 Mbit/s", await repeated(() => firstVerdict("")), "ms");
  report("the same for a link to an SMV model", await repeated(() => firstVerdict(fragment({ f: "", model: CROSSING }))), "ms");
});

test("keystroke to picture", async ({ app, page }) => {
  await app.open();
  const tasks = await page.evaluateHandle(() => {
    const durations: number[] = [];
    new PerformanceObserver((list) => durations.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
    return durations;
  });
  const times: number[] = [];
  const long: number[] = [];
  for (const { title } of GALLERY) {
    await app.choose("Examples", title);
    await app.settled();
    await app.formula.press("Home");
    await tasks.evaluate((durations) => (durations.length = 0));
    // A leading space is a new request that moves every link key, so no reply or picture is reused.
    times.push(await repeated(() => latency(page, () => page.keyboard.press("Space"))));
    report(title, times[times.length - 1], "ms");
    long.push(...(await tasks.jsonValue()));
  }
  report("median of the examples", median(times), "ms");
  report("slowest example", Math.max(...times), "ms");
  console.log(`Tasks over 50 ms on the main thread, in ${times.length * RUNS} keystrokes: ${long.join(", ") || "none"}`);
});

test("a move of the study's slider", async ({ app, page }) => {
  // The bounds make the study itself take longer than a frame.
  await app.open({ mode: "compare", f: "[(tt;tt)*](a -> F{<=60} b) & G(c -> F{<=60} d)" });
  await app.part("ltl").getByRole("slider").focus();
  await app.settled();
  report("slider to picture", await repeated(() => latency(page, () => page.keyboard.press("ArrowRight"))), "ms");
});

test("an SMV model of 100,000 states", async ({ app, page }) => {
  const check = async () => {
    await page.goto("about:blank");
    // The formula speaks of all five digits, or the checker would leave the others out.
    await app.open({ f: "G(a = 9 -> X(a = 9 | a = 0)) & G(b = 9 & c = 9 & d = 9 & e = 9 -> X(b = 9 | c = 9))", model: "" });
    const time = await latency(page, () => app.model.fill(DIGITS));
    await app.says("holds");
    await expect(page.locator(".figure.model figcaption")).toContainText(/100,?000 states/);
    return time;
  };
  report("paste to verdict and picture", await repeated(check), "ms");
});

const ring = (states: number) =>
  Array.from({ length: states }, (_, n) => `s${n} {${n % 7 ? "" : "a"}} -> s${(n + 1) % states}, s${(n - (n % 7) + 700) % states}`).join("\n");

const WORKLOADS = [
  { name: "check, SMV", formula: "G(a = 9 -> X(a = 9 | a = 0))", model: DIGITS },
  { name: "check, open bound", formula: "G F{<=x} a", model: ring(210_000) },
  { name: "check, set bound", formula: "G(a -> X G{<=5} !a)", model: ring(210_000) },
];

test("wasm against native", async ({ app, page, site }) => {
  await app.open();
  await app.says("fails");
  for (const { name, formula, model } of WORKLOADS) {
    const native = await repeated(() => {
      const start = performance.now();
      const { status } = spawnSync(process.env.PLDL ?? "pldl", ["check", formula, "--model", "-"], { input: model, maxBuffer: 1 << 30 });
      expect([0, 1]).toContain(status);
      return performance.now() - start;
    });
    const times = await page.evaluate(inWorkers, { code: site.code, request: { question: "check", formula, model }, runs: RUNS });
    report(`${name}: ${median(times).toFixed(0)} ms in wasm, ${native.toFixed(0)} ms natively`, median(times) / native, "×");
  }
});

/** Times a request in fresh workers, which like a fresh process remember no model. */
async function inWorkers({ code, request, runs }: { code: Site["code"]; request: object; runs: number }): Promise<number[]> {
  const module = await WebAssembly.compileStreaming(fetch(code.wasm));
  const glue = await (await fetch(code.script)).text();
  const script = new Blob([glue, ";onmessage = ({ data }) => initSync({ module: data });"], { type: "text/javascript" });
  const times = [];
  for (let run = 0; run < runs; run++) {
    const worker = new Worker(URL.createObjectURL(script), { type: "module" });
    const start = performance.now();
    worker.postMessage(module);
    worker.postMessage(request);
    await new Promise((resolve) => (worker.onmessage = ({ data }) => typeof data === "object" && resolve(data)));
    times.push(performance.now() - start);
    worker.terminate();
  }
  return times;
}
