import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatRawMessage, parseRawMessage } from './raw-message.ts';

it('reads back any template that it wrote', () => {
  const part = fc.string({ unit: fc.constantFrom(...'$${}01a_ ') });
  const key = fc.constantFrom('0', '1', '10', 'a', 'a1');
  const template = fc.tuple(part, fc.array(fc.tuple(key, part), { minLength: 1 })).map(([first, rest]) => ({
    parts: [first, ...rest.map(([, after]) => after)],
    keys: rest.map(([name]) => name),
  }));
  fc.assert(
    fc.property(template, (given) => void expect(parseRawMessage(formatRawMessage(given), () => true)).toEqual(given)),
    { seed: 1 },
  );
});

it('leaves what does not resolve as typed', () => {
  expect(parseRawMessage('$0 costs $10 ${1', (key) => key === '0' || key === '1')).toEqual({
    parts: ['', ' costs $10 ${1'],
    keys: ['0'],
  });
  expect(parseRawMessage('$$ > $0', () => false)).toBeUndefined();
});
