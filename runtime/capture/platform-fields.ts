// The browser's own events and errors keep their fields behind getters. There are too many classes to save them all
// at start, so each getter is checked when it is met: only a native one prints like this, and no page code can.
import { getOwnPropertyDescriptor, getPrototypeOf, hasOwn, type List, list, ownKeys, push } from '../wire/builtins.ts';
import { PLATFORM_FIELD_COUNT } from '../wire/limits.ts';
import { type MemberReader, reader, sourceOf } from './natives.ts';

export interface PlatformField {
  readonly key: string;
  readonly read: MemberReader<unknown>;
}

/** The fields that the prototypes from `prototype` up to, but without, `base` define. The most derived come first. */
export function platformFields(prototype: object, base: object | null): List<PlatformField> {
  const fields = list<PlatformField>();
  let link: object | null = prototype;
  for (let step = 0; link && link !== base && step < PLATFORM_FIELD_COUNT; step++, link = getPrototypeOf(link)) {
    const keys = ownKeys(link);
    for (let index = 0; index < keys.length && fields.length < PLATFORM_FIELD_COUNT; index++) {
      const key = keys[index];
      const descriptor =
        typeof key === 'string' && key !== '__proto__' && key !== 'view'
          ? getOwnPropertyDescriptor(link, key)
          : undefined;
      const getter = descriptor && hasOwn(descriptor, 'get') ? descriptor.get : undefined;
      if (getter && sourceOf(getter) === `function get ${key as string}() { [native code] }`) {
        push(fields, { key: key as string, read: reader(link, key as string) });
      }
    }
  }
  return fields;
}
