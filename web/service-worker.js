// Keeps each release in a cache of its own, so that the page opens with no network.
//
// Only the page itself is asked of the network first. Every other file has its release in its address,
// so a page can only ever get its own. The page goes into a cache last, and marks it as whole.
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const home = worker.registration.scope;
const prefix = `rondo ${home} `;
/** How long a slow network may keep a page that is in the cache from opening. */
const PATIENCE_MILLISECONDS = 3000;

/** The newest first. */
async function releases() {
  return (await caches.keys()).filter((name) => name.startsWith(prefix)).reverse();
}

/** @param {RequestInfo} request */
async function kept(request) {
  for (const cacheName of await releases()) {
    const response = await caches.match(request, { cacheName, ignoreVary: true });
    if (response) return response;
  }
  return undefined;
}

/** @param {string} address */
async function fresh(address) {
  const response = await fetch(address, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${address} answered ${response.status}`);
  return response;
}

/**
 * @param {string} script The name of the asking page's script.
 * @param {string} build What its workers are asked for with.
 * @param {string[]} onDemand The further files that it may ask for.
 */
async function keep(script, build, onDemand) {
  const page = await fresh(home);
  const markup = await page.clone().text();
  if (!markup.includes(script)) return;
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(markup));
  const cacheName = prefix + btoa(String.fromCharCode(...new Uint8Array(digest)));
  if (!(await caches.match(home, { cacheName }))) {
    const linked = [...markup.matchAll(/<link[^>]* href="([^"]+)"/g)].map((link) => link[1] ?? "");
    const workers = ["solver", "files"].flatMap((program) =>
      [`worker-loader.js?program=${program}&`, `${program}.js?`, `${program}_bg.wasm?`].map((file) => `${file}build=${build}`),
    );
    const addresses = [...new Set([...linked, ...workers, ...onDemand].map((file) => new URL(file, home).href))];
    // A body that is left unread would hold its connection, and there are few of those.
    const download = async (/** @type {string} */ address) => {
      const response = await fresh(address);
      await response.clone().blob();
      return { address, response };
    };
    const files = await Promise.all(addresses.map(download));
    // Had a release come out meanwhile, the workers' files might be from that one.
    if (!(await (await fresh(home)).text()).includes(script)) return;
    const cache = await caches.open(cacheName);
    await Promise.all(files.map(({ address, response }) => cache.put(address, response)));
    await cache.put(home, page);
  }
  // Another tab may still be running an older release.
  if ((await worker.clients.matchAll({ includeUncontrolled: true })).filter((tab) => tab.url.startsWith(home)).length <= 1) {
    await Promise.all((await releases()).filter((name) => name !== cacheName).map((name) => caches.delete(name)));
  }
}

/** @param {Request} request */
async function openPage(request) {
  const stored = await kept(home);
  if (!stored) return fetch(request);
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, stored));
  return Promise.race([fresh(home).catch(() => stored), late]);
}

worker.addEventListener("install", (event) => {
  event.waitUntil(worker.skipWaiting());
});

worker.addEventListener("activate", (event) => {
  event.waitUntil(worker.clients.claim());
});

worker.addEventListener("message", (event) => {
  /** @type {unknown} */
  const message = event.data;
  // With no network, what is kept stays as it is.
  if (Array.isArray(message)) event.waitUntil(keep(String(message[0]), String(message[1]), message.slice(2).map(String)).catch(() => undefined));
});

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET") return;
  const isPage = request.mode === "navigate" && [home, `${home}index.html`].includes(request.url.replace(/[?#].*/, ""));
  event.respondWith(isPage ? openPage(request) : kept(request).then((response) => response ?? fetch(request)));
});
