import { ERROR_NAMES, globalClass } from '../core/built-in-errors.ts';
import type { ErrorClass } from '../core/protocol.ts';

/** The constructors that may be wrapped, in the order of `ERROR_NAMES`. One that the page replaces later is its own. */
export let constructors: (ErrorClass | undefined)[] = ERROR_NAMES.map(globalClass);

export function recaptureConstructors(): void {
  constructors = ERROR_NAMES.map(globalClass);
}
