import browser from 'webextension-polyfill';

/** Chrome stops a service worker after 30 s without a message. */
const PING_EVERY_MS = 20_000;
/** A port that closes sooner than this was refused, and is not tried again at once. */
const SHORTEST_LIFE_MS = 1_000;

/**
 * Chrome holds back a relay's announcement until the service worker runs, though the worker does not listen to it,
 * and drops it if the document has gone by then. So the worker is kept awake while a panel is open.
 */
export function keepServiceWorkerAwake(): void {
  try {
    const opened = performance.now();
    const port = browser.runtime.connect();
    const timer = setInterval(() => port.postMessage('ping'), PING_EVERY_MS);
    port.onDisconnect.addListener(() => {
      void browser.runtime.lastError;
      clearInterval(timer);
      setTimeout(keepServiceWorkerAwake, Math.max(opened + SHORTEST_LIFE_MS - performance.now(), 0));
    });
  } catch {
    // The extension has gone, so there is nothing left to try.
  }
}
