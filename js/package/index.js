import initialize, { Engine } from "./engine.js";

/** @type {Promise<unknown> | undefined} */
let loading;

/** @type {typeof import("./index.js").createEngine} */
export async function createEngine(wasm) {
  // Two loads at once would leave the first engine with the second one's memory.
  loading ??= initialize({ module_or_path: wasm }).catch((/** @type {unknown} */ error) => {
    loading = undefined;
    throw error;
  });
  await loading;
  return new Engine();
}
