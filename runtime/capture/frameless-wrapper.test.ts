import './test-support/as-worker.ts';
import { expect, it, vi } from 'vitest';
import { framelessWrapper } from './frameless-wrapper.ts';

it('leaves no frame of its own between the caller and the original', () => {
  let frames: string[];
  const wrapped = framelessWrapper(
    () => {
      frames = new Error().stack.split('\n').filter((line) => /:\d+:\d+/.test(line));
    },
    {},
    () => true,
  );
  (function caller() {
    wrapped();
  })();
  expect(frames[1]).toMatch(/at caller /);
});

it('passes on the calls that it is told to, also from inside its observer', () => {
  const [original, receiver] = [vi.fn(), {}];
  const wrapped = framelessWrapper(original, receiver, ([text]) => {
    if (text === 'outer') wrapped('inner');
    return text !== 'quiet';
  });
  wrapped('quiet');
  wrapped('outer', 2);
  expect(original.mock.calls).toEqual([['inner'], ['outer', 2]]);
  expect(original.mock.contexts[0]).toBe(receiver);
});
