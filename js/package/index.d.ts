import type { Request, Response } from "./types.js";

export type * from "./types.js";

/** Where `engine_bg.wasm` is, or what it holds. */
export type Source = string | URL | BufferSource | WebAssembly.Module;

/** Answers requests. It remembers the last model and the last controller. */
export interface Engine {
  /**
   * Blocks until the answer is there. Bad texts give a response with an `error`; a request of the wrong shape throws.
   * @param proceed is told the states so far now and then, and stops the search by returning `false`.
   */
  answer(request: Request, proceed?: (states: number) => unknown): Response;
  /** Releases the engine's memory before the garbage collector does. */
  free(): void;
}

/** Loads the WebAssembly module once, from beside this file unless told otherwise, and makes an engine. */
export function createEngine(wasm?: Source): Promise<Engine>;
