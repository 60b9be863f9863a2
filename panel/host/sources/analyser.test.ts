import { beforeEach, expect, it, vi } from 'vitest';
import { Analyser } from './analyser.ts';

const STACK = '    at save (https://shop.example/app.js:3:9)';

function setUp() {
  const workers = [];
  const start = () => {
    workers.push(Object.assign(new EventTarget(), { postMessage: vi.fn(), terminate: vi.fn() }));
    return workers.at(-1);
  };
  return { analyser: new Analyser(start, vi.fn()), workers };
}

beforeEach(() => void vi.useFakeTimers());

it.each([
  ['it took too long', () => vi.runAllTimers()],
  ['the parser failed', (worker) => worker.dispatchEvent(new Event('error'))],
])('gives unmapped frames and starts afresh when %s', async (reason, fault) => {
  const { analyser, workers } = setUp();
  const analysis = analyser.analyse(STACK);
  fault(workers[0]);
  expect(await analysis).toMatchObject({
    frames: [{ functionName: 'save' }],
    problems: [expect.stringContaining(reason)],
  });
  void analyser.analyse(STACK);
  expect(workers.map((worker) => worker.terminate.mock.calls.length)).toEqual([1, 0]);
});

it('passes an analysis on, and ends the worker once it is idle', async () => {
  const { analyser, workers } = setUp();
  const pending = analyser.analyse(STACK);
  const [[{ id }]] = workers[0].postMessage.mock.calls;
  const analysis = { frames: [], templates: [], problems: [] };
  workers[0].dispatchEvent(new MessageEvent('message', { data: { type: 'analysis', id, analysis } }));
  expect(await pending).toBe(analysis);
  expect(workers[0].terminate).not.toHaveBeenCalled();
  vi.runAllTimers();
  expect(workers[0].terminate).toHaveBeenCalled();
});
