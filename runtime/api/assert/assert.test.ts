import { describe, expect, test } from 'vitest';
import * as entry from '../entries/assert.ts';
import { bundle, newRealm, PLANT_HOOK } from '../test-support/realm.ts';

const { assert, Fail, makeAssert, makeError, note, X } = entry;

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  expect.unreachable();
}

test('every export is a member of assert too', () => {
  const { assert: _, ...members } = entry;
  expect(Object.keys(members)).toHaveLength(12);
  for (const [name, member] of Object.entries(members)) expect(assert[name], name).toBe(member);
});

test.each([
  () => assert(false),
  () => assert.equal(1, 2),
  () => assert.typeof(1, 'string'),
  () => assert.string(1),
  () => assert.fail(),
  () => assert.fail(5),
  () => Fail`a`,
  () => {
    throw makeError();
  },
])('the stack starts at the caller: case %#', (action) => {
  expect(thrownBy(action).stack.split('\n')[1]).toContain('assert.test.ts');
});

test('raise gets the error that is then thrown', () => {
  const raised = [];
  const error = thrownBy(() => makeAssert((given) => raised.push(given)).string(1));
  expect(raised).toEqual([error]);
});

describe('where ses has rough edges', () => {
  test('classes and DOMException serve as types', () => {
    class HttpError extends Error {}
    expect(makeError('m', HttpError, { cause: 1 })).toBeInstanceOf(HttpError);
    expect(makeError('m', DOMException, { cause: 1 })).toMatchObject({ name: 'Error', message: 'm', cause: 1 });
  });

  test('a value that throws when looked at is an object', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const nameless = Object.defineProperty(new Error(), 'name', { get: () => null.x });
    const endless = new Proxy({}, { getPrototypeOf: () => endless });
    expect(`${X`${proxy} ${nameless} ${endless}`}`).toBe('(an object) (an object) (an object)');
  });

  test('a lone string and surplus values are kept', () => {
    expect([thrownBy(() => Fail('hello')).message, `${X(['a'], 1, 'b')}`]).toEqual([
      'hello',
      'a (a number) (a string)',
    ]);
  });

  test('a note on a primitive says what is wrong', () => {
    expect(() => note(1, 'a')).toThrow(new TypeError('Cannot add a note to (a number)'));
  });
});

test('the hook is told the real values, and which are hidden', async () => {
  const library = await bundle('test-support/library.ts', 'library');
  const calls = newRealm(PLANT_HOOK, library).run(() => {
    const { makeError, note, X, q, b } = library;
    const error = makeError(X`${'pw'} should be ${q({ a: 1 })} or ${b('two')}`, TypeError, { errorName: 'Mine' });
    note(error, X`while ${42}`);
    note(error, 'plain');
    makeError('text');
    return calls.map((call) => [call.method, call.error === error, call.description]);
  });
  const template = { parts: ['', ' should be ', ' or ', ''], keys: ['0', '1', '2'] };
  expect(calls).toMatchObject([
    ['created', true, { template, detail: ['pw', { a: 1 }, 'two'], hidden: ['0'], errorName: 'Mine' }],
    ['noted', true, { template: { parts: ['while ', ''] }, detail: [42], hidden: ['0'], errorName: undefined }],
    ['noted', true, { template: undefined, detail: 'plain', hidden: [] }],
    ['created', false, { template: undefined, detail: undefined, hidden: [] }],
  ]);
});
