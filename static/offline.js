// The service worker. It stores the last release that started in this browser, and answers from it when the host fails.
//
// This file is the same in every build: a page that has started sends the code that it runs. The page itself comes from
// the host when it can, and names its code by a hash, so a new release opens at once and is never mixed with an old one.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

const PAGE = worker.registration.scope;
const ICON = `${PAGE}icon.svg`;
/** Several playgrounds may share an origin, and with it the caches. Earlier releases put their number after this name. */
const CACHE = `pldl ${PAGE} `;
/** A file whose name has a hash of its content never changes. */
const HASHED = /[0-9a-f]{12}[^/]*$/;
/** A lecture hall's network may be there and yet not answer. */
const TIMEOUT_MILLISECONDS = 3000;

async function ownCaches() {
  return (await caches.keys()).filter((name) => name.startsWith(CACHE));
}

/** @param {string} url */
async function stored(url) {
  for (const cacheName of await ownCaches()) {
    const response = await caches.match(url, { cacheName, ignoreVary: true });
    if (response) return response;
  }
}

/**
 * The page is replaced only after its code is there, so what is stored is whole at every moment.
 * @param {Record<string, Blob>} code
 */
async function store(code) {
  // Not every host answers for a folder.
  const response = await fetch("index.html", { cache: "no-cache" });
  const page = await response.text();
  // The host may have moved on to another release, or to an error page.
  if (!response.ok || !Object.keys(code).every((url) => page.includes(url.slice(url.lastIndexOf("/") + 1)))) return;

  const cache = await caches.open(CACHE);
  const before = (await cache.keys()).map(({ url }) => url);
  for (const [url, file] of Object.entries(code)) {
    if (!(HASHED.test(url) && before.includes(url))) await cache.put(url, new Response(file));
  }
  // This is a new response since a browser does not navigate to one that was redirected, as index.html may be.
  await cache.put(PAGE, new Response(page, { headers: { "Content-Type": "text/html" } }));

  for (const name of await ownCaches()) if (name !== CACHE) await caches.delete(name);
  for (const url of before) if (![PAGE, ICON].includes(url) && !(url in code)) await cache.delete(url);
  await cache.add(ICON);
}

/**
 * @param {Request} request
 * @param {string} url What the answer is stored as.
 */
async function answer(request, url) {
  const copy = await stored(url).catch(() => undefined);
  if (!copy) return fetch(request);
  if (HASHED.test(url)) return copy;
  const fresh = fetch(request, { cache: "no-cache" }).then((response) => (response.status < 400 ? response : copy));
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, TIMEOUT_MILLISECONDS, copy));
  return Promise.race([fresh.catch(() => copy), late]);
}

worker.addEventListener("install", (event) => event.waitUntil(worker.skipWaiting()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) => {
  /** @type {unknown} */
  const code = event.data;
  event.waitUntil(store(/** @type {Record<string, Blob>} */ (code)));
});
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const { origin, pathname } = new URL(request.url);
  if (request.method !== "GET") return;
  if (request.mode !== "navigate") event.respondWith(answer(request, request.url));
  else if ([PAGE, `${PAGE}index.html`].includes(origin + pathname)) event.respondWith(answer(request, PAGE));
});
