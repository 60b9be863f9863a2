// Observes what the language and V8 specify about errors. The result must not depend on the polyfill.
(() => {
  const attempt = (action) => {
    try {
      return action();
    } catch (error) {
      return `throws ${error.name}, ${error.constructor === globalThis[error.name]}`;
    }
  };
  const flags = (holder, key) => {
    const { writable, enumerable, configurable } = Object.getOwnPropertyDescriptor(holder, key) ?? {};
    return [String(key), writable, enumerable, configurable];
  };
  const shape = (error) => ({
    keys: Reflect.ownKeys(error).map((key) => flags(error, key)),
    text: String(error),
    tag: Object.prototype.toString.call(error),
    isError: Error.isError?.(error),
    cause: String(error.cause),
    errors: error.errors,
    json: JSON.stringify(error),
    top: error.stack?.split('\n    at ')[1],
  });

  const names = Object.getOwnPropertyNames(globalThis).filter((name) =>
    /^(|Eval|Range|Reference|Syntax|Type|URI|Aggregate|Suppressed)Error$/.test(name),
  );
  const messages = [undefined, null, '', 'cost $0 $$', 7, 1n, Symbol.iterator, {}, Object.create(null), ['a']];
  const options = [undefined, null, 'cause', {}, { cause: undefined }, { cause: 1 }, Object.create({ cause: 2 })];
  options.push({ details: { unrelated: 1 } });

  const constructors = names.sort().map((name) => {
    const Type = globalThis[name];
    const leading = { AggregateError: [[1, 2]], SuppressedError: [1, 2] }[name] ?? [];
    class Sub extends Type {}
    function unrelated() {}
    function bare() {}
    bare.prototype = null;
    const order = [];
    const logged = (step, value) => () => order.push(step) && value;
    const message = { toString: logged('message', 'm') };
    new Type(...leading, message, Object.defineProperty({}, 'cause', { get: logged('cause') }));
    return {
      name: Type.name,
      length: Type.length,
      flags: [flags(globalThis, name), flags(Type.prototype, 'constructor')],
      ownFlags: ['name', 'length', 'prototype'].map((key) => flags(Type, key)),
      enumerable: Object.keys(Type),
      parent: Object.getPrototypeOf(Type) === (name === 'Error' ? Function.prototype : Error),
      constructor: Type.prototype.constructor === Type,
      native: Function.prototype.toString.call(Type).includes('[native code]'),
      order,
      noArguments: attempt(() => shape(new Type())),
      made: messages.flatMap((text) =>
        options.map((option) => [
          attempt(() => shape(new Type(...leading, text, option))),
          attempt(() => shape(Type(...leading, text, option))),
          attempt(() => shape(new Sub(...leading, text, option))),
        ]),
      ),
      instances: [new Type(...leading), Type(...leading), new Sub(...leading)].map((error) => [
        error instanceof Type,
        error instanceof Error,
        error instanceof Sub,
        error.constructor === Type,
      ]),
      receiverIgnored: Type.call(new Sub(...leading), ...leading) instanceof Sub,
      otherTarget: Object.getPrototypeOf(Reflect.construct(Type, leading, unrelated)) === unrelated.prototype,
      targetWithoutPrototype: Object.getPrototypeOf(Reflect.construct(Type, leading, bare)) === Type.prototype,
      cloned: globalThis.structuredClone && String(structuredClone(new Type(...leading, 'm'))),
    };
  });

  const frameCount = () => new Error('m').stack.split('\n').length;
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 1;
  const limited = frameCount();
  Error.stackTraceLimit = limit;
  class Quiet extends Error {}
  Quiet.stackTraceLimit = 0;
  const prepare = Error.prepareStackTrace;
  Error.prepareStackTrace = (error, sites) => [error.message, sites[0].getLineNumber()];
  const prepared = new TypeError('m').stack;
  Error.prepareStackTrace = prepare;
  const holder = {};
  (function above() {
    Error.captureStackTrace(holder, above);
  })();
  const forIn = [];
  for (const key in new Error('m')) forIn.push(key);

  return {
    constructors,
    limited,
    subclassLimit: [Error.stackTraceLimit, Object.hasOwn(Quiet, 'stackTraceLimit')],
    prepared,
    captured: holder.stack.split('\n')[1],
    forIn,
    engine: [() => null.x, () => new Array(-1), () => JSON.parse('{'), () => decodeURI('%')].map(attempt),
  };
})();
