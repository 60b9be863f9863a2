import type { Page } from 'playwright';
import { until } from './browser.ts';

export async function stopServiceWorker(page: Page): Promise<void> {
  const session = await page.context().newCDPSession(page);
  // Anything may wake it again at once, so it is enough that it was stopped at some point.
  let hasStopped = false;
  session.on('ServiceWorker.workerVersionUpdated', ({ versions }) => {
    hasStopped ||= versions.some(({ runningStatus }) => runningStatus === 'stopped');
  });
  await session.send('ServiceWorker.enable');
  await until('the service worker to stop', () => session.send('ServiceWorker.stopAllWorkers').then(() => hasStopped));
  await session.detach();
}
