import { readFile } from "node:fs/promises";
import { createEngine as createFrom } from "./index.js";

/**
 * Node cannot fetch a file, so the module is read.
 * @type {typeof createFrom}
 */
export async function createEngine(wasm) {
  return createFrom(wasm ?? (await readFile(new URL("engine_bg.wasm", import.meta.url))));
}
