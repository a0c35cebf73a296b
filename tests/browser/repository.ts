// The files of the repository, from whichever folder the tests are started.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export function inRepository(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

export function read(path: string): string {
  return readFileSync(inRepository(path), "utf8");
}
