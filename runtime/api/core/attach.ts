import { dataProperty, defineProperty, errorPrototype, getPrototypeOf, hasOwn } from './intrinsics.ts';

/** Adds a property like `cause`, unless the error or its class has its own use for the name. */
export function attach(error: object, key: PropertyKey, value: unknown): void {
  for (let holder: object | null = error; holder && holder !== errorPrototype; holder = getPrototypeOf(holder)) {
    if (hasOwn(holder, key)) return;
  }
  defineProperty(error, key, dataProperty(value));
}
