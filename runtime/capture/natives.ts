// Native getters, called directly on a value. They tell what it really is, in any realm, and run no page code.
import { apply, getOwnPropertyDescriptor, getPrototypeOf, hasOwn, ownValue, uncurry } from '../wire/builtins.ts';

export type MemberReader<Result> = (receiver: unknown) => Result | undefined;

export const realm = globalThis;

const NO_ARGUMENTS: readonly never[] = [];

/** Calls a native getter or method. It gives undefined for a value of the wrong class, or where the class is missing. */
export function reader<Result>(prototype: object | null | undefined, key: PropertyKey): MemberReader<Result> {
  const descriptor = prototype ? getOwnPropertyDescriptor(prototype, key) : undefined;
  const native = descriptor && (hasOwn(descriptor, 'get') ? descriptor.get : descriptor.value);
  return (receiver) => {
    try {
      return apply(native, receiver, NO_ARGUMENTS) as Result;
    } catch {
      return undefined;
    }
  };
}

/** Only for use at start, while the globals are still the browser's. */
export const prototypeOf = (className: string): object | undefined =>
  (realm as unknown as Record<string, { prototype?: object } | undefined>)[className]?.prototype;

/** A reader for a member of a global class. */
export const member = <Result>(className: string, key: PropertyKey): MemberReader<Result> =>
  reader(prototypeOf(className), key);

/** False in a worker, even in one that has brought a `document` of its own. */
export const hasDocument = !('WorkerGlobalScope' in globalThis);

/** ses replaces the global later, and then prints through this one. */
export const nativeConsole = console;
export const NativeProxy = Proxy;
export const NativeError = Error;
export const sourceOf: (callable: unknown) => string = uncurry(Function.prototype.toString);
export const nativeStack = reader<unknown>(new Error(), 'stack');
export const typedArrayLength = reader<number>(getPrototypeOf(Uint8Array.prototype), 'length');

/** Makes a reader of up to `count` entries of a Map or a Set, from `start` on. */
function entryReader(Collection: MapConstructor | SetConstructor) {
  const entries = reader<object>(Collection.prototype, 'entries');
  const next = reader<object>(getPrototypeOf(new (Collection as MapConstructor)().entries()), 'next');
  return (collection: object, start: number, count: number, visit: (key: unknown, value: unknown) => unknown): void => {
    const iterator = entries(collection);
    for (let index = 0; index < start + count; index++) {
      const result = next(iterator);
      const entry = result && (ownValue(result, 'value') as unknown[] | undefined);
      if (!entry || (index >= start && visit(entry[0], entry[1]) === false)) return;
    }
  };
}

export const collections = {
  map: { size: member<number>('Map', 'size'), each: entryReader(Map) },
  set: { size: member<number>('Set', 'size'), each: entryReader(Set) },
};

// A worker that waits to start has no `scheduler`, `setTimeout` or `queueMicrotask` yet.
const postTask = hasDocument ? scheduler.postTask.bind(scheduler) : undefined;
const timeoutSignal = hasDocument ? undefined : AbortSignal.timeout.bind(AbortSignal);

export const listen: (target: EventTarget, type: string, listener: (event: Event) => void, capture?: boolean) => void =
  uncurry(EventTarget.prototype.addEventListener);

/** Not a timer: a page can clear those by counting through their ids. */
export function later(task: () => void, delay: number): void {
  if (timeoutSignal) listen(timeoutSignal(delay), 'abort', task);
  else void postTask?.(task, { __proto__: null, delay } as SchedulerPostTaskOptions);
}

/** As a microtask. `task` must not throw. */
export async function soon(task: () => void): Promise<void> {
  await 0;
  task();
}
