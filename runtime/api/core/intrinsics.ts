// Built-ins captured at load, so that code which patches them later neither sees our values nor breaks us.

export const { apply, construct, defineProperty, getOwnPropertyDescriptor, getPrototypeOf, ownKeys } = Reflect;
export const { deleteProperty, isExtensible, set: assign, setPrototypeOf } = Reflect;
export const { bind } = Function.prototype;
export const NativeWeakMap = WeakMap;
export const { freeze, hasOwn, isFrozen } = Object;
export const { isArray } = Array;
export const errorPrototype: Error = Error.prototype;
export const { captureStackTrace } = Error as { captureStackTrace?: (error: object, above: object) => void };

const { get, set } = WeakMap.prototype;

export const lookUp = <Value>(table: WeakMap<object, Value>, key: unknown): Value | undefined =>
  apply(get, table, [key]);

export const store = <Value>(table: WeakMap<object, Value>, key: object, value: Value): unknown =>
  apply(set, table, [key, value]);

export const isObject = (value: unknown): value is Record<PropertyKey, unknown> =>
  typeof value === 'function' || (typeof value === 'object' && value !== null);

/** A property like `cause`. It has no prototype, so a polluted `Object.prototype.get` cannot spoil it. */
export const dataProperty = (value: unknown, enumerable = false): PropertyDescriptor =>
  ({ __proto__: null, value, enumerable, writable: true, configurable: true }) as PropertyDescriptor;

/** Unlike `for…of` and `forEach`, it calls nothing that a page can replace. */
export function each<Item>(items: ArrayLike<Item>, visit: (item: Item, index: number) => unknown): void {
  for (let index = 0; index < items.length; index++) visit(items[index] as Item, index);
}

/** Unlike `push` or an assignment, it gives a setter on `Array.prototype` no chance. */
export const append = <Item>(list: Item[], item: Item): unknown =>
  defineProperty(list, list.length, dataProperty(item, true));
