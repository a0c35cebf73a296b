// Starts the page from the first file of its module. The workers get the rest from `loadWholeModule`.

/** @param {string} id */
const address = (id) => /** @type {HTMLLinkElement} */ (document.getElementById(id)).href;

/** @param {string} url */
async function download(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: status ${response.status}`);
  return response;
}

/**
 * Applies the patches that site/src/split.rs writes.
 * @param {ArrayBuffer} first
 * @param {ArrayBuffer} patches
 */
function patched(first, patches) {
  const numbers = new DataView(patches);
  const pieces = [];
  let copied = 0;
  for (let at = 0; at < patches.byteLength; ) {
    const [start, end, length] = [0, 4, 8].map((offset) => numbers.getUint32(at + offset, true));
    pieces.push(new Uint8Array(first, copied, start - copied), new Uint8Array(patches, at + 12, length));
    copied = end;
    at += 12 + length;
  }
  if (!copied) throw new Error("There are no patches.");
  return new Blob([...pieces, new Uint8Array(first, copied)]).arrayBuffer();
}

const response = await download(address("first"));
const first = response.clone().arrayBuffer();

async function loadWholeModule() {
  const patches = await (await download(address("later"))).arrayBuffer();
  return WebAssembly.compile(await patched(await first, patches));
}

Object.assign(globalThis, { loadWholeModule });

/** @type {Promise<{ default(options: { module_or_path: Response }): Promise<unknown> }>} */
const script = import(address("script"));
await (await script).default({ module_or_path: response });
