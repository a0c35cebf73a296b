// A sample of version 1, which is never changed: the service worker that browsers may still have.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

const RELEASE = "1";
const FILES = ["icon.svg", "pldl-web-1.js"];

/** Several playgrounds may share an origin, and with it the caches. */
const FAMILY = `pldl ${worker.registration.scope} `;
const CACHE = FAMILY + RELEASE;
const PAGE = worker.registration.scope;
/** A lecture hall's network may be there and yet not answer. */
const PATIENCE_MILLISECONDS = 3000;

async function install() {
  const cache = await caches.open(CACHE);
  await cache.addAll(FILES);
  // Not every host answers for a folder.
  await cache.put(PAGE, await unredirected(await fetch("index.html", { cache: "no-cache" })));
  await worker.skipWaiting();
}

/**
 * Some hosts redirect index.html to its folder, and a browser does not navigate to a redirected response.
 * @param {Response} response
 */
async function unredirected(response) {
  if (!response.ok) throw new Error(`index.html: status ${response.status}`);
  return new Response(await response.blob(), { headers: { "Content-Type": "text/html" } });
}

async function activate() {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function page(request) {
  const kept = await caches.match(PAGE, { cacheName: CACHE });
  const fresh = fetch(request, { cache: "no-cache" });
  if (!kept) return fresh;
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, kept));
  return Promise.race([fresh.catch(() => kept), late]);
}

/** @param {Request} request */
async function file(request) {
  return (await caches.match(request, { cacheName: CACHE, ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  if (event.request.mode !== "navigate") event.respondWith(file(event.request));
  else if ([PAGE, `${PAGE}index.html`].includes(origin + pathname)) event.respondWith(page(event.request));
});
