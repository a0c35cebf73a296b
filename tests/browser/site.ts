// A static host on loopback for dist/. It serves from a sub-path and knows nothing of the playground.

import { readdirSync, readFileSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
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

/** Answers in place of the host, given the file that it would have sent. */
export type Fault = (response: ServerResponse, file: Buffer) => void;

export interface Site {
  url: string;
  /** What is served. A test may change it, to make a new release. */
  files: Map<string, Buffer>;
  /** The name of each file that was asked for, in order. */
  asked: string[];
  /** What goes wrong with a file of this name. The name `*` stands for all. */
  faults: Map<string, Fault>;
  /** The names of the code, which change with each build. */
  code: { wasm: string; script: string };
  close(): Promise<void>;
}

export async function host(directory = process.env.SITE ?? inRepository("dist")): Promise<Site> {
  const names = readdirSync(directory).filter((name) => !name.startsWith("."));
  const files = new Map<string, Buffer>(names.map((name) => [name, readFileSync(join(directory, name))]));
  const asked: string[] = [];
  const faults = new Map<string, Fault>();
  const named = (ending: RegExp) => names.find((name) => ending.test(name)) ?? "";
  const server = createServer((request, response) => {
    const path = (request.url ?? "").split("?")[0];
    const name = path.slice(FOLDER.length) || "index.html";
    const file = path.startsWith(FOLDER) ? files.get(name) : undefined;
    asked.push(name);
    response.statusCode = file ? 200 : 404;
    response.setHeader("Content-Type", TYPES[extname(name)] ?? "application/octet-stream");
    const fault = faults.get(name) ?? faults.get("*");
    if (fault) fault(response, file ?? Buffer.alloc(0));
    else response.end(file);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`,
    files,
    asked,
    faults,
    code: { wasm: named(/\.wasm$/), script: named(/^pldl-web.*\.js$/) },
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

export function status(code: number): Fault {
  return (response) => void response.writeHead(code, { "Content-Type": "text/html" }).end(`<title>Error ${code}</title>`);
}

export const breakOff: Fault = (response, file) => {
  response.setHeader("Content-Length", file.length).write(file.subarray(0, file.length >> 1), () => response.destroy());
};

/** As after half an upload, to a host that lets browsers cache its files. */
export const cutShort: Fault = (response, file) => {
  response.setHeader("Cache-Control", "max-age=86400").end(file.subarray(0, file.length >> 1));
};
