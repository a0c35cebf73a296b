// The loading screen. It shows the download, says why the page cannot start, and has a page that did start stored.

/** A download is taken to have stalled after this long without a byte. */
const STALL_MILLISECONDS = 15_000;
/** The first answer should not share the network with the copy for use offline. */
const STORE_DELAY_MILLISECONDS = 1000;

const screen = /** @type {HTMLElement} */ (document.getElementById("loading"));
const [message, bar, retry] = /** @type {[HTMLElement, HTMLProgressElement, HTMLElement]} */ ([...screen.children]);
const LOADING = message.textContent;

const watching = new AbortController();
let stallTimer = 0;
/** Unlike a stall, an error is not undone by more bytes. */
let hasError = false;

/** The addresses of the icon and the code. */
function files() {
  return [...document.querySelectorAll("link")].map((link) => link.href);
}

/** @param {number} [share] How much of the wasm has arrived, from 0 to 1. */
function showProgress(share) {
  if (hasError) return;
  if (message.textContent !== LOADING) message.textContent = LOADING;
  if (share !== undefined) bar.value = share;
  [screen.hidden, bar.hidden, retry.hidden] = [false, false, true];
  clearTimeout(stallTimer);
  stallTimer = setTimeout(() => void fail("The download of the PLDL Playground has stalled."), STALL_MILLISECONDS);
}

function stopWatching() {
  watching.abort();
  clearTimeout(stallTimer);
}

/**
 * Opens an earlier release if one is stored, and else says what is wrong.
 * @param {string} problem
 */
async function fail(problem) {
  clearTimeout(stallTimer);
  const stored = await otherRelease().catch(() => undefined);
  if (watching.signal.aborted) return;
  if (stored) return replacePage(stored);
  const obstacle = lastingObstacle();
  message.textContent = obstacle ?? `${problem} Check the connection. Your link and your saved work are unchanged.`;
  [bar.hidden, retry.hidden] = [true, Boolean(obstacle)];
}

/** What trying again would not mend. */
function lastingObstacle() {
  if (typeof WebAssembly === "undefined") return "The PLDL Playground needs WebAssembly, which is turned off in this browser.";
  if (location.protocol === "file:") return "The PLDL Playground cannot run from a file. Put its folder on a web server.";
  if (origin === "null") return "The PLDL Playground cannot load in this frame, whose sandbox lacks allow-same-origin.";
}

/** The page that offline.js has stored, unless it names the very files that have just failed. */
async function otherRelease() {
  if (!navigator.serviceWorker.controller) return;
  const page = await (await caches.match(new URL(".", location.href)))?.text();
  return files().every((file) => page?.includes(file.slice(file.lastIndexOf("/") + 1))) ? undefined : page;
}

/** @param {string} page */
function replacePage(page) {
  stopWatching();
  stop();
  // A reload would ask the host again, and get this page.
  document.open();
  document.write(page);
  document.close();
}

function onError() {
  hasError = true;
  void fail("The PLDL Playground could not be loaded.");
}

async function tryAgain() {
  hasError = false;
  showProgress(0);
  // A reload alone would take a damaged file from the browser's cache again.
  const fetched = performance.getEntriesByType("resource");
  await Promise.allSettled(fetched.map(({ name }) => fetch(name, { cache: "reload", signal: AbortSignal.timeout(2000) })));
  location.reload();
}

async function store() {
  const registration = await navigator.serviceWorker.register("offline.js");
  // The service worker of an earlier release may not know this message.
  await registration.update();
  (registration.installing ?? registration.waiting ?? registration.active)?.postMessage(files());
}

function started() {
  stopWatching();
  // This fails offline, over plain HTTP and in some frames, and then the page merely goes on needing the network.
  setTimeout(() => void store().catch(() => {}), STORE_DELAY_MILLISECONDS);
}

// A script's failure to load does not bubble, so it is captured. A download that breaks off rejects a promise.
const options = { capture: true, signal: watching.signal };
addEventListener("error", onError, options);
addEventListener("unhandledrejection", onError, options);
addEventListener("pldl-progress", (event) => showProgress(/** @type {CustomEvent<number>} */ (event).detail), options);
addEventListener("pldl-started", started, options);
retry.addEventListener("click", () => void tryAgain());
showProgress();
