import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bundle, INJECT, newRealm, PLANT_HOOK } from './test-support/realm.ts';

const [injected, library, polyfill, coreJs] = await Promise.all([
  bundle('install-polyfill.ts', 'injected', true),
  bundle('test-support/library.ts', 'library'),
  bundle('entries/polyfill.ts', 'polyfill'),
  bundle('../../node_modules/core-js/actual/error/index.js', 'coreJs'),
]);
const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const probe = read('./test-support/language-probe.js');

/** `unchanged()` tells whether every property of the error built-ins is as it was at `remember()`. */
const WATCH = `{
  const names = Object.getOwnPropertyNames(globalThis).filter((name) => name.endsWith('Error'));
  const state = () => [
    ...names.map((name) => Object.getOwnPropertyDescriptor(globalThis, name)),
    ...names.flatMap((name) => [globalThis[name], globalThis[name].prototype]).flatMap((holder) =>
      Reflect.ownKeys(holder).map((key) => ({ key, ...Object.getOwnPropertyDescriptor(holder, key) }))),
  ].flatMap(Object.values).concat(Object.getOwnPropertySymbols(globalThis));
  let before = state();
  globalThis.remember = () => { before = state(); };
  globalThis.unchanged = () => state().length === before.length && state().every((item, at) => item === before[at]);
}`;

const page = (...scripts) => newRealm(PLANT_HOOK, WATCH, injected, INJECT, ...scripts);
const activePage = (...scripts) => page('globalThis.uninstall = inject()', ...scripts);

describe('compared with the native constructors', () => {
  const native = newRealm().run(probe);

  test('the polyfill behaves the same', () => {
    expect(native.constructors.length).toBeGreaterThanOrEqual(8);
    expect(activePage().run(probe)).toEqual(native);
  });

  test("so does the page's own polyfill after the injected one", () => {
    expect(activePage(polyfill).run(probe)).toEqual(native);
  });
});

describe('installing and uninstalling', () => {
  test('importing changes nothing, and uninstalling restores everything, again and again', () => {
    const states = page().run(() => {
      const states = [unchanged()];
      for (let round = 0; round < 2; round++) {
        const uninstall = inject();
        states.push(unchanged(), Error.new`a ${round}`.message);
        uninstall();
        states.push(unchanged());
      }
      return states;
    });
    expect(states).toEqual([true, false, 'a 0', true, false, 'a 1', true]);
  });

  test('a second installation does nothing, and neither does a stale uninstall', () => {
    const result = activePage().run(() => {
      uninstall();
      inject();
      remember();
      inject()();
      uninstall();
      return unchanged();
    });
    expect(result).toBe(true);
  });

  test('wrappers that the page kept go on working', () => {
    const result = activePage().run(() => {
      const Kept = TypeError;
      class Sub extends Error {}
      uninstall();
      return [new Kept('a $0', { detail: [1] }).message, Sub.new`b ${2}`.message, new Kept() instanceof TypeError];
    });
    expect(result).toEqual(['a 1', 'b 2', true]);
  });

  test("uninstalling leaves the page's own changes", () => {
    const result = activePage().run(() => {
      const Theirs = class extends RangeError {};
      globalThis.RangeError = Theirs;
      Error.helper = 5;
      Error.stackTraceLimit = 3;
      uninstall();
      return [RangeError === Theirs, Error.helper, Error.stackTraceLimit, 'new' in Error];
    });
    expect(result).toEqual([true, 5, 3, false]);
  });

  test('a constructor that the page replaced before a late installation stays', () => {
    const result = page().run(() => {
      class Early extends Error {}
      const Theirs = class extends Error {};
      globalThis.Error = Theirs;
      inject();
      return [Error === Theirs, Error.new`a ${1}`.message, TypeError.new`b ${2}`.message, new Early('c').rawMessage];
    });
    expect(result).toEqual([true, 'a 1', 'b 2', 'c']);
  });

  test('a class from before a late installation gets `new`', () => {
    const realm = page('globalThis.Early = class extends TypeError {}; inject()');
    expect(realm.run(() => Early.new`a ${1}` instanceof Early)).toBe(true);
  });

  test.each(['Error', 'Error.prototype', 'TypeError.prototype', 'globalThis'])(
    'with %s frozen before, nothing changes',
    (name) => {
      expect(page().run(`Object.freeze(${name}); remember(); inject(); unchanged()`)).toBe(true);
    },
  );

  test("a proxy that the page puts around Error still reaches the engine's settings", () => {
    const frames = activePage().run(() => {
      new Proxy(Error, {}).stackTraceLimit = 1;
      return new Error('m').stack.split('\n').length - 1;
    });
    expect(frames).toBe(1);
  });

  test.each(['Error', 'Error.prototype', 'Object.prototype', 'globalThis'])(
    'with %s frozen after, errors stay sound',
    (name) => {
      const check = `[new Error('a $0', { detail: [1] }).message, new Error().constructor === Error]`;
      const realm = activePage(`Object.freeze(${name})`);
      expect(realm.run(check)).toEqual(['a 1', true]);
      expect(realm.run(`uninstall(); ${check}`)[1]).toBe(true);
    },
  );

  test('a frozen or polluted Object.prototype is no obstacle', () => {
    const realm = page(`Object.assign(Object.prototype, { get: 1, value: 2 }); Object.freeze(Object.prototype)`);
    expect(realm.run('const undo = inject(); const { message } = Error.new`a ${1}`; undo(); message')).toBe('a 1');
    expect(realm.run(`'new' in Error`)).toBe(false);
  });
});

describe('the observer', () => {
  test('hears of every construction, and of declared errors once each', () => {
    const result = activePage().run(() => {
      class Sub extends Error {}
      const errors = [new Error('a'), TypeError('b $0', { detail: [1] }), Error.new`c ${2}`, Sub.new`d ${3}`];
      return [seen.constructed, seen.created.map(({ error }) => error)].map((list) =>
        list.map((error) => errors.indexOf(error)),
      );
    });
    expect(result).toEqual([
      [0, 1, 2, 3],
      [1, 2, 3],
    ]);
  });

  test('gets one template object for each call site', () => {
    const distinct = activePage().run(() => {
      for (let id = 0; id < 3; id++) [Error.new`a ${id}`, new Error('b $id', { detail: { id } })];
      return new Set(seen.created.map(({ description }) => description.template)).size;
    });
    expect(distinct).toBe(2);
  });
});

describe('a bundled library over the injected polyfill', () => {
  test.each([
    ['Error'],
    ['class extends Error {}'],
    ['class extends Error { constructor(text) { super(text); } }'],
    ['class extends Error { constructor(text, options) { super(text, { ...options, cause: 1 }); } }'],
    ['class extends Error { constructor(text, options) { super(text, { detail: [...(options?.detail ?? [0])] }); } }'],
    ['function (text, options) { return Error.call(this, text, options); }'],
  ])('reports once, through the hook, and scans nothing twice: %s', (type) => {
    const result = activePage(library, `globalThis.Type = ${type}`).run(() => ({
      messages: [library.errorTag(Type)`got ${'$0 $$'}`, library.makeError('got $0 $$', Type)].map((e) => e.message),
      hook: calls.filter(({ method }) => method === 'created').length,
      injected: seen.created.length,
    }));
    expect(result).toEqual({ messages: ['got $0 $$', 'got $0 $$'], hook: 2, injected: 0 });
  });

  test('an error that a constructor makes on the way is still filled in', () => {
    const result = activePage(library).run(() => {
      class Outer extends Error {
        constructor(text) {
          super(text, { cause: new Error('inner $0', { detail: [1] }) });
        }
      }
      return library.errorTag(Outer)`outer ${2}`.cause.message;
    });
    expect(result).toBe('inner 1');
  });

  test('a constructor that throws leaves later errors alone', () => {
    const result = activePage(library).run(() => {
      let fails = true;
      class Flaky extends Error {
        constructor(text, options) {
          super(text, options);
          if (fails) throw 'no';
        }
      }
      try {
        library.errorTag(Flaky)`a ${1}`;
      } catch {
        fails = false;
      }
      return new Flaky('b $0', { detail: [2] }).message;
    });
    expect(result).toBe('b 2');
  });

  test("another copy's Message is understood", () => {
    const result = activePage(library).run(() => {
      const { message, rawMessage, detail } = new Error(library.Message.create`$ got ${{ x: '$0' }}`);
      return [message, rawMessage, detail, calls.map(({ method, text }) => [method, text])];
    });
    const described = [
      ['described', undefined],
      ['described', "$ got { x: '$0' }"],
    ];
    expect(result).toEqual(["$ got { x: '$0' }", '$$ got $0', [{ x: '$0' }], described]);
  });

  test("the page's own polyfill takes over, however often it loads", () => {
    const result = activePage(polyfill, polyfill).run(() => {
      const messages = [Error.new`a ${'$0'}`.message, new TypeError('b $0', { detail: ['$0'] }).message];
      return [messages, calls.length, seen.created.length, seen.constructed.length];
    });
    expect(result).toEqual([['a $0', 'b $0'], 2, 0, 0]);
  });
});

describe.each([
  ['before', (other) => activePage(other)],
  ['after', (other) => page(other, 'inject()')],
  ['bundled after', (other) => page(other, polyfill)],
])('installed %s other code that wraps errors', (_, open) => {
  const zone = ['zone', 'zone-error'].map((name) => read(`../../node_modules/zone.js/bundles/${name}.umd.js`));

  test("zone.js's Error works, and values are scanned once", () => {
    const realm = open(`globalThis.window = globalThis; ${zone.join('\n')}`);
    realm.load(library);
    const result = realm.run(() => {
      class Sub extends Error {}
      const plain = new Error('m');
      return [
        Object.prototype.toString.call(plain),
        plain instanceof Error,
        library.errorTag(Sub)`a ${'$0!'}`.message,
        TypeError.new`b ${1}`.message,
      ];
    });
    expect(result).toEqual(['[object Error]', true, 'a $0!', 'b 1']);
  });

  test('core-js works', () => {
    const result = open(coreJs).run(() => {
      const error = new TypeError('a $0', { cause: 1, detail: [2] });
      return [error.message, error.cause, error.constructor === TypeError, Error.isError(error)];
    });
    expect(result).toEqual(['a 2', 1, true, true]);
  });
});
