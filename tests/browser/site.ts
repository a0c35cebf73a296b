// A static host on loopback for dist/. It serves from a sub-path and knows nothing of the playground.

import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { inRepository } from "./repository";

const FOLDER = "/courses/logic/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export interface Site {
  url: string;
  /** What is served. A test may change it, to make a new release. */
  files: Map<string, Buffer>;
  /** The name of each file that was asked for, in order. */
  asked: string[];
  /** The answer for such a file waits for its promise, as on a slow network. */
  delays: Map<string, Promise<void>>;
  /** The name of the file with the code that the first screen does not need. */
  later: string;
  close(): Promise<void>;
}

export async function host(directory = process.env.SITE ?? inRepository("dist")): Promise<Site> {
  const names = readdirSync(directory).filter((name) => !name.startsWith("."));
  const files = new Map<string, Buffer>(names.map((name) => [name, readFileSync(join(directory, name))]));
  const asked: string[] = [];
  const delays = new Map<string, Promise<void>>();
  const server = createServer((request, response) => {
    const path = (request.url ?? "").split("?")[0];
    const name = path.slice(FOLDER.length) || "index.html";
    const file = path.startsWith(FOLDER) ? files.get(name) : undefined;
    asked.push(name);
    void Promise.resolve(delays.get(name)).then(() => {
      response.writeHead(file ? 200 : 404, { "Content-Type": TYPES[extname(name)] ?? "application/octet-stream" });
      response.end(file);
    });
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`,
    files,
    asked,
    delays,
    later: names.find((name) => name.endsWith("-later.wasm")) ?? "",
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
