// Keeps each release in a cache of its own, so that the page opens with no network.
//
// Only the page itself is asked of the network first. Every other file has its release in its address,
// so a page can only ever get its own. The page goes into a cache last, and marks it as whole.
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const home = worker.registration.scope;
const prefix = `rondo ${home} `;
/** Hands over the shops that are saved at this origin, and then leads on to the site. */
const movedPage = `${home}moved.html`;
/** How long a slow network may keep a page that is in the cache from opening. */
const PATIENCE_MILLISECONDS = 3000;
/** A worker takes its policy from the headers of its script, and not from the page. */
const WORKER_POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'";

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

/**
 * Fails if the address leads to another origin.
 * @param {string} address
 */
async function fresh(address) {
  const response = await fetch(address, { cache: "no-cache", mode: "same-origin" });
  if (!response.ok) throw new Error(`${address} answered ${response.status}`);
  // A browser refuses to show a page whose response remembers a redirect. Reading the body also frees its connection.
  return new Response(await response.blob(), response);
}

/**
 * Says whether the asking page's release is now kept whole.
 * @param {string} script The name of the asking page's script.
 * @param {string} build What its workers are asked for with.
 * @param {string[]} onDemand The further files that it may ask for.
 */
async function keep(script, build, onDemand) {
  // With no network, what is kept already gives the answer.
  const currentPage = async () => {
    const page = await fetch(home, { cache: "no-cache", redirect: "error" }).catch(() => undefined);
    return page?.ok ? page : kept(home);
  };
  const page = await currentPage();
  const markup = await page?.clone().text();
  if (!page || !markup?.includes(script)) return false;
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(markup));
  const cacheName = prefix + btoa(String.fromCharCode(...new Uint8Array(digest)));

  const linked = [...markup.matchAll(/<(?:link|script)[^>]* (?:href|src)="([^"]+)"/g)].map((link) => new URL(link[1] ?? "", home).href);
  const workers = ["solver", "files"].flatMap((program) =>
    [`worker-loader.js?program=${program}&`, `${program}.js?`, `${program}_bg.wasm?`].map((file) => `${file}build=${build}`),
  );
  // A host may add links of its own to the page, and an earlier service worker may have left files out.
  const addresses = new Set([...linked.filter((address) => address.startsWith(home)), ...[...workers, ...onDemand].map((file) => new URL(file, home).href)]);
  const download = async (/** @type {string} */ address) =>
    (await caches.match(address, { cacheName, ignoreVary: true })) ? [] : [{ address, response: await fresh(address) }];
  const files = (await Promise.all([...addresses].map(download))).flat();
  // Had a release come out meanwhile, the workers' files might be from that one.
  if (files.length > 0 && !(await (await currentPage())?.text())?.includes(script)) return false;
  const cache = await caches.open(cacheName);
  await Promise.all(files.map(({ address, response }) => cache.put(address, response)));
  await cache.put(home, page);

  // Another tab may still be running an older release.
  if ((await worker.clients.matchAll({ includeUncontrolled: true })).filter((tab) => tab.url.startsWith(home)).length <= 1) {
    await Promise.all((await releases()).filter((name) => name !== cacheName).map((name) => caches.delete(name)));
  }
  return true;
}

/**
 * The host's answer to a visit. It fails if the page that is kept would serve the visitor better.
 * @param {Request} request
 */
async function pageFromHost(request) {
  const response = await fetch(request.url, { cache: "no-cache", redirect: "manual" });
  if (response.ok) return response;
  if (response.type !== "opaqueredirect") throw new Error(`the page answered ${response.status}`);
  // A redirect hides where it leads, but only one within the origin can be followed from here.
  const staysInOrigin = await fetch(request.url, { cache: "no-cache", mode: "same-origin" }).then(Boolean, () => false);
  // Saved shops belong to the origin, so they would be left behind. A frame has none.
  if (staysInOrigin || request.destination === "iframe" || request.referrer.startsWith(movedPage)) return response;
  if (!(await kept(movedPage))) await fresh(movedPage);
  return Response.redirect(movedPage + new URL(request.url).search);
}

/** @param {Request} request */
async function openPage(request) {
  const stored = await kept(home);
  if (!stored) return fetch(request);
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, stored));
  return Promise.race([pageFromHost(request).catch(() => stored), late]);
}

/** @param {Request} request */
async function answer(request) {
  const address = request.url.replace(/[?#].*/, "");
  if (request.mode === "navigate" && [home, `${home}index.html`].includes(address)) return openPage(request);
  const response = (await kept(address === movedPage ? address : request)) ?? (await fetch(request));
  if (address !== `${home}worker-loader.js`) return response;
  const confined = new Response(response.body, response);
  confined.headers.append("Content-Security-Policy", WORKER_POLICY);
  return confined;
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
  if (!Array.isArray(message)) return;
  const keeping = keep(String(message[0]), String(message[1]), message.slice(2).map(String)).catch(() => false);
  event.waitUntil(keeping.then((isWhole) => event.source?.postMessage(isWhole)));
});

worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(answer(event.request));
});
