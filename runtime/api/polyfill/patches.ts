import { defineProperty, getOwnPropertyDescriptor } from '../core/intrinsics.ts';

const { deleteProperty, isExtensible } = Reflect;

export interface Patch {
  readonly target: object;
  readonly key: string;
  readonly ours: PropertyDescriptor;
  readonly before: PropertyDescriptor | undefined;
}

/** A copy that a polluted `Object.prototype` cannot add fields to. */
export function descriptorOf(target: object, key: PropertyKey): PropertyDescriptor | undefined {
  const descriptor = getOwnPropertyDescriptor(target, key);
  return descriptor && ({ __proto__: null, ...descriptor } as PropertyDescriptor);
}

export const patch = (target: object, key: string, ours: PropertyDescriptor): Patch => ({
  target,
  key,
  ours,
  before: descriptorOf(target, key),
});

const isOpen = ({ target, key }: Patch): boolean => descriptorOf(target, key)?.configurable ?? isExtensible(target);

function isStillOurs({ target, key, ours }: Patch): boolean {
  const now = descriptorOf(target, key);
  return !!now && now.value === ours.value && now.get === ours.get;
}

// Both directions are all or nothing: half of the patches would leave `error.constructor !== Error`.

export function applyPatches(patches: Patch[]): void {
  if (patches.every(isOpen)) for (const { target, key, ours } of patches) defineProperty(target, key, ours);
}

export function revertPatches(patches: Patch[]): void {
  const standing = patches.filter(isStillOurs);
  if (!standing.every(isOpen)) return;
  for (const { target, key, before } of standing) {
    if (before) defineProperty(target, key, before);
    else deleteProperty(target, key);
  }
}
