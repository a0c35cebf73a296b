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
  close(): Promise<void>;
}

export async function host(directory = process.env.SITE ?? inRepository("dist")): Promise<Site> {
  const names = readdirSync(directory).filter((name) => !name.startsWith("."));
  const files = new Map<string, Buffer>(names.map((name) => [name, readFileSync(join(directory, name))]));
  const server = createServer((request, response) => {
    const path = (request.url ?? "").split("?")[0];
    const name = path.slice(FOLDER.length) || "index.html";
    const file = path.startsWith(FOLDER) ? files.get(name) : undefined;
    response.writeHead(file ? 200 : 404, { "Content-Type": TYPES[extname(name)] ?? "application/octet-stream" });
    response.end(file);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`,
    files,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
