// The core's side of the handover that `wire/extras.ts` describes.
import { deleteProperty, ownValue } from '../wire/builtins.ts';
import { EXTRAS_NAME } from '../wire/extras.ts';
import { realm, sourceOf } from './natives.ts';
import type { Parts } from './parts.ts';

/** `lent` is what the extras import from the core's modules. */
export function takeExtras(parts: Parts, lent: unknown): void {
  const vouched = parts.channel.takeVouched?.();
  if (vouched === undefined) return;
  const offered = ownValue(realm, EXTRAS_NAME);
  deleteProperty(realm, EXTRAS_NAME);
  if (!parts.extras && typeof offered === 'function' && sourceOf(offered) === vouched) offered(lent, parts);
}
