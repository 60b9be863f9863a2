import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import './polyfill.ts';
import { errorTag, Message } from './index.ts';

const topFrame = (error) => error.stack.split('\n    at ')[1];
const templateText = fc.string({ unit: fc.constantFrom(...'$${}019ax_ \\\né'), maxLength: 6 });
const printable = fc.oneof(templateText, fc.double(), fc.bigInt(), fc.constantFrom(null, undefined, {}, [1, '$0']));

describe.each([
  ['Error.new', (...args) => Error.new(...args)],
  ['errorTag()', errorTag()],
  ['errorTag(subclass)', errorTag(class extends RangeError {})],
])('%s', (_, tag) => {
  test('gives the text of a template literal, which its raw message and detail give again', () => {
    const pairs = fc.array(fc.tuple(printable, templateText), { maxLength: 13 });
    const property = fc.property(templateText, pairs, (first, rest) => {
      const error = tag([first, ...rest.map(([, part]) => part)], ...rest.map(([value]) => value));
      expect(error.message).toBe(rest.reduce((text, [value, part]) => `${text}${value}${part}`, first));
      const again = new Error(error.rawMessage, { detail: error.detail });
      expect([again.message, again.rawMessage]).toEqual([error.message, error.rawMessage]);
    });
    fc.assert(property, { seed: 1, numRuns: 1500 });
  });

  test('never throws for a value', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const { message } = tag`${Symbol('k')} ${Object.create(null)} ${proxy}`;
    expect(message).toBe('Symbol(k) [unprintable object] [unprintable object]');
  });

  test('follows a plain array that changes', () => {
    const strings = ['a ', ''];
    tag(strings, 1);
    strings[0] = 'b ';
    expect(tag(strings, 1).message).toBe('b 1');
  });

  test('takes a lone string, surplus values and invalid escapes', () => {
    const messages = [tag('hello'), tag(['a'], 1, 2), tag`C:\users ${1}`].map(({ message }) => message);
    expect(messages).toEqual(['hello', 'a 1 2', 'C:\\users 1']);
  });
});

describe('new', () => {
  class HttpError extends Error {
    constructor(message) {
      super(message);
    }

    status = 500;
  }

  test('keeps the values themselves, in properties like cause', () => {
    const request = {};
    const error = Error.new`$0 < ${5}0 for ${request}`;
    expect(error.rawMessage).toBe('$$0 < ${0}0 for $1');
    expect(error.detail[1]).toBe(request);
    expect(Object.getOwnPropertyDescriptor(error, 'detail')).toEqual({
      value: [5, request],
      writable: true,
      enumerable: false,
      configurable: true,
    });
  });

  test.each([Error, TypeError, AggregateError, HttpError])('builds its receiver at the caller: %o', (type) => {
    function caller() {
      return [type.new`got ${1}`, errorTag(type)`got ${1}`];
    }
    for (const error of caller()) {
      expect(Object.getPrototypeOf(error)).toBe(type.prototype);
      expect([error.message, error.rawMessage, error.detail]).toEqual(['got 1', 'got $0', [1]]);
      expect(topFrame(error)).toMatch(/^caller /);
    }
  });

  test('passes the message and the options to a subclass', () => {
    let given: unknown;
    class Spy extends Error {
      constructor(...args) {
        super(`Spy: ${args[0]}`, args[1]);
        given = [new.target, ...args];
      }
    }
    expect(Spy.new`got ${'$0'}`.message).toBe('Spy: got $0');
    expect(given).toEqual([Spy, 'got $0', { detail: ['$0'] }]);
  });

  test('works detached, and with a DOMException', () => {
    const tag = TypeError.new;
    expect(tag`a`).toBeInstanceOf(TypeError);
    expect(errorTag(DOMException)`a ${1}`).toMatchObject({ name: 'Error', message: 'a 1' });
  });
});

describe('the detail option', () => {
  test.each([
    ['$0 costs $10', { detail: ['tea'] }, 'tea costs $10'],
    ['x is $x', { detail: { x: 2, y: 3 } }, 'x is 2'],
    ['x is $x', { details: { x: 2 } }, 'x is 2'],
    ['$$${0}0 $0', { detail: ['$0'] }, '$$00 $0'],
    ['$0 $length', { detail: [1] }, '1 $length'],
    ['$x $toString', { detail: { x: 1 } }, '1 $toString'],
    ['$x', { detail: Object.defineProperty({}, 'x', { get: () => null.y }) }, '[unreadable]'],
  ])('fills %s', (raw, options, message) => {
    expect(new RangeError(raw, options)).toMatchObject({ message, rawMessage: raw });
  });

  test.each([[[]], [{ y: 1 }], ['text'], [null], [undefined]])('leaves the message alone for %j', (detail) => {
    const error = new Error('$$ > $0', { detail });
    expect([error.message, error.rawMessage, error.detail]).toEqual(['$$ > $0', '$$ > $0', detail]);
    expect([Object.hasOwn(error, 'detail'), Object.hasOwn(error, 'rawMessage')]).toEqual([true, false]);
  });

  test("ignores details that are someone else's, without running a getter", () => {
    const lazy = Object.defineProperty({}, 'details', { get: () => expect.unreachable() });
    for (const options of [{ details: { y: 1 } }, lazy]) expect('detail' in new Error('$x', options)).toBe(false);
  });

  test('comes after the message for AggregateError', () => {
    const error = new AggregateError([1], '$0 failed', { detail: [2], cause: 3 });
    expect([error.errors, error.message, error.cause]).toEqual([[1], '2 failed', 3]);
  });

  test("wins over a Message's values", () => {
    const error = new Error(Message.create`got ${'$x'}`, { detail: { x: 1 } });
    expect([error.message, error.detail]).toEqual(['got $x', { x: 1 }]);
  });
});

describe('classes with their own use for the names', () => {
  test('assigning rawMessage or new makes an ordinary property', () => {
    class Theirs extends Error {
      constructor() {
        super('m');
        this.rawMessage = 'theirs';
      }
    }
    Theirs.new = 1;
    expect([JSON.stringify(new Theirs()), Theirs.new, typeof Error.new]).toEqual([
      '{"rawMessage":"theirs"}',
      1,
      'function',
    ]);
  });

  test('a detail getter is not shadowed', () => {
    class Theirs extends Error {
      get detail() {
        return 'theirs';
      }
    }
    expect([new Theirs('m', { detail: 1 }).detail, Theirs.new`a ${1}`.detail]).toEqual(['theirs', 'theirs']);
  });
});

test('structuredClone keeps the type and the message', () => {
  const clone = structuredClone(TypeError.new`got ${() => {}}`);
  expect([clone instanceof TypeError, clone.message]).toEqual([true, 'got () => {}']);
});
