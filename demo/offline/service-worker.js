// Keeps the app's own files for visits with no network. The build puts VERSION and FILES in front of this.
const { scope } = self.registration;
const CACHE = `${scope} ${VERSION}`;
const URLS = FILES.map((name) => new URL(name, scope).href);
/** A weak signal may leave a request open for minutes. */
const PATIENCE_MS = 3000;

self.addEventListener('install', (event) => event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(URLS))));

async function removeOlder() {
  for (const name of await caches.keys()) if (name.startsWith(`${scope} `) && name !== CACHE) await caches.delete(name);
  await self.clients.claim();
}

self.addEventListener('activate', (event) => event.waitUntil(removeOlder()));

/** A file in assets/ is named by its content. Any other may have changed, so the network is asked first. */
async function answer(request, url) {
  const kept = await caches.match(url, { cacheName: CACHE, ignoreVary: true });
  if (!kept) return fetch(request);
  if (url.startsWith(`${scope}assets/`)) return kept;
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept));
  return Promise.race([fetch(request).catch(() => kept), late]);
}

self.addEventListener('fetch', (event) => {
  const url = event.request.url.replace(/[?#].*/, '').replace(/\/$/, '/index.html');
  if (event.request.method === 'GET' && URLS.includes(url)) event.respondWith(answer(event.request, url));
});
