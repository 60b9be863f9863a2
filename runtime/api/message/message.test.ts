import { format, inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Message } from './message.ts';

test('a message keeps its values and shows them readably', () => {
  const point = { x: 2, y: ['a'] };
  const message = Message.create`got ${point} from ${new URL('https://a.test/')} as ${'me'}`;
  const text = "got { x: 2, y: [ 'a' ] } from https://a.test/ as me";
  expect([`${message}`, new Error(message).message, inspect(message), JSON.parse(JSON.stringify(message))]).toEqual(
    Array(4).fill(text),
  );
  expect(message.rawMessage).toBe('got $0 from $1 as $2');
  expect(message.detail[0]).toBe(point);
});

test.each([
  [['%s %o %O %j', 'a', 'b', { c: 1n }, { d: 1 }], `a 'b' { c: 1n } {"d":1}`, '$0 $1 $2 $3'],
  [['%d %i %f', '1.5', '2.5px', '3.5px'], '1.5 2 3.5', '$0 $1 $2'],
  [['%d %d %j', Symbol('s'), Object.create(null), 1n], 'NaN {} 1n', '$0 $1 $2'],
  [['%cbad key %s in %s', 'color:red', 'a'], 'bad key a in %s', 'bad key $0 in %s'],
  [['100%% of $5 %x', 1, { a: 1 }], '100% of $5 %x 1 { a: 1 }', '100% of $$5 %x $0 $1'],
  [['%s', '%s', 1], '%s 1', '$0 $1'],
  [[{ a: 1 }, '%s'], '{ a: 1 } %s', '$0 $1'],
  [[], '', ''],
])('format %#', (args, text, rawMessage) => {
  const message = Message.format(...args);
  expect([`${message}`, message.rawMessage]).toEqual([text, rawMessage]);
});

test("format agrees with Node's on primitives", () => {
  const pieces = fc.array(fc.constantFrom('%s', '%d', '%i', '%f', '%j', '%c', '%%', 'x', ' ', '$0'), { maxLength: 6 });
  const values = fc.array(fc.oneof(fc.integer(), fc.constantFrom('a', '1.5', true, null, undefined)), { minLength: 1 });
  const property = fc.property(pieces, values, (parts, args) => {
    expect(`${Message.format(parts.join(''), ...args)}`).toBe(format(parts.join(''), ...args));
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});
