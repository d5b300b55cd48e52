/** Has the browser keep the served app, so that it opens with no network. The single file needs none anyway. */
export function keepForOffline(): void {
  if (import.meta.env.MODE !== 'production' || !('serviceWorker' in navigator)) return;
  // The wait leaves the network to the map. A browser that refuses still runs the app as long as it is online.
  setTimeout(() => navigator.serviceWorker.register('service-worker.js').catch(() => {}), 3000);
}
