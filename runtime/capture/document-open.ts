import { apply } from '../wire/builtins.ts';
import type { Callable } from './frameless-wrapper.ts';
import { hasDocument, NativeProxy } from './natives.ts';
import { methodSwitch } from './wrappers.ts';

/** `document.open()` removes the window's listeners, and a script written next runs before any observer could tell. */
export function documentOpenSwitch(afterOpen: () => void): (active: boolean) => void {
  const handler = {
    __proto__: null,
    apply(open: Callable, receiver: unknown, args: unknown[]): unknown {
      const result = apply(open, receiver, args);
      afterOpen();
      return result;
    },
  };
  if (!hasDocument) return () => {};
  return methodSwitch(Document.prototype, 'open', (open) => new NativeProxy<Callable>(open, handler));
}
