/**
 * Keeps one cache for each deployment. A new deployment takes over at once, but the cache of the one before stays
 * while a tab from its time is open: that tab may still ask for scripts which the host no longer has.
 */
import type { Deployment } from "./deployment.ts";
import type { WorkerScope } from "./worker-scope.ts";

declare const self: WorkerScope;
declare const DEPLOYMENT: Deployment;

const { version, files } = DEPLOYMENT;
const ROOT = self.registration.scope;
// Other copies of the site may share this origin, under other paths.
const PREFIX = `what-gets-deleted ${ROOT} `;
const CURRENT = PREFIX + version;
const REVISION = "x-revision";
const TABS = `${ROOT}.tabs`;
const NAMED_BY_CONTENT = /^(_astro|pagefind\/(fragment|index))\/|\.pf_meta$/;
const SLOW_NETWORK_MILLISECONDS = 3000;
const PARALLEL_DOWNLOADS = 3;

self.addEventListener("install", (event) => event.waitUntil(precache().then(() => self.skipWaiting())));

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim().then(retireOldCaches)));

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(ROOT)) return;
  const path = request.url.slice(ROOT.length).replace(/[?#].*/, "");
  if (request.mode === "navigate") {
    event.respondWith(openPage(request, path));
    event.waitUntil(deleteUnusedCaches());
  } else if (NAMED_BY_CONTENT.test(path)) {
    event.respondWith(caches.match(ROOT + path, { ignoreVary: true }).then((cached) => cached ?? fetch(request)));
  } else if (files.some(([cachedPath]) => cachedPath === path)) {
    event.respondWith(networkFirst(request, path));
  }
});

const fromCache = (cacheName: string, url: string) => caches.match(url, { cacheName, ignoreVary: true });

const otherCaches = async () => (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CURRENT);

const openTabs = async () => (await self.clients.matchAll({ includeUncontrolled: true })).map((tab) => tab.id);

/** Fails as a whole if one file does, so that a half-cached deployment never replaces a whole one. */
async function precache(): Promise<void> {
  const cache = await caches.open(CURRENT);
  // A deployment that was rolled back to has a retired cache already.
  await cache.delete(TABS);
  const sources = [CURRENT, ...(await otherCaches())];
  const queue = files.values();
  const download = async () => {
    for (const [path, revision] of queue) await cache.put(ROOT + path, await obtain(path, revision, sources));
  };
  await Promise.all(Array.from({ length: PARALLEL_DOWNLOADS }, download));
}

async function obtain(path: string, revision: string, sources: string[]): Promise<Response> {
  for (const source of sources) {
    const cached = await fromCache(source, ROOT + path);
    if (cached?.headers.get(REVISION) === revision) return cached;
  }
  const response = await fetch(ROOT + path, { cache: NAMED_BY_CONTENT.test(path) ? "default" : "no-cache" });
  // Some hosts give the 404 page its own status even when it is asked for by name.
  if (!response.ok && path !== "404.html") throw new Error(`${path} answered with status ${response.status}`);
  // A copy also sheds any redirect that led here, which a navigation would refuse.
  const headers = new Headers(response.headers);
  headers.set(REVISION, revision);
  return new Response(response.body, { headers });
}

async function networkFirst(request: Request, path: string): Promise<Response> {
  const cached = await fromCache(CURRENT, ROOT + path);
  if (!cached) return fetch(request);
  const fresh = fetch(request).then((response) => (response.status >= 500 ? cached : response));
  const tooSlow = new Promise<Response>((resolve) => setTimeout(resolve, SLOW_NETWORK_MILLISECONDS, cached));
  return Promise.race([fresh.catch(() => cached), tooSlow]);
}

async function openPage(request: Request, path: string): Promise<Response> {
  try {
    return await networkFirst(request, path.replace(/index\.html$/, ""));
  } catch (error) {
    if (await fromCache(CURRENT, `${ROOT}${path}/`)) return Response.redirect(`${ROOT}${path}/`);
    const notFound = await fromCache(CURRENT, `${ROOT}404.html`);
    if (!notFound) throw error;
    return new Response(notFound.body, { status: 404, headers: notFound.headers });
  }
}

/** Notes in each older cache which tabs may still need it. */
async function retireOldCaches(): Promise<void> {
  const tabs = await openTabs();
  for (const name of await otherCaches()) {
    if (!(await fromCache(name, TABS))) await (await caches.open(name)).put(TABS, Response.json(tabs));
  }
}

async function deleteUnusedCaches(): Promise<void> {
  const open = await openTabs();
  for (const name of await otherCaches()) {
    // A cache with no such note belongs to a newer deployment that is still installing.
    const tabs: string[] | undefined = await (await fromCache(name, TABS))?.json();
    if (tabs && !tabs.some((tab) => open.includes(tab))) await caches.delete(name);
  }
}
