import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import '../entries/polyfill.ts';
import { makeError, note, q, X } from '../entries/assert.ts';
import { formatError, toLogRecord } from '../entries/index.ts';
import { claimReporter } from '../entries/reporter.ts';
import { bundle, newRealm, PLANT_HOOK } from '../test-support/realm.ts';

const SECRET = ['hunter', 2].join('');
const [library, injected] = await Promise.all([
  bundle('test-support/library.ts', 'library'),
  bundle('install-polyfill.ts', 'injected'),
]);

/** Everything that properties, getters and prototypes lead to. */
function reachableFrom(root) {
  const found = new Set([root]);
  for (const value of found) {
    if (Object(value) !== value) continue;
    found.add(Object.getPrototypeOf(value));
    for (const key of Reflect.ownKeys(value)) {
      const property = Reflect.getOwnPropertyDescriptor(value, key);
      found.add(key).add(property.value).add(property.get);
      try {
        found.add(property.get?.call(root));
      } catch {
        // The getter is for another kind of object.
      }
    }
  }
  return [...found];
}

test('code that holds the error or the token finds nothing, though the reporter does', () => {
  class Leaky extends Error {
    leaked = SECRET;
  }
  const token = X`${SECRET} in ${{ SECRET }} should be ${q('blue')}`;
  const error = makeError(token, Leaky);
  note(error, X`while trying ${SECRET}`);
  expect(claimReporter().formatError(error)).toContain(SECRET);

  const outer = Error.new`wraps ${error} and ${token}`;
  outer.cause = error;
  for (const held of [error, token, outer]) {
    const texts = [
      ...reachableFrom(held).filter((value) => typeof value === 'string'),
      inspect(held, { showHidden: true, depth: 6, getters: true }),
      inspect(structuredClone(error), { showHidden: true }),
      formatError(held),
      JSON.stringify([held, toLogRecord(held), toLogRecord(held, { flatten: true })]),
    ].join('\n');
    expect(texts).toContain('(a string) in (an object) should be "blue"');
    expect(texts).not.toContain(SECRET);
  }
  expect(() => claimReporter()).toThrow('already been claimed');
});

test('a quoted object is disclosed as text, not as the object', () => {
  const quoted = new Map([['key', SECRET]]);
  expect(reachableFrom(makeError(X`${q(quoted)}`))).not.toContain(quoted);
});

test('a hook planted after load is told nothing', () => {
  const realm = newRealm(library, PLANT_HOOK);
  expect(realm.run('library.note(library.makeError(library.X`${1}`), "a"); calls.length')).toBe(0);
});

test('a second copy of the library cannot reveal the errors of the first', () => {
  const realm = newRealm(library, 'globalThis.error = library.makeError(library.X`got ${"pw"}`)', library);
  expect(realm.run('library.claimReporter().toLogRecord(error).message')).toBe('got (a string)');
});

/** Spies on every built-in function and on array indices and common keys, then runs `action` with a secret. */
function underSpies(action) {
  const { apply, construct, defineProperty, getOwnPropertyDescriptor, ownKeys } = Reflect;
  let sightings = null;
  let spying = false;
  const see = (value) => {
    if (spying) sightings = { value, next: sightings };
  };
  const spyOn = (original) =>
    new Proxy(original, {
      __proto__: null,
      apply: (target, receiver, args) => see(receiver) ?? see(args) ?? apply(target, receiver, args),
      construct: (target, args, newTarget) => see(args) ?? construct(target, args, newTarget),
    });
  const secret = Object.freeze(new TypeError('hunter2'));
  const holders = [WeakMap, WeakSet, Map, Set, Array, Object, Function, String, RegExp, Error, TypeError]
    .flatMap((type) => [type, type.prototype])
    .concat(globalThis, Reflect, JSON, Object.getPrototypeOf([].values()));
  const swaps = holders.flatMap((holder) => ownKeys(holder).map((key) => ({ holder, key })));
  for (const { holder, key } of swaps) {
    const { value } = getOwnPropertyDescriptor(holder, key);
    if (typeof value === 'function') defineProperty(holder, key, { value: spyOn(value) });
  }
  const trap = (holder, key, result) =>
    defineProperty(holder, key, {
      __proto__: null,
      configurable: true,
      get() {
        return see(this) ?? result;
      },
      set(value) {
        see(this);
        see(value);
        defineProperty(this, key, { __proto__: null, value, writable: true, enumerable: true, configurable: true });
      },
    });
  trap(TypeError.prototype, 'name', 'TypeError');
  defineProperty(Error, Symbol.hasInstance, { value: see });
  Error.prepareStackTrace = (_, sites) => see(sites.map((site) => [site.getThis(), site.getFunction()]));
  const keys = '0 1 2 3 get set value then toJSON detail values template hidden errorName cause kept raw'.split(' ');
  for (const key of [...keys, Symbol.toPrimitive, Symbol.toStringTag]) trap(Object.prototype, key);

  spying = true;
  const messages = action(secret, 'hunter2');
  spying = false;

  const found = new Set();
  for (; sightings; sightings = sightings.next) found.add(sightings.value);
  for (const value of found) {
    if (Object(value) === value)
      for (const key of ownKeys(value)) found.add(getOwnPropertyDescriptor(value, key).value);
  }
  return `${found.has(secret) || found.has('hunter2') ? 'leaked' : 'kept'}: ${messages}`;
}

test.each([
  ['alone', []],
  ['over the polyfill', [injected, 'injected.installPolyfill({ created() {}, constructed() {} })']],
])('built-ins that are patched after load see no hidden value: %s', (_, scripts) => {
  function callEveryFunction(object, text) {
    const { assert, Fail, X, q, note } = library;
    const messageOf = (action) => {
      try {
        action();
      } catch (error) {
        note(error, X`while ${object} ${text}`);
        // Reading the stack runs `prepareStackTrace`.
        return error.stack ?? error.message;
      }
    };
    return (
      messageOf(() => Fail`${object} ${q(1)} ${text};`) +
      messageOf(() => assert(false, X(['surplus'], object, text), RangeError, { cause: 1 })) +
      messageOf(() => assert.equal(object, text)) +
      messageOf(() => assert.typeof(text, 'number')) +
      messageOf(() => assert.string(object))
    );
  }
  const result = newRealm(...scripts, library).run(`'use strict'; (${underSpies})(${callEveryFunction})`);
  expect(result).toMatch(/^kept: \(a TypeError\) 1 \(a string\);surplus .* must be a string$/);
});

test.each([
  '(secret) => void new WeakMap().set({}, [secret])',
  '(secret) => { const list = []; list[0] = secret; }',
  '(secret) => secret instanceof Error',
  '(secret) => secret.name',
])('the spies do catch careless code: %s', (careless) => {
  expect(newRealm().run(`'use strict'; (${underSpies})(${careless})`)).toMatch(/^leaked/);
});
