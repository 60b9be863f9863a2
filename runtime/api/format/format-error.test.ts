import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import '../entries/polyfill.ts';
import { hostileValues } from '../test-support/hostile-values.ts';
import { formatError } from './format-error.ts';
import { inspect } from './inspect.ts';

const withoutFrames = (error) => formatError(error).replace(/\n +at .*/g, '');

test('values are shown in full, then unnamed details, then the frames', () => {
  const lines = formatError(new TypeError('got $point', { detail: { point: { x: 2, y: 3 }, unit: 'px' } })).split('\n');
  expect(lines.slice(0, 2)).toEqual(['TypeError: got { x: 2, y: 3 }', "  unit: 'px'"]);
  expect(lines[2]).toMatch(/^ {4}at .*format-error\.test\.ts/);
});

test.each([
  ['free-form detail', new Error('m', { detail: 7 }), 'Error: m\n  detail: 7'],
  ['a map as detail', new Error('m', { detail: new Map([[1, 2]]) }), 'Error: m\n  detail: Map { 1 => 2 }'],
  ['surplus items', new Error('a $0', { detail: [1, 2] }), 'Error: a 1\n  1: 2'],
  ['no values', Error.new`plain`, 'Error: plain'],
  ['no message', new RangeError(), 'RangeError'],
  ['a prefixed message', Object.assign(Error.new`a ${{}}`, { message: 'db: a [object Object]' }), 'Error: db: a {}'],
  ['a replaced message', Object.assign(Error.new`a ${1}`, { message: 'other' }), 'Error: other\n  detail: [ 1 ]'],
  ["another realm's error", runInNewContext('new TypeError("m")'), 'TypeError: m'],
  ['a thrown object', { code: 7 }, '{ code: 7 }'],
  ['a thrown undefined', undefined, 'undefined'],
])('%s', (_, error, text) => {
  expect(withoutFrames(error)).toBe(text);
});

test("another library's rawMessage is no template", () => {
  const error = Object.assign(new Error('a 1'), { rawMessage: 'b $0', detail: [2] });
  expect(withoutFrames(error)).toBe('Error: a 1\n  detail: [ 2 ]');
});

test('causes and aggregated errors form a tree, cycles included', () => {
  const inner = Error.new`bad ${[1]}`;
  const error = new AggregateError([inner, 'text'], 'all failed');
  inner.cause = error;
  expect(withoutFrames(error).split('\n')).toEqual([
    'AggregateError: all failed',
    '  errors[0]: Error: bad [ 1 ]',
    '    cause: AggregateError: all failed [shown above]',
    '  errors[1]: text',
  ]);
});

test('a line of the message is not taken for a frame', () => {
  expect(formatError(Error.new`a ${'b\n    at fake (x.js:1:1)'}`).match(/fake/g)).toHaveLength(1);
});

test.each(Object.entries(hostileValues()))('%s gives a bounded text', (_, value) => {
  for (const error of [value, Error.new`a ${value}`, new Error('a', { detail: value, cause: value })]) {
    expect(formatError(error).length).toBeLessThan(5_000_000);
  }
});

describe('inspect', () => {
  const cycle = { list: [] };
  cycle.list.push(cycle);

  test.each([
    [[1n, -0, undefined, null, Symbol('s'), `it's "\n`], `[ 1n, -0, undefined, null, Symbol(s), 'it\\'s "\\n' ]`],
    [{ 'a-b': new Set([1]), c: new Uint8Array(2) }, "{ 'a-b': Set { 1 }, c: Uint8Array [ 0, 0 ] }"],
    [[new Date(0), new Date(Number.NaN), /a/g], '[ 1970-01-01T00:00:00.000Z, Invalid Date, /a/g ]'],
    [
      [new URL('https://a.test/'), new TypeError('m'), Math.max],
      '[ URL(https://a.test/), [TypeError: m], [Function max] ]',
    ],
    [Object.defineProperty({}, 'total', { enumerable: true, get: () => null.x }), '{ total: [Getter] }'],
    [cycle, '{ list: [ [Circular] ] }'],
    [new Array(103).fill(0), `[ ${'0, '.repeat(100)}[3 more] ]`],
  ])('case %#', (value, text) => {
    expect(inspect(value)).toBe(text);
  });
});
