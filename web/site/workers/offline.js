// The service worker, which keeps a whole copy of the site.
//
// Versions cannot mix. A page names the folder of its own version, and nothing in such a folder ever
// changes. So a page may come from the network, and all else from whichever cache has it.

import { FONT_CACHE, versionCachePrefix } from "./caches.js";

/** @type {{version: string, files: string[], fonts: string[]}} The build fills it in. */
const SITE = JSON.parse("SITE_CONTENTS");

/** A page comes from the cache if the network takes longer. */
const PATIENCE_MS = 3000;

/** The version before this one stays, for the tabs that still have it open. */
const VERSIONS_KEPT = 2;

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const prefix = versionCachePrefix(scope.registration.scope);
const CACHE = prefix + SITE.version;

/** @param {string} address */
const isFixed = (address) => /(^|\/)(v|fonts)\/[^/]+(\/[^/]+)?$/.test(address);

/** If any file is missing or of another version, nothing is kept, and a later visit tries again. */
async function install() {
  const download = async (/** @type {string} */ file) => {
    const response = await fetch(file, { cache: isFixed(file) ? "default" : "no-cache" });
    const body = await response.blob();
    if (!response.ok || !(isFixed(file) || (await body.text()).includes(SITE.version)))
      throw new Error(`${file} is not of version ${SITE.version}`);
    // A new response, since a page may not be answered with one that was redirected.
    return new Response(body, { headers: { "content-type": body.type } });
  };
  const responses = await Promise.all(SITE.files.map(download));
  const [cache, fonts] = [await caches.open(CACHE), await caches.open(FONT_CACHE)];
  await Promise.all(SITE.files.map((file, index) => cache.put(file, responses[index])));
  for (const font of SITE.fonts) if (!(await fonts.match(font))) await fonts.add(font);
  await scope.skipWaiting();
}

async function activate() {
  const others = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== CACHE);
  await Promise.all(others.slice(0, 1 - VERSIONS_KEPT).map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/** @param {Request} request */
async function respond(request) {
  const address = request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
  if (isFixed(address.slice(scope.registration.scope.length)))
    return (await caches.match(address)) ?? fetch(request);
  const kept = await caches.match(address, { cacheName: CACHE });
  if (!kept) return fetch(request);
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const fresh = await fetch(request.url, { cache: "no-cache", signal }).catch(() => null);
  return fresh?.ok && !fresh.redirected ? fresh : kept;
}

scope.addEventListener("install", (event) => event.waitUntil(install()));
scope.addEventListener("activate", (event) => event.waitUntil(activate()));
scope.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET" && request.url.startsWith(scope.registration.scope))
    event.respondWith(respond(request));
});
