import { beforeEach, expect, it, vi } from 'vitest';
import { PageResources } from './page-resources.ts';

const APP = 'https://shop.example/app.js';
const resource = (url, content, type = 'script', encoding = '') => ({
  url,
  type,
  getContent: (done) => done(content, encoding),
});

function devTools(listed) {
  const listeners = [];
  const getResources = vi.fn((done) => done(listed));
  const resources = new PageResources({ getResources, onResourceAdded: { addListener: (it) => listeners.push(it) } });
  return { resources, getResources, add: (it) => listeners[0](it) };
}

beforeEach(() => void vi.useFakeTimers());

it('finds a script, not the original that a map gives the same URL', async () => {
  const { resources } = devTools([resource(APP, 'built'), resource(APP, 'original', 'sm-script')]);
  expect(await resources.read(APP)).toEqual({ text: 'built', isDocument: false });
});

it('finds a document whatever its fragment and escaping, and decodes it', async () => {
  const html = Buffer.from('<p>é').toString('base64');
  const { resources } = devTools([resource('https://shop.example/a%20b', html, 'document', 'base64')]);
  expect(await resources.read('https://shop.example/a b#top')).toEqual({ text: '<p>é', isDocument: true });
});

it('finds evaluated code by the name that it gave itself', async () => {
  const { resources } = devTools([resource('https://shop.example/my-app.js', 'other'), resource(APP, 'named')]);
  expect((await resources.read('app.js')).text).toBe('named');
});

it('waits for a script that DevTools has yet to hear of', async () => {
  const { resources, add } = devTools([]);
  const reading = resources.read(APP);
  await vi.advanceTimersByTimeAsync(100);
  add(resource(APP, 'late'));
  expect((await reading).text).toBe('late');
});

it('looks for a missing script once, until the page navigates', async () => {
  const { resources, getResources } = devTools([]);
  const fails = () =>
    Promise.all([expect(resources.read(APP)).rejects.toThrow('does not list'), vi.runAllTimersAsync()]);
  await fails();
  await fails();
  expect(getResources).toHaveBeenCalledTimes(1);
  resources.forget();
  await fails();
  expect(getResources).toHaveBeenCalledTimes(2);
});

it('gives up when DevTools never sends the text', async () => {
  const { resources } = devTools([{ url: APP, type: 'script', getContent() {} }]);
  await Promise.all([expect(resources.read(APP)).rejects.toThrow('does not have its text'), vi.runAllTimersAsync()]);
});
