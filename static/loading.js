// Downloads the code and starts the page. It shows the progress, says why the page cannot start, and has a page that
// did start stored for use offline.
//
// Trunk's own loader is not used: it does not notice a download that breaks off, after which Firefox hangs.

/** A download is taken to have stalled after this long without a byte. */
const STALL_MILLISECONDS = 15_000;
/** About the size of the wasm. The bar goes by this if the host compresses, as no header then has the size. */
const ESTIMATED_BYTES = 4_000_000;

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const [SCRIPT, WASM] = ["script", "wasm"].map((id) => /** @type {HTMLLinkElement} */ (element(id)).href);
const [message, detail, bar, retry] = /** @type {[HTMLElement, HTMLElement, HTMLProgressElement, HTMLElement]} */ ([
  ...element("loading").children,
]);

const downloads = new AbortController();
let stallTimer = 0;

/** @param {number} share How much of the wasm has arrived, from 0 to 1. */
function showProgress(share) {
  const text = "Loading the PLDL Playground…";
  // A screen reader would repeat a text that is set again.
  if (message.textContent !== text) message.textContent = text;
  [detail.hidden, bar.hidden, retry.hidden, bar.value] = [true, false, true, share];
  clearTimeout(stallTimer);
  stallTimer = setTimeout(() => void fail("The download has stalled."), STALL_MILLISECONDS);
}

/** @param {string} url */
async function download(url) {
  const response = await fetch(url, { signal: downloads.signal });
  if (!response.ok) throw new Error(`The host answered with status ${response.status}.`);
  return response;
}

/**
 * Reads the wasm to its end, and moves the bar along.
 * @param {Response} response
 */
async function readWithProgress({ headers, body }) {
  const total = (!headers.has("Content-Encoding") && Number(headers.get("Content-Length"))) || ESTIMATED_BYTES;
  const reader = body?.getReader();
  const chunks = [];
  let bytes = 0;
  for (let chunk; (chunk = (await reader?.read())?.value) && !downloads.signal.aborted; ) {
    chunks.push(chunk);
    bytes += chunk.length;
    showProgress(bytes / total);
  }
  return new Blob(chunks, { type: "application/wasm" });
}

/** Returns the code that has started the page, by its addresses. */
async function start() {
  /** @type {Promise<{ default(options: { module_or_path: ArrayBuffer }): Promise<unknown> }>} */
  const imported = import(SCRIPT);
  const text = download(SCRIPT).then((response) => response.text());
  const [bindings, script, wasm] = await Promise.all([imported, text, download(WASM).then(readWithProgress)]);
  clearTimeout(stallTimer);
  // The workers are made from this text, in web/src/engine/thread.rs.
  Object.assign(globalThis, { bindgenScript: script });
  // Compiling during the download would save little, and hangs Firefox if the file is cut short.
  await bindings.default({ module_or_path: await wasm.arrayBuffer() });
  return { [SCRIPT]: new Blob([script], { type: "text/javascript" }), [WASM]: wasm };
}

/** @param {Record<string, Blob>} code */
async function store(code) {
  const registration = await navigator.serviceWorker.register("offline.js");
  // The service worker of an earlier release does not know this message.
  if (registration.active) await registration.update();
  (registration.installing ?? registration.waiting ?? registration.active)?.postMessage(code);
}

/**
 * Opens an earlier release if one is stored, and else says what is wrong.
 * @param {string} reason
 */
async function fail(reason) {
  clearTimeout(stallTimer);
  const stored = await otherRelease().catch(() => undefined);
  if (stored) return replacePage(stored);
  const obstacle = lastingObstacle();
  message.textContent = obstacle ?? "The PLDL Playground could not be loaded. Your link and your saved work are unchanged.";
  detail.textContent = reason;
  [detail.hidden, bar.hidden, retry.hidden] = [Boolean(obstacle), true, Boolean(obstacle)];
}

/** What trying again would not mend. */
function lastingObstacle() {
  if (location.protocol === "file:") return "The PLDL Playground cannot run from a file. Put its folder on a web server.";
  if (origin === "null") return "The PLDL Playground cannot load in this frame, whose sandbox lacks allow-same-origin.";
  try {
    // These bytes are an empty module.
    new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0));
  } catch {
    return "The PLDL Playground needs WebAssembly, which this browser or this host does not allow.";
  }
}

/** The page that offline.js has stored, unless it names the very code that has just failed. */
async function otherRelease() {
  if (!navigator.serviceWorker.controller) return;
  const page = await (await caches.match(new URL(".", location.href)))?.text();
  return page?.includes(WASM.slice(WASM.lastIndexOf("/") + 1)) ? undefined : page;
}

/** @param {string} page */
function replacePage(page) {
  downloads.abort();
  // A reload would ask the host again, and get this page.
  document.open();
  document.write(page);
  document.close();
  void refreshCache();
}

/** Without this, the next load might take a damaged file from the browser's cache again. */
function refreshCache() {
  return Promise.allSettled([SCRIPT, WASM].map((url) => fetch(url, { cache: "reload", signal: AbortSignal.timeout(2000) })));
}

async function tryAgain() {
  downloads.abort();
  showProgress(0);
  await refreshCache();
  location.reload();
}

retry.addEventListener("click", () => void tryAgain());
showProgress(0);
start().then(
  // Storing fails offline, over plain HTTP and in some frames. The page then merely goes on needing the network.
  (code) => store(code).catch(() => {}),
  async (/** @type {unknown} */ error) => {
    if (downloads.signal.aborted) return;
    downloads.abort();
    await fail(error instanceof Error ? error.message : "");
  },
);
