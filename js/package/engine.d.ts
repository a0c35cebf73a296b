// What wasm-bindgen writes to engine.js, for checking the two files that import it.
import type { Engine as Interface, Source } from "./index.js";

export const Engine: new () => Interface;
export default function initialize(options: { module_or_path: Source | undefined }): Promise<unknown>;
